"""Ties each edit of a correction to the words, and so to the entries and rules, that it replaced."""

from bisect import bisect
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations, groupby

from dragoman_engine.analysis.chart import Arc
from dragoman_engine.learning.examples import Example
from dragoman_engine.meaning.form import LABEL
from dragoman_engine.phrasing.correspondence import Correspondence, Counterpart
from dragoman_engine.synthesis.words import Written
from dragoman_engine.translation.diff import occurrences


@dataclass(frozen=True, slots=True)
class Replacement:
    """The engine wrote `words` where the correction has `text`."""

    words: tuple[Written, ...]
    match: Correspondence
    counterpart: Counterpart
    is_bounded: bool
    """The correction keeps the words on both sides."""

    @property
    def text(self) -> str:
        return self.match.between(self.counterpart.first, self.counterpart.last)

    @property
    def own_words(self) -> list[Written]:
        return [word for word in self.words if word.is_own]

    def stretches(self, longest: int) -> list[str]:
        """The whole text, then its shorter runs of words."""
        first, last = self.counterpart.first, self.counterpart.last
        edges = [at for at in range(first, last + 1) if self.match.is_word_edge(at)] if last - first <= longest else []
        runs = sorted(combinations(edges, 2), key=lambda run: (run[0] - run[1], -run[0]))
        return [self.match.between(*run) for run in runs]


def replacements(example: Example) -> Iterator[Replacement]:
    """Each run of words that the correction does not keep, and each word that has its like there."""
    match = example.as_written()
    cells = match.row.cells

    def replacement(run: range, counterpart: Counterpart, is_bounded: bool) -> Replacement:
        words = tuple(word for index in run for word in cells[index].words)
        return Replacement(words, match, counterpart, is_bounded)

    for is_kept, group in groupby(range(len(cells)), key=match.keeps):
        indexes = list(group)
        run = range(indexes[0], indexes[-1] + 1)
        if not is_kept:
            yield from (replacement(run, *found) for found in _gap(match, run))
            for index in run:
                is_label = cells[index].is_own and cells[index].node.pos == LABEL
                like = match.links.get(index) or (is_label and len(run) > 1 and _beside_its_noun(example, index))
                yield from [replacement(range(index, index + 1), like, is_label)] if like else ()


def _gap(match: Correspondence, run: range) -> list[tuple[Counterpart, bool]]:
    """What the correction has between the words on both sides, which bound it, or else beside each of them."""
    size = len(match.units)
    start = match.links[run.start - 1].last if run.start else 0
    end = match.links[run.stop].first if run.stop < len(match.row.cells) else size
    if start <= end and not any(map(match.is_kept, range(start, end))):
        return [(Counterpart(start, end), True)] * (start < end)
    after = Counterpart(start, next(filter(match.is_kept, range(start, size)), size))
    before = Counterpart(next(filter(match.is_kept, reversed(range(end))), -1) + 1, end)
    return [(one, False) for one in (after, before) if one.first < one.last]


def _beside_its_noun(example: Example, index: int) -> Counterpart | None:
    """A label stays next to the noun that it names, as in "the Options tab", and has about as many words."""
    match = example.as_written()
    cells, label = match.row.cells, match.row.cells[index].node
    edges = [at for at in range(len(match.units) + 1) if match.is_word_edge(at)]
    for beside in (index - 1, index + 1):
        link = match.links.get(beside)
        if link and cells[beside].is_own and cells[beside].node is label.up:
            size = len(example.source_text(label).split()) + 1
            run = (
                [at for at in edges if at >= link.last][:size]
                if beside < index
                else edges[: bisect(edges, link.first)][-size:]
            )
            units = range(run[0], run[-1])
            if units and all(match.owners[at] is None and match.units[at].isalnum() for at in units):
                return Counterpart(units.start, units.stop)
    return None


def changed_words(example: Example) -> list[Written]:
    """The engine's own words that the correction does not keep as they are."""
    match = example.as_written()
    cells = (cell for index, cell in enumerate(match.row.cells) if not match.keeps(index))
    return [word for cell in cells for word in cell.words if word.is_own]


def missing_words(example: Example) -> list[Written]:
    """The engine's own words that the correction does not have anywhere."""
    words, approved = example.now.derivation.synthesis.words, example.approved.lower()
    return [word for word in words if word.is_own and word.text.lower() not in approved]


def new_words(example: Example) -> list[Arc]:
    """The listed words of the correction that the engine did not write. Of those that overlap, the longest count."""
    synthesis, chart = example.now.derivation.synthesis, example.words
    written, arcs = {word.word for word in synthesis.words}, [arc for arc in chart.arcs if arc.word]
    spans = {(arc.first, arc.last) for arc in arcs}
    longest = {(a, b) for a, b in spans if not any(c <= a and b <= d and d - c > b - a for c, d in spans)}
    new = {span for span in longest if not occurrences(synthesis.text, chart.source(*span))}
    return [arc for arc in arcs if arc.word and arc.word.key not in written and (arc.first, arc.last) in new]


def unlisted_words(example: Example) -> list[str]:
    """The words of the correction that had to be guessed, and that the engine did not write."""
    chart, written = example.words, example.now.derivation.synthesis.text
    texts = dict.fromkeys(chart.source(arc.first, arc.last) for arc in chart.arcs if arc.guessed)
    return [text for text in texts if not occurrences(written, text)]
