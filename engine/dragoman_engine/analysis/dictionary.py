"""The dictionary recognizer: every listed form goes on the chart, however they overlap."""

from collections.abc import Iterator

from dragoman_engine.analysis.chart import ARC_COST, Arc, Chart, TokenKind
from dragoman_engine.meaning.form import LABEL, NAME
from dragoman_kb.language import Language
from dragoman_kb.lexicon.lexicon import Reading
from dragoman_kb.rules.declarations import PART_VALUES

_PART = "Part"
_UNEXPECTED_CAPITAL = 2.5
_MISSING_CAPITAL = 4.0
_LABEL_AT_START = 3.0


class Dictionary:
    def __init__(self, language: Language) -> None:
        self._lexicon, self._space = language.lexicon, language.grammar.space
        self._space_between = self._lexicon.key(" ")
        self._forget_part = self._space.forgetting(["part"])

    def run(self, chart: Chart) -> None:
        found = list(self._lookups(chart))
        present = {reading.part for _, _, reading in found if reading.category == _PART}
        wanted = dict.fromkeys(r.part for _, _, r in found if r.category != _PART and r.part in present)
        numbers = dict(zip(wanted, PART_VALUES[1:], strict=False))
        for first, last, reading in found:
            bits, cost = reading.bits, _case_cost(chart, first, reading)
            if cost is None or (reading.part and reading.part not in numbers):
                continue
            if reading.part:
                bits = self._forget_part(bits) & self._space.only("part", [numbers[reading.part]])
            cost += ARC_COST + reading.cost
            chart.arcs.append(Arc(first, last, reading.category, bits, cost, "dictionary", reading.word))

    def _lookups(self, chart: Chart) -> Iterator[tuple[int, int, Reading]]:
        tokens, lexicon = chart.tokens, self._lexicon
        for first, token in enumerate(tokens):
            key, last = token.key, first + 1
            while True:
                for reading in lexicon.readings(key):
                    if reading.category != _PART or not (token.inner and not token.spaced):
                        yield first, last, reading
                if last == len(tokens) or key not in lexicon.beginnings:
                    break
                if tokens[last].spaced and (closed := _closed_compound(chart, last)):
                    # A word of a longer form may have been opened up as a compound.
                    whole = lexicon.key(f"{key} {chart.source(last, closed)}")
                    yield from ((first, closed, reading) for reading in lexicon.readings(whole))
                is_clitic = tokens[last].key[0] == "'" and tokens[last - 1].end == tokens[last].start
                key += self._space_between * (tokens[last].spaced and not is_clitic) + tokens[last].key
                last += 1


def _closed_compound(chart: Chart, first: int) -> int:
    """The gap after the closed compound that starts here, or 0."""
    last = first + 1
    while last < len(chart.tokens) and chart.tokens[last].inner and not chart.tokens[last].spaced:
        last += 1
    return last if last > first + 1 else 0


def _case_cost(chart: Chart, index: int, reading: Reading) -> float | None:
    """What the token's capital, or its lack of one, says against a reading. None rules it out."""
    token = chart.tokens[index]
    if reading.word is None:
        return 0.0
    is_proper = reading.word.pos in (LABEL, NAME)
    if token.text[0].islower():
        if not reading.has_capital:
            return 0.0
        return None if is_proper else 0.0 if token.inner else _MISSING_CAPITAL
    if not token.text[0].isupper():
        return 0.0
    opens = not index or (chart.tokens[index - 1].kind is TokenKind.SIGN and chart.tokens[index - 1].key in ":(")
    if reading.word.pos == LABEL and (chart.free_case or not index):
        return _LABEL_AT_START
    return 0.0 if opens or chart.free_case or reading.has_capital or token.inner else _UNEXPECTED_CAPITAL
