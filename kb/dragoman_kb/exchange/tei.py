"""FreeDict's dictionaries, in TEI P5 or the older P4."""

import re
from collections.abc import Iterable, Iterator
from typing import IO
from xml.etree.ElementTree import Element

from defusedxml.ElementTree import iterparse

from dragoman_kb.exchange.equivalents import Equivalent, Spelling, bare
from dragoman_kb.exchange.unit import ExchangeError
from dragoman_kb.lexicon.entries import OPEN_CLASSES
from dragoman_kb.safe_xml import LANG, children, local_name, refusals_as, within
from dragoman_kb.terms.term import part_of_speech

_CODES = {"eng": "en", "deu": "de", "fra": "fr", "nld": "nl", "zho": "zh", "jpn": "ja"}
_FILE_NAME = re.compile(r"(?<![a-z])(?=([a-z]{3})-([a-z]{3})(?![a-z]))")
_VERBS = ("vt", "vi", "vti")


def read_tei(file: IO[bytes] | IO[str], name: str, default: tuple[str, str]) -> Iterator[Equivalent]:
    """Entry by entry, since a file can have hundreds of megabytes.

    The languages are those that the file gives, else those of a name such as `eng-deu.tei`, else `default`.
    """
    named = (pair for pair in _FILE_NAME.findall(name) if _CODES.keys() & pair)
    heads, glosses = map(_code, next(named, default))
    with refusals_as(ExchangeError):
        for event, element in iterparse(file, ("start", "end")):
            if event == "start" and local_name(element) == "body" and (stated := _code(element.get(LANG, ""))):
                heads, glosses = stated, heads if stated == glosses else glosses
            elif event == "end" and local_name(element) == "entry":
                yield from _entry(element, heads, glosses)
                element.clear()


def _entry(entry: Element, heads: str, glosses: str) -> Iterator[Equivalent]:
    head = next((_text(orth) for form in children(entry, "form") for orth in children(form, "orth")), "")
    for rank, (citation, grammar) in enumerate(_citations(entry)):
        tag = _grammar(grammar, "pos") or _grammar([citation], "pos")
        pos = "verb" if tag in _VERBS else part_of_speech(tag) if tag else "noun"
        for quote in children(citation, "quote", "tr") if pos in OPEN_CLASSES else ():
            language = _code(quote.get(LANG) or citation.get(LANG, glosses))
            headword = _spelling(glosses if language == heads else heads, head, pos, grammar)
            yield Equivalent(headword, _spelling(language, _text(quote), pos, [citation]), pos or "", rank)


def _citations(entry: Element) -> Iterator[tuple[Element, list[Element]]]:
    """Each translation, with the elements that describe the headword there, the nearest first."""
    waiting: list[tuple[Element, list[Element]]] = [(entry, [])]
    while waiting:
        element, grammar = waiting.pop()
        if local_name(element) == "trans" or (local_name(element) == "cit" and element.get("type") == "trans"):
            yield element, grammar
        elif local_name(element) in ("entry", "hom", "sense"):
            grammar = [*children(element, "form", "gramGrp"), *grammar]
            waiting += ((inner, grammar) for inner in reversed(element))


def _spelling(language: str, text: str, pos: str | None, grammar: Iterable[Element]) -> Spelling:
    is_infinitive = (language, pos) == ("en", "verb")
    return Spelling(language, text.removeprefix("to ") if is_infinitive else text, _grammar(grammar, "gen")[:1])


def _grammar(elements: Iterable[Element], name: str) -> str:
    return next((_text(found).lower() for element in elements for found in within(element, name)), "")


def _text(element: Element) -> str:
    return bare("".join(element.itertext()))


def _code(tag: str) -> str:
    language = tag.lower().partition("-")[0]
    return _CODES.get(language, language)
