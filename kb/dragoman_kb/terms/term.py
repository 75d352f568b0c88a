"""A term as a person gives it, before it is tied to a concept."""

import re
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass, field

from dragoman_kb.lexicon.entries import INVARIABLE_CLASSES, OPEN_CLASSES

PARTS_OF_SPEECH = (*OPEN_CLASSES, *INVARIABLE_CLASSES)
FUNCTION_WORD = "function word"
DETAILS = ("id", "class", "frame", "when")
_OTHER_NAMES = {
    **dict.fromkeys(("n", "tn", "substantive", "substantiv", "nom"), "noun"),
    **dict.fromkeys(("v", "tv", "verbe"), "verb"),
    **dict.fromkeys(("adjective", "adjektiv", "adjectif"), "adj"),
    **dict.fromkeys(("adverb", "adverbe"), "adv"),
    **dict.fromkeys(("propernoun", "proper noun"), "name"),
    **dict.fromkeys(("prep", "preposition", "conj", "conjunction", "pron", "pronoun", "art", "article"), FUNCTION_WORD),
    **dict.fromkeys(("", "other"), ""),
}


class TermError(ValueError):
    """The message names the row or the entry, the cause and the way out. The caller knows the file."""


@dataclass(frozen=True, slots=True)
class Term:
    place: str
    """Such as `row 4`."""
    words: Mapping[str, tuple[str, ...]]
    """For each language, the preferred choice and then its synonyms. A forbidden one starts with `!`."""
    pos: str = ""
    details: Mapping[str, str] = field(default_factory=dict)
    """The other columns of a lexicon table."""


def part_of_speech(name: str) -> str | None:
    """Empty where the name leaves it open, and None where it is no part of speech."""
    name = name.lower().rstrip(".")
    return name if name in PARTS_OF_SPEECH else _OTHER_NAMES.get(name)


def tidy(text: str) -> str:
    """On one line, and without the invisible characters that come with pasted text."""
    return " ".join(re.sub("[\u00ad\u200b\ufeff]", "", unicodedata.normalize("NFC", text)).split())


def lemma_of(choice: str) -> str:
    """`anschließen` for `<an>schließen [to>an+acc]`."""
    return re.sub(r"^!|\s*\[.*|[<>*]", "", choice)


def choices_of(cell: str) -> tuple[str, ...]:
    return tuple(filter(None, map(str.strip, cell.split(";"))))
