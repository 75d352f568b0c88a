"""Nudges the parser toward what synthesis meant, when it reads its own text back.

A nudge only reorders close rivals. What the grammar cannot build, or finds far worse, still fails to read back.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from dragoman_engine.analysis.chart import ARC_COST, Arc, Chart
from dragoman_engine.meaning.form import NAME

_OTHER_WORD = 2.0


@dataclass(frozen=True, slots=True)
class Intention:
    """A stretch of text, the word that it is a form of, the node that it was written for, and that node's governor."""

    start: int
    end: int
    word: str
    owner: int
    governor: int
    verbatim: bool = False
    """It is a name that was kept as it is, however many words it has."""


def guide(chart: Chart, intentions: Sequence[Intention], name_bits: int) -> None:
    firsts = {token.start: index for index, token in reversed(list(enumerate(chart.tokens)))}
    lasts = {token.end: index + 1 for index, token in enumerate(chart.tokens)}
    for name in intentions:
        if name.verbatim and name.start in firsts and name.end in lasts:
            first_gap, last_gap = firsts[name.start], lasts[name.end]
            chart.arcs.append(Arc(first_gap, last_gap, NAME.capitalize(), name_bits, ARC_COST, "entities", None, NAME))
    at = {offset: intention for intention in intentions for offset in range(intention.start, intention.end)}
    for arc in chart.arcs:
        start, end = chart.tokens[arc.first].start, chart.tokens[arc.last - 1].end
        first, last = at.get(start), at.get(end - 1)
        if first is None or last is None:
            continue
        arc.owner, arc.governor = last.owner, last.governor
        if arc.word and last.word and arc.word.key != last.word:
            arc.cost += _OTHER_WORD
        if first.owner != last.owner or (first.verbatim and (start, end) != (first.start, first.end)):
            arc.cost += _OTHER_WORD
