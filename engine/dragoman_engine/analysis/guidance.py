"""Nudges the parser toward what synthesis meant, when it reads its own text back.

A nudge only reorders close rivals. What the grammar cannot build, or finds far worse, still fails to read back.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from dragoman_engine.analysis.chart import Chart

_OTHER_WORD = 2.0


@dataclass(frozen=True, slots=True)
class Intention:
    """A stretch of text, the word that it is a form of, the node that it was written for, and that node's governor."""

    start: int
    end: int
    word: str
    owner: int
    governor: int


def guide(chart: Chart, intentions: Sequence[Intention]) -> None:
    at = {offset: intention for intention in intentions for offset in range(intention.start, intention.end)}
    for arc in chart.arcs:
        start, end = chart.tokens[arc.first].start, chart.tokens[arc.last - 1].end
        first, last = at.get(start), at.get(end - 1)
        if first is None or last is None:
            continue
        arc.owner, arc.governor = last.owner, last.governor
        if arc.word and last.word and arc.word.key != last.word:
            arc.cost += _OTHER_WORD
        if first.owner != last.owner:
            arc.cost += _OTHER_WORD
