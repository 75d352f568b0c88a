"""XML from other tools, read without fetching or expanding an entity."""

import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from xml.etree.ElementTree import Element, ParseError, tostring

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import fromstring

LANG = "{http://www.w3.org/XML/1998/namespace}lang"
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_CONTROL_REFERENCE = re.compile(r"&#(?:x0*(?:[0-8bcef]|1[0-9a-f])|0*(?:[0-8]|1[124-9]|2\d|3[01]));", re.IGNORECASE)
"""XML forbids these, yet translation tools write them for Word's line breaks and special hyphens."""


@contextmanager
def refusals_as(error_class: Callable[[str], Exception]) -> Iterator[None]:
    try:
        yield
    except ParseError as error:
        raise error_class(f"not well-formed XML: {error}") from None
    except DefusedXmlException:
        raise error_class("the file declares XML entities; export it without them") from None
    except (LookupError, ValueError) as error:
        raise error_class(f"its encoding cannot be read ({error}); save the file as UTF-8") from None


def parse_xml(text: str, error_class: Callable[[str], Exception]) -> Element:
    with refusals_as(error_class):
        return fromstring(_CONTROL_REFERENCE.sub(" ", _NOT_IN_XML.sub(" ", text)).lstrip())


def xml_bytes(root: Element) -> bytes:
    """A character that XML cannot hold becomes a space."""
    text = _NOT_IN_XML.sub(" ", tostring(root, encoding="unicode"))
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{text}\n'.encode()


def local_name(element: Element) -> str:
    return element.tag.rpartition("}")[2]


def within(element: Element, *names: str) -> Iterator[Element]:
    return (inner for inner in element.iter() if local_name(inner) in names)


def children(element: Element, *names: str) -> Iterator[Element]:
    return (inner for inner in element if local_name(inner) in names)
