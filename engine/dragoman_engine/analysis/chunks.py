"""The chunk recognizer: what stands in brackets is a chunk, and no phrase reaches half into one."""

from dragoman_engine.analysis.chart import Chart
from dragoman_kb.language import Language


class Chunks:
    def __init__(self, language: Language) -> None:
        brackets = language.grammar.declared.options.get("brackets", ())
        self._closing = dict(zip(brackets[::2], brackets[1::2], strict=False))

    def run(self, chart: Chart) -> None:
        ends: dict[int, int] = {}
        opened: list[int] = []
        for index, token in enumerate(chart.tokens):
            if token.text in self._closing:
                opened.append(index)
            elif opened and token.text == self._closing[chart.tokens[opened[-1]].text]:
                ends[opened.pop()] = index
        chart.regions, inside = [], [-1]
        for gap in range(len(chart.tokens) + 1):
            if ends.get(inside[-1]) == gap - 1:
                inside.pop()
            if gap - 1 in ends:
                inside.append(gap - 1)
            chart.regions.append(inside[-1])
