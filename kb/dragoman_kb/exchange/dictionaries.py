"""Open bilingual dictionaries: FreeDict's TEI, CC-CEDICT and EDICT."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import IO
from xml.etree.ElementTree import Element

from defusedxml.ElementTree import iterparse

from dragoman_kb.exchange.unit import ExchangeError
from dragoman_kb.safe_xml import LANG, children, local_name, refusals_as, within
from dragoman_kb.terms.term import OPEN_CLASSES, part_of_speech, tidy

_FREEDICT_CODES = {"eng": "en", "deu": "de", "fra": "fr", "nld": "nl", "zho": "zh", "jpn": "ja"}
_FREEDICT_NAME = re.compile(r"\b([a-z]{3})-([a-z]{3})\b")
_CEDICT_LINE = re.compile(r"\S+ (\S+) \[[^\]]*\d[^\]]*\] /(.+)/")
_EDICT_LINE = re.compile(r"([^\s;(]+)\S*(?: \[[^\]]*\])? /(\(.+)/")
_BRACKETS = re.compile(r"\([^()]*\)|\{[^{}]*\}")
_CROSS_REFERENCE = re.compile(r"^(?:CL:|see |EntL|surname |abbr)|variant of|[\[|]")
_EDICT_CLASSES = (
    ("v1", "verb", "v1"),
    ("v5", "verb", "v5"),
    ("adj-i", "adj", "i"),
    ("adj-na", "adj", "na"),
    ("adv", "adv", ""),
    ("n", "noun", ""),
    ("adj-no", "adj", "no"),
)
_EDICT_RARE = {"arch", "obs", "obsc", "ik", "iK", "oK", "ok", "io", "sl", "vulg", "col"}
_UNCOMMON = 10


@dataclass(frozen=True, slots=True)
class Spelling:
    language: str
    text: str
    note: str = ""
    """The initial of a gender, or a flag of the lexicon such as `v5`."""


@dataclass(frozen=True, slots=True)
class Equivalent:
    headword: Spelling
    gloss: Spelling
    pos: str
    rank: int
    """The lower, the likelier that the two words translate each other."""


def read_lists(text: str) -> Iterator[Equivalent]:
    """CC-CEDICT or EDICT, which their lines tell apart."""
    is_dictionary = False
    for line in map(str.strip, text.splitlines()):
        if found := _CEDICT_LINE.fullmatch(line):
            yield from _cedict(found[1], found[2])
        elif found := _EDICT_LINE.fullmatch(line):
            yield from _edict(found[1], found[2])
        is_dictionary = is_dictionary or bool(found)
    if not is_dictionary:
        raise ExchangeError("expected a dictionary in the format of FreeDict (TEI), CC-CEDICT or EDICT")


def read_tei(file: IO[bytes], name: str, default: tuple[str, str]) -> Iterator[Equivalent]:
    """Entry by entry, since a file can have hundreds of megabytes.

    The languages are those that the file gives, else those of a name such as `eng-deu.tei`, else `default`.
    """
    named = _FREEDICT_NAME.search(name)
    heads, glosses = named.groups() if named and _FREEDICT_CODES.keys() & named.groups() else default
    with refusals_as(ExchangeError):
        for event, element in iterparse(file, ("start", "end")):
            if event == "start" and local_name(element) == "body":
                heads = element.get(LANG, heads)
            elif event == "end" and local_name(element) == "entry":
                yield from _tei_entry(element, heads, glosses)
                element.clear()


def _tei_entry(entry: Element, heads: str, glosses: str) -> Iterator[Equivalent]:
    head = next((_text(orth) for form in children(entry, "form") for orth in children(form, "orth")), "")
    own = list(children(entry, "form", "gramGrp"))
    headword = Spelling(_FREEDICT_CODES.get(heads, heads), head, _grammar(own, "gen")[:1])
    citations = [
        cit for sense in within(entry, "sense") for cit in children(sense, "cit") if cit.get("type") == "trans"
    ]
    for rank, citation in enumerate(citations):
        tag, language = _grammar(own, "pos") or _grammar([citation], "pos"), citation.get(LANG, glosses)
        pos = "verb" if tag in ("vt", "vi") else part_of_speech(tag) if tag else "noun"
        for quote in children(citation, "quote") if pos in OPEN_CLASSES else ():
            gloss = Spelling(_FREEDICT_CODES.get(language, language), _text(quote), _grammar([citation], "gen")[:1])
            yield Equivalent(headword, gloss, pos or "", rank)


def _grammar(elements: list[Element], name: str) -> str:
    return next((_text(found).lower() for element in elements for found in within(element, name)), "")


def _text(element: Element) -> str:
    return _bare("".join(element.itertext()))


def _bare(text: str) -> str:
    return tidy(_BRACKETS.sub("", _BRACKETS.sub("", text)))


def _cedict(simplified: str, glosses: str) -> Iterator[Equivalent]:
    """It gives no part of speech, but its verbs start with "to"."""
    for rank, gloss in enumerate(map(_bare, re.split("[/;]", glosses))):
        if gloss and not _CROSS_REFERENCE.search(gloss):
            pos = "verb" if gloss.startswith("to ") else "noun"
            english = Spelling("en", gloss.removeprefix("to "))
            yield Equivalent(Spelling("zh", simplified), english, pos, rank + (len(simplified) == 1))


def _edict(word: str, glosses: str) -> Iterator[Equivalent]:
    """A part of speech holds for the glosses that follow it. `(P)` marks a common word."""
    pos = flag = ""
    for rank, gloss in enumerate(glosses.split("/"), 0 if "(P)" in glosses else _UNCOMMON):
        tags = [tag for group in re.findall(r"\(([\w,-]+)\)", gloss) for tag in group.split(",")]
        if _EDICT_RARE.intersection(tags):
            return
        tags = [tag[:2] if tag.startswith("v5") else tag for tag in tags]
        pos, flag = next(((p, f) for tag in tags for name, p, f in _EDICT_CLASSES if tag == name), (pos, flag))
        if pos and (text := _bare(gloss)) and not _CROSS_REFERENCE.search(text):
            english = Spelling("en", text.removeprefix("to ") if pos == "verb" else text)
            yield Equivalent(Spelling("ja", word, flag), english, pos, rank)
