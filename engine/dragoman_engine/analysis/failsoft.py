"""The fail-soft recognizer: where nothing spans the sentence, the cheapest row of pieces that does."""

from dragoman_engine.analysis.chart import Chart, Span, TokenKind
from dragoman_engine.analysis.parser import Goals
from dragoman_engine.meaning.conditions import Conditions

_PIECE = 3.0
_LONE_WORD = 5.0
_BARE_TOKEN = 12.0


class FailSoft:
    def __init__(self, conditions: Conditions) -> None:
        self._goals = Goals(conditions.language.grammar.pieces, conditions)

    def run(self, chart: Chart) -> None:
        if chart.wholes:
            return
        totals, choices = [0.0], [Span(0, 0)]
        for last, token in enumerate(chart.tokens, 1):
            spans = [Span(last - 1, last, cost=0.0 if token.kind is TokenKind.SIGN else _BARE_TOKEN)]
            for first, edges in chart.edges.get(last, {}).items():
                spans += self._goals.spans(chart, first, last, edges)
                spans += [
                    Span(first, last, edge, None, edge.cost + _LONE_WORD * (1 + (edge.head.word is None)))
                    for edge in edges
                    if edge.production is None
                ]
            best = min(spans, key=lambda span: totals[span.first] + span.cost)
            totals.append(totals[best.first] + best.cost + _PIECE)
            choices.append(best)
        gap = len(chart.tokens)
        while gap:
            chart.pieces.append(choices[gap])
            gap = choices[gap].first
        chart.pieces.reverse()
