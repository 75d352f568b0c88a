"""Concepts, and the entries that say how a language expresses them."""

from collections.abc import Mapping
from dataclasses import dataclass
from enum import IntEnum

OPEN_CLASSES = ("noun", "verb", "adj", "adv")
INVARIABLE_CLASSES = ("label", "name", "phrase")
CLASSES = (*OPEN_CLASSES, *INVARIABLE_CLASSES, "conj", "det", "numeral", "prep", "pron", "sub")
"""The parts of speech that a concept can have."""
DICTIONARY = "dictionary"
"""The field of the words that were imported from an open dictionary."""


class Standing(IntEnum):
    WRITTEN = 0
    SYNONYM = 1
    """Read, but never written."""
    AVOIDED = 2
    """A synonym that any editor would replace."""


@dataclass(frozen=True, slots=True)
class Concept:
    id: str
    """Such as `key/lock.noun`."""
    classes: tuple[str, ...] = ()
    frames: tuple[str, ...] = ()
    when: str = ""
    field: str = ""
    layer: int = 0


@dataclass(frozen=True, slots=True)
class Government:
    """The word marks `relation` (a role, or a preposition of the interlingua) with `marker`."""

    relation: str
    marker: str
    case: str = ""


@dataclass(frozen=True, slots=True, eq=False)
class Entry:
    """One choice of a cell."""

    concept: Concept
    lemma: str
    pos: str
    attributes: Mapping[str, str]
    """Among them `base`, the part of the lemma that inflects, and `part`, the part that can stand apart."""
    government: tuple[Government, ...] = ()
    condition: str = ""
    standing: Standing = Standing.WRITTEN
    before: str = ""
    after: str = ""
    """The words of the lemma around `base`."""
    tags: frozenset[str] = frozenset()
    """All that a condition can call it: its concept, classes, frames and lemma."""
    text: str = ""
    """The choice as a cell writes it, without its condition."""

    @property
    def word(self) -> str:
        return f"{self.lemma}.{self.pos}"


@dataclass(frozen=True, slots=True, eq=False)
class Word:
    """A lemma with all its senses."""

    key: str
    lemma: str
    pos: str
    entries: tuple[Entry, ...]
    tags: frozenset[str]
    markers: frozenset[str]
    """The prepositions that some sense governs."""


def base_of(concept: str) -> str:
    """`key` for `key/lock.noun`."""
    return concept.rpartition(".")[0].partition("/")[0]
