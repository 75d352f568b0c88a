"""The document's text with one kind of line end, so that no scanner has to know the others."""

import re
from bisect import bisect_left
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from dragoman_engine.results import Edit

Span = tuple[int, int]

_LINE_END = re.compile(r"\r\n?|\n")
_PAIRED_RETURN = re.compile("\r\n")
_SURROGATE = re.compile("[\ud800-\udfff]")


@dataclass(frozen=True, slots=True)
class Source:
    original: str
    text: str
    """What scanners read. Every offset inside this package counts in it."""
    line_end: str
    removed: tuple[int, ...]
    """For each character of the original that `text` lacks, the offset past which it counts."""

    @staticmethod
    def of(original: str) -> "Source":
        text = original if original.isascii() else _SURROGATE.sub("\ufffd", original.removeprefix("\ufeff"))
        removed = [-1] * (len(original) - len(text))
        if "\r" not in text:
            return Source(original, text, "\n", tuple(removed))
        removed += (found.start() - count for count, found in enumerate(_PAIRED_RETURN.finditer(text)))
        first = next(_LINE_END.finditer(text))[0]
        return Source(original, text.replace("\r\n", "\n").replace("\r", "\n"), first, tuple(removed))

    def original_offset(self, offset: int) -> int:
        return offset + bisect_left(self.removed, offset)

    def original_edit(self, edit: Edit) -> Edit:
        text = edit.text.replace("\n", self.line_end)
        return Edit(self.original_offset(edit.start), self.original_offset(edit.end), text)


def line_spans(text: str, start: int = 0, end: int | None = None) -> Iterator[Span]:
    """The lines of `text[start:end]` without their ends."""
    end = len(text) if end is None else end
    while start < end:
        stop = text.find("\n", start, end)
        stop = end if stop < 0 else stop
        yield start, stop
        start = stop + 1


def in_order(edits: Iterable[Edit]) -> list[Edit]:
    return sorted(edits, key=lambda edit: (edit.start, edit.end))


def apply_edits(text: str, edits: Iterable[Edit], start: int = 0, end: int | None = None) -> str:
    """`text[start:end]` after edits that lie inside it and do not overlap."""
    parts = []
    for edit in in_order(edits):
        parts += [text[start : edit.start], edit.text]
        start = edit.end
    return "".join(parts) + text[start:end]


def shared_length(first: str, second: str) -> int:
    """The length of the texts' common beginning."""
    low, high = 0, min(len(first), len(second))
    # Halving leaves the comparing of characters to C.
    while low < high:
        middle = (low + high + 1) // 2
        low, high = (middle, high) if first.startswith(second[low:middle], low) else (low, middle - 1)
    return low


def narrowed(text: str, edit: Edit) -> Edit:
    """The same change without the characters that it leaves as they are."""
    old = text[edit.start : edit.end]
    head = shared_length(old, edit.text)
    tail = shared_length(old[head:][::-1], edit.text[head:][::-1])
    return Edit(edit.start + head, edit.end - tail, edit.text[head : len(edit.text) - tail])
