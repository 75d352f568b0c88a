"""Reduces a rewritten phrase to edits, so that as much of the source as possible stays where it is."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from dragoman_engine.checks.spans import Span, overlap
from dragoman_engine.prose import Prose
from dragoman_engine.results import Edit

_UNIT = re.compile(r"\w+|.", re.DOTALL)
_MARK_WEIGHT = 1000


@dataclass(frozen=True, slots=True)
class Segment:
    text: str
    source: Span | None = None
    """Where the writer wrote it, perhaps with another capital."""


def splice(prose: Prose, old: Span, segments: Sequence[Segment]) -> tuple[Edit, ...]:
    """Edits that put the segments in the place of `old`."""
    edits: list[Edit] = []
    staying, at, pending = _staying(prose, segments), old[0], ""
    for index, segment in enumerate(segments):
        if index in staying and segment.source:
            edits += _changed(prose, (at, segment.source[0]), pending)
            if segment.text != prose.text[slice(*segment.source)]:
                edits += _narrowed(prose.text, segment.source, segment.text)
            at, pending = segment.source[1], ""
        else:
            pending += segment.text
    edits += _changed(prose, (at, old[1]), pending)
    return joined(prose, edits)


def joined(prose: Prose, edits: Sequence[Edit]) -> tuple[Edit, ...]:
    """Edits that touch become one, because editors differ on the order in which they apply them.

    Across the edge of a mark they stay two, or the mark would grow to hold both.
    """
    edges = {edge for mark in prose.marks if not mark.is_atom for edge in (mark.start, mark.end)}
    result: list[Edit] = []
    for edit in edits:
        if result and result[-1].end == edit.start and edit.start not in edges:
            result[-1] = Edit(result[-1].start, edit.end, result[-1].text + edit.text)
        else:
            result.append(edit)
    return tuple(result)


def _staying(prose: Prose, segments: Sequence[Segment]) -> frozenset[int]:
    """The heaviest choice of segments that are still in the order of the source. Markup weighs most."""
    chains: list[tuple[int, int, frozenset[int]]] = [(0, 0, frozenset())]
    for index, segment in enumerate(segments):
        if source := segment.source:
            weight, _, chain = max((c for c in chains if c[1] <= source[0]), key=lambda c: c[0])
            marks = sum(overlap(source, (mark.start, mark.end)) for mark in prose.marks)
            chains.append((weight + len(segment.text) + _MARK_WEIGHT * marks, source[1], chain | {index}))
    return max(chains, key=lambda c: c[0])[2]


def _changed(prose: Prose, old: Span, new: str) -> Iterator[Edit]:
    """A mark moves with its words only if one edit holds it whole. And one atom looks like any other."""
    if any(old[0] <= mark.start and mark.end <= old[1] for mark in prose.marks):
        yield Edit(*old, new)
    else:
        yield from _narrowed(prose.text, old, new)


def _narrowed(text: str, old: Span, new: str) -> Iterator[Edit]:
    """Without the whole words that are the same at each end."""
    (start, end), before, after = old, _UNIT.findall(text, *old), _UNIT.findall(new)
    while before and after and before[-1] == after[-1]:
        end -= len(before.pop())
        after.pop()
    while before and after and before[0] == after[0]:
        start += len(before.pop(0))
        after.pop(0)
    if before or after:
        yield Edit(start, end, "".join(after))
