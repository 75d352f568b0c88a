"""What the comparisons of all languages share."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

from dragoman_kb.lexicon.entries import Entry
from dragoman_kb.lexicon.lexicon import Lexicon

T = TypeVar("T")
_SHORTEST_HEAD, _SHORTEST_MODIFIER = 4, 3


@dataclass(frozen=True, slots=True)
class Comparison:
    """`theirs` holds all that the resource allows, and is empty if it does not know the word."""

    check: str
    entry: Entry
    ours: str
    theirs: Collection[str]

    @property
    def agrees(self) -> bool:
        return self.ours in self.theirs


def entries(lexicon: Lexicon, pos: str) -> Iterator[Entry]:
    """Every choice of every cell, synonyms too."""
    for concept in sorted(lexicon.concept_ids()):
        yield from (entry for entry in lexicon.entries(concept) if entry.pos == pos)


def form(lexicon: Lexicon, entry: Entry, **features: str) -> str:
    """The form that the translator would write, without the other words of a term."""
    return lexicon.inflection(entry).select(features).text.removeprefix(entry.before).removesuffix(entry.after)


def has_plural(entry: Entry) -> bool:
    return not {"mass", "plural", "singular"} & entry.attributes.keys()


def by_head(word: str, known: Mapping[str, T]) -> tuple[str, T | None]:
    """What is known of a word or else of its longest head, after the letters before that head. Keys are lower case."""
    starts = (0, *range(_SHORTEST_MODIFIER, len(word) - _SHORTEST_HEAD + 1))
    return next(((word[:at], known[word[at:].lower()]) for at in starts if word[at:].lower() in known), ("", None))


def read_resource(path: str, encoding: str = "utf-8") -> list[str]:
    return Path(path).read_text(encoding, errors="replace").splitlines()
