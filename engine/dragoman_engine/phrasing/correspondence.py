"""Finds where the words that the rules wrote stand in an approved text, in whatever order it has them."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import product

from dragoman_engine.analysis.chart import Chart
from dragoman_engine.analysis.tokens import UNIT, WIDE
from dragoman_engine.meaning.form import OPEN_CLASSES
from dragoman_engine.phrasing.row import ATOMIC, Cell, Row
from dragoman_engine.prose import ATOM, Prose, excerpt, plain

Units = tuple[str, ...]
Associations = Mapping[Units, Mapping[Units, float]]
"""For a word that translators avoid, what they write where it is missing, and how surely (0 to 1)."""

_LEAST_LIKENESS = 0.6
_LIKE_WEIGHT = 0.8
_CONTENT_WEIGHT = 3
_NEIGHBOURS_WEIGHT, _MOST_FROM_NEIGHBOURS = 0.5, 6
_DISTANCE_WEIGHT = 2
_NEAR = 0.15
_MOST_CELLS = 120
_JOINT = re.compile(rf"(?<=[^\W{WIDE}])['’+-](?=[^\W{WIDE}])|(?<=[^\W{WIDE}][+-])[^\W{WIDE}]")


@dataclass(frozen=True, slots=True)
class Counterpart:
    """The units `first:last` of the approved text."""

    first: int
    last: int
    is_same: bool = False


class Correspondence:
    def __init__(self, row: Row, approved: Chart, source: Prose, associations: Associations | None = None) -> None:
        """`approved` has the words of the approved text. `source` is where inline code is spelled."""
        self.row, self.text, self._chart = row, approved.text, approved
        self.spans = [unit.span() for unit in UNIT.finditer(self.text)]
        self.units = tuple(self.text[start:end].lower() for start, end in self.spans)
        self.written = [_spelled(cell, source) for cell in row.cells]
        self.links: dict[int, Counterpart] = {}
        self.owners: list[int | None] = [None] * len(self.units)
        self._inside = _inside_words(approved, self.spans)
        if self.units and len(row.cells) <= _MOST_CELLS:
            self._link(dict(self._candidates(associations or {})))
            self._unlink_cut_words()

    def between(self, first: int, last: int) -> str:
        return self.text[self.spans[first][0] : self.spans[last - 1][1]]

    def keeps(self, index: int) -> bool:
        """Whether the approved text has this cell as it is."""
        return index in self.links and self.links[index].is_same

    def is_kept(self, unit: int) -> bool:
        owner = self.owners[unit]
        return owner is not None and self.links[owner].is_same

    def is_word_edge(self, unit: int) -> bool:
        return unit not in self._inside

    def counterparts(self, first: int, last: int) -> Iterator[Counterpart]:
        """The stretches that say what the cells `first:last` say, and nothing that another cell says."""
        starts, ends = self._starts(first), self._ends(last)
        inside = [link for index in range(first, last) if (link := self.links.get(index))] if starts and ends else []
        for start, end in product(starts, ends):
            is_around = start < end and all(start <= link.first and link.last <= end for link in inside)
            if is_around and all(owner is None or first <= owner < last for owner in self.owners[start:end]):
                yield Counterpart(start, end)

    def _starts(self, first: int) -> list[int]:
        """Only a word that is kept shows an edge: the first one of the run, or the one before it."""
        found = {self.links[first].first} if self.keeps(first) else set()
        if not first:
            found.add(0)
        elif not found and self._borders(first - 1, first):
            found.add(self.links[first - 1].last)
        return sorted(found)

    def _ends(self, last: int) -> list[int]:
        found = {self.links[last - 1].last} if self.keeps(last - 1) else set()
        if last == len(self.row.cells):
            found.add(len(self.units))
        elif not found and self._borders(last, last - 1):
            found.add(self.links[last].first)
        return sorted(found, reverse=True)

    def _borders(self, outer: int, inner: int) -> bool:
        """A word that changed its form does not show where its own ending or particle starts."""
        cells = self.row.cells
        return self.keeps(outer) or (outer in self.links and cells[outer].node is not cells[inner].node)

    def loses_content(self, run: range) -> bool:
        """Whether a content word among these cells has no like in the approved text."""
        return any(index not in self.links and self.row.cells[index].is_content for index in run)

    def adds_content(self, counterpart: Counterpart) -> bool:
        units = range(counterpart.first, counterpart.last)
        return any(self.owners[at] is None and self.spans[at][0] in self._content for at in units)

    @cached_property
    def _content(self) -> set[int]:
        """Where a word of the approved text starts that cannot be a function word."""
        chart = self._chart
        closed = {
            (arc.first, arc.last) for arc in chart.arcs if arc.word and arc.word.pos not in (*OPEN_CLASSES, *ATOMIC)
        }
        arcs = (
            arc
            for arc in chart.arcs
            if (arc.first, arc.last) not in closed and (arc.word or arc.pos in ATOMIC or arc.guessed)
        )
        return {chart.tokens[arc.first].start for arc in arcs}

    def _candidates(self, associations: Associations) -> Iterator[tuple[tuple[int, int, int], float]]:
        from rapidfuzz.distance import Indel

        units, places = self.units, dict[str, list[int]]()
        for at, unit in enumerate(units):
            places.setdefault(unit, []).append(at)

        def found(wanted: Units) -> list[int]:
            return [at for at in places.get(wanted[0], ()) if units[at : at + len(wanted)] == wanted] if wanted else []

        starts = [at for at, unit in enumerate(units) if unit[0].isalnum() and at not in self._inside]
        for index, (cell, written) in enumerate(zip(self.row.cells, self.written, strict=True)):
            same, size = found(written), len(written)
            yield from (((index, at, at + size), 1.0) for at in same)
            if not cell.is_own or not size or any({at, at + size}.isdisjoint(self._inside) for at in same):
                continue
            for at in starts:
                for end in range(at + max(1, size - 2), min(at + size + 2, len(units)) + 1):
                    if units[end - 1][0].isalnum() and end not in self._inside and units[at:end] != written:
                        likeness = Indel.normalized_similarity("".join(written), "".join(units[at:end]))
                        if likeness >= _LEAST_LIKENESS:
                            yield (index, at, end), likeness * _LIKE_WEIGHT
            for other, strength in associations.get(written, {}).items():
                yield from (((index, at, at + len(other)), strength * _LIKE_WEIGHT) for at in found(other))

    def _link(self, candidates: Mapping[tuple[int, int, int], float]) -> None:
        """The surest first. A function word stands everywhere, so it counts only beside a word that matches."""
        cells, size = self.row.cells, len(self.units)
        after, before = {(len(cells), size): 1.0}, {(-1, 0): 1.0}
        for runs, is_backward in ((after, True), (before, False)):
            for index, first, last in sorted(candidates, reverse=is_backward):
                weight = candidates[index, first, last] * min(len(cells[index].text), 4) ** 0.5
                here, beyond = (
                    ((index, first), (index + 1, last)) if is_backward else ((index, last), (index - 1, first))
                )
                runs[here] = max(runs.get(here, 0.0), weight + runs.get(beyond, 0.0))
        ranked = []
        for (index, first, last), sureness in candidates.items():
            cell, distance = cells[index], abs(index / len(cells) - first / size)
            neighbours = after.get((index + 1, last), 0.0) + before.get((index - 1, first), 0.0)
            if cell.is_content or neighbours or (cell.is_sign and distance < _NEAR):
                worth = sureness * (_CONTENT_WEIGHT if cell.is_own else 1) - _DISTANCE_WEIGHT * distance
                ranked.append(
                    (-worth - _NEIGHBOURS_WEIGHT * min(neighbours, _MOST_FROM_NEIGHBOURS), index, first, last)
                )
        for _, index, first, last in sorted(ranked):
            if index not in self.links and all(owner is None for owner in self.owners[first:last]):
                self.links[index] = Counterpart(first, last, self.units[first:last] == self.written[index])
                self.owners[first:last] = [index] * (last - first)

    def _unlink_cut_words(self) -> None:
        """Where there are no spaces, a short word is also found inside longer ones."""
        while cut := [index for index, link in self.links.items() if self._cuts_a_word(index, link)]:
            for link in map(self.links.pop, cut):
                self.owners[link.first : link.last] = [None] * (link.last - link.first)

    def _cuts_a_word(self, index: int, link: Counterpart) -> bool:
        return (link.first in self._inside and self.owners[link.first - 1] != index - 1) or (
            link.last in self._inside and self.owners[link.last] != index + 1
        )


def _spelled(cell: Cell, source: Prose) -> Units:
    text = cell.text.replace(ATOM, plain(excerpt(source, cell.node.start, cell.node.end))) if ATOM in cell.text else ""
    return tuple(unit.lower() for unit in (UNIT.findall(text) if ATOM in cell.text else cell.units))


def _inside_words(chart: Chart, spans: list[tuple[int, int]]) -> set[int]:
    """The units that go on a word. Where there are no spaces, each word is the longest that starts where one ends."""
    tokens, longest = chart.tokens, dict[int, int]()
    for arc in chart.arcs:
        if arc.last > arc.first + 1 and not arc.features and (arc.guessed or arc.origin == "dictionary"):
            longest[arc.first] = max(arc.last, longest.get(arc.first, 0))
    at, offsets = 0, set[int]()
    while at < len(tokens):
        last = longest.get(at, at + 1)
        offsets.update(tokens[inner].start for inner in range(at + 1, last) if not tokens[inner].spaced)
        at = last
    for arc in (arc for arc in chart.arcs if arc.features and "quoted" in arc.features):
        offsets.update(token.start for token in tokens[arc.first + 2 : arc.last - 1] if not token.spaced)
    offsets = {offset for offset in offsets if not chart.text[offset].isascii()}
    offsets.update(joint.start() for joint in _JOINT.finditer(chart.text))
    return {unit for unit, (start, _) in enumerate(spans) if start in offsets}
