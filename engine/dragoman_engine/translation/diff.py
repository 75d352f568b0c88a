"""Compares two texts word by word, or character by character in a script that has no spaces."""

import re
from collections import Counter
from dataclasses import dataclass
from difflib import SequenceMatcher

from dragoman_engine.analysis.tokens import INSIDE_A_WORD, UNIT

_GRAM_SIZES = (2, 4)


@dataclass(frozen=True, slots=True)
class Hunk:
    """`start:end` of the old text became `new_start:new_end` of the new one. An empty side is a place."""

    start: int
    end: int
    new_start: int
    new_end: int


def hunks(old: str, new: str) -> list[Hunk]:
    """Capitals make no difference."""
    before, after = list(UNIT.finditer(old)), list(UNIT.finditer(new))
    old_words, new_words = ([unit[0].lower() for unit in units] for units in (before, after))
    matcher = SequenceMatcher(None, old_words, new_words, autojunk=False)
    changes = (change for change in matcher.get_opcodes() if change[0] != "equal")
    return [Hunk(*_span(before, i, j), *_span(after, k, m)) for _, i, j, k, m in changes]


class Likeness:
    """The share of short character sequences that a text has in common with this one. It is 1 only for the same."""

    def __init__(self, text: str) -> None:
        self._text = "".join(text.split())
        self._grams = _grams(self._text)
        self._size = self._grams.total()

    def __call__(self, other: str) -> float:
        other = "".join(other.split())
        if other == self._text:
            return 1.0
        grams, own = _grams(other), self._grams
        shared = sum(min(grams[gram], own[gram]) for gram in grams.keys() & own.keys())
        return 2 * shared / (self._size + grams.total() + 1)


def similarity(one: str, other: str) -> float:
    return Likeness(one)(other)


def _grams(text: str) -> Counter[str]:
    return Counter([text[i : i + n] for n in _GRAM_SIZES for i in range(len(text) - n + 1)])


def occurrences(text: str, part: str) -> list[int]:
    """Where `part` stands in `text` as whole words, in any case."""
    lowered, wanted, found = text.lower(), part.lower(), list[int]()
    if len(lowered) != len(text):
        lowered, wanted = text, part
    at = lowered.find(wanted) if wanted else -1
    while at >= 0:
        if not any(edge and INSIDE_A_WORD.match(text, edge - 1) for edge in (at, at + len(wanted))):
            found.append(at)
        at = lowered.find(wanted, at + 1)
    return found


def _span(units: list[re.Match[str]], first: int, last: int) -> tuple[int, int]:
    if first < last:
        return units[first].start(), units[last - 1].end()
    at = units[first - 1].end() if first else 0
    return at, at
