"""XML from other tools, read without fetching or expanding an entity."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from xml.etree.ElementTree import Element, ParseError, tostring

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import fromstring

LANG = "{http://www.w3.org/XML/1998/namespace}lang"


@contextmanager
def refusals_as(error_class: Callable[[str], Exception]) -> Iterator[None]:
    try:
        yield
    except ParseError as error:
        raise error_class(f"not well-formed XML: {error}") from None
    except DefusedXmlException:
        raise error_class("the file declares XML entities; export it without them") from None


def parse_xml(text: str, error_class: Callable[[str], Exception]) -> Element:
    with refusals_as(error_class):
        return fromstring(text.lstrip())


def xml_bytes(root: Element) -> bytes:
    return b'<?xml version="1.0" encoding="UTF-8"?>\n' + tostring(root, encoding="unicode").encode() + b"\n"


def local_name(element: Element) -> str:
    return element.tag.rpartition("}")[2]


def within(element: Element, *names: str) -> Iterator[Element]:
    return (inner for inner in element.iter() if local_name(inner) in names)


def children(element: Element, *names: str) -> Iterator[Element]:
    return (inner for inner in element if local_name(inner) in names)
