"""The recognizer of named entities: numbers with their units, names, code, and interface labels."""

import re
from collections.abc import Iterator, Mapping

from dragoman_engine.analysis.chart import ARC_COST, Arc, Chart, Token, TokenKind
from dragoman_engine.analysis.numbers import Notation
from dragoman_engine.analysis.shapes import Shapes
from dragoman_engine.meaning.form import LABEL, MEASURE, NAME, NOUN, NUMBER
from dragoman_engine.prose import ATOM, MarkKind
from dragoman_kb.language import Language

_QUANTITY = re.compile(r"[-+−±]?\d[\d.,]*(?:[-–]\d[\d.,]*)?")
_LONGEST_UNIT = 4
_LONGEST_LABEL = 8
_UNLISTED_LABEL = 0.5
_LINKED_LABEL = 1.5
_PART_OF_RUN = 2.0
_AT_START = 3.0


class Entities:
    def __init__(self, language: Language) -> None:
        declared = language.grammar.declared
        self._lexicon, self._space = language.lexicon, language.grammar.space
        self._notation, self._shapes = Notation(declared), Shapes(language)
        self._units = frozenset(declared.options.get("units", ())) | self._notation.own_units
        self._capitals_mark_labels = declared.option("capitals") == LABEL
        self._links = frozenset(declared.options.get("label-links", ()))
        quotes = [quote.strip() for quote in declared.options.get("quotes", ())]
        self._quotes = dict(zip(quotes[::2], quotes[1::2], strict=False))
        fallbacks = declared.fallbacks
        self._bits = {
            pos: self._space.of({name: (value,) for name, value in fallbacks.get(pos, {}).items()})
            for pos in (NAME, LABEL, NUMBER, MEASURE)
        }

    def run(self, chart: Chart) -> None:
        listed = {index for arc in chart.arcs for index in range(arc.first, arc.last)}
        for index, token in enumerate(chart.tokens):
            if token.kind is TokenKind.NUMBER or token.text[0].isdigit():
                chart.arcs += self._quantities(chart, index)
            if _looks_like_name(token, index in listed, chart.free_case):
                doubtful = not index and token.text[1:].islower() and token.kind is TokenKind.WORD
                chart.arcs.append(self._arc(index, index + 1, NAME, ARC_COST * (doubtful + (index in listed))))
        if self._capitals_mark_labels and not chart.free_case:
            chart.arcs += self._capitalised(chart, listed)
        chart.arcs += self._shapes.entities(chart)
        for arc, is_certain in (*self._marked(chart), *self._quoted(chart)):
            if is_certain:
                chart.arcs = [other for other in chart.arcs if other.last <= arc.first or other.first >= arc.last]
            chart.arcs.append(arc)

    def _arc(
        self, first: int, last: int, pos: str, cost: float, text: str = "", features: Mapping[str, str] | None = None
    ) -> Arc:
        return Arc(
            first, last, pos.capitalize(), self._bits[pos], ARC_COST + cost, "entities", None, pos, text, features
        )

    def _label(self, first: int, last: int, text: str, cost: float, features: Mapping[str, str] | None = None) -> Arc:
        arc = self._arc(first, last, LABEL, cost, text, features)
        readings = () if text[:1].islower() else self._lexicon.readings(self._lexicon.key(text))
        arc.word = next((r.word for r in readings if r.word and r.word.pos in (LABEL, NAME)), None)
        return arc

    def _quantities(self, chart: Chart, index: int) -> Iterator[Arc]:
        token = chart.tokens[index]
        value = _QUANTITY.match(token.text)
        if token.kind is not TokenKind.NUMBER and value and token.text[value.end() :] in self._units:
            yield self._arc(index, index + 1, MEASURE, -ARC_COST / 2, self._notation.read(token.text))
        elif token.kind is TokenKind.NUMBER or (value and value.end() == len(token.text)):
            yield self._arc(index, index + 1, NUMBER, 0, self._notation.read(token.text))
            for last in range(index + 2, min(index + _LONGEST_UNIT, len(chart.tokens)) + 1):
                if chart.source(index + 1, last).removeprefix("-") in self._units:
                    text = token.text + chart.source(index, last)[len(token.text) :].replace("-", " ", 1)
                    yield self._arc(index, last, MEASURE, 0, self._notation.read(text))

    def _capitalised(self, chart: Chart, listed: set[int]) -> Iterator[Arc]:
        """A run of capitalised words is a label, or a name if it has a word that no dictionary would translate."""
        tokens = chart.tokens
        capital = [token.text[0].isupper() and token.kind is not TokenKind.SIGN for token in tokens] + [False]
        proper = {arc.first for arc in chart.arcs if arc.word and arc.word.pos == NAME}
        content = {arc.first for arc in chart.arcs if arc.word and arc.word.pos in (LABEL, NOUN)}
        for first, token in enumerate(tokens):
            if not capital[first] or token.inner:
                continue
            opens = not first or (tokens[first - 1].key in (":", "(") and first not in content)
            is_name = first in proper or first not in listed
            cost = _PART_OF_RUN * (first > 1 and capital[first - 1]) + _AT_START * (opens and not is_name)
            for last in range(first + 1, min(first + _LONGEST_LABEL, len(tokens)) + 1):
                end = tokens[last - 1]
                if not capital[last - 1]:
                    if end.key not in self._links and not (end.key == "-" and not end.spaced):
                        break
                    cost += _LINKED_LABEL * end.key.isalpha()
                    continue
                is_name = is_name or (last - 1 not in listed and not end.text.isupper())
                total = cost + _UNLISTED_LABEL + _PART_OF_RUN * capital[last]
                if is_name and last > first + 1:
                    yield self._arc(first, last, NAME, total)
                elif not is_name and (last > first + 1 or (first and not end.text.isupper())):
                    yield self._label(first, last, chart.source(first, last), total)

    def _marked(self, chart: Chart) -> Iterator[tuple[Arc, bool]]:
        for mark in chart.marks:
            inside = [i for i, token in enumerate(chart.tokens) if mark.start <= token.start and token.end <= mark.end]
            if mark.is_atom or not inside or ATOM in (text := chart.source(inside[0], inside[-1] + 1)):
                continue
            if mark.kind is MarkKind.LABEL:
                yield self._label(inside[0], inside[-1] + 1, text, 0), True
            elif inside[0] and text[0].isupper() and len(inside) <= _LONGEST_LABEL and self._capitals_mark_labels:
                yield self._label(inside[0], inside[-1] + 1, text, 0), False

    def _quoted(self, chart: Chart) -> Iterator[tuple[Arc, bool]]:
        tokens, first = chart.tokens, None
        for index, token in enumerate(tokens):
            if first is not None and token.text == self._quotes[tokens[first].text] and index > first + 1:
                text = chart.text[tokens[first].end : token.start].strip()
                yield self._label(first, index + 1, text, 0, {"quoted": "yes"}), True
                first = None
            elif first is None and token.text in self._quotes:
                follows_word = index and not token.spaced and tokens[index - 1].text[-1].isascii()
                first = None if follows_word and tokens[index - 1].kind is not TokenKind.SIGN else index


def _looks_like_name(token: Token, is_listed: bool, free_case: bool) -> bool:
    text = token.text
    if token.kind is not TokenKind.WORD:
        return token.kind is TokenKind.SYMBOL
    if len(text) == 1:
        return text.isupper() or (text.islower() and not is_listed)
    if text.isupper():
        return not (is_listed and free_case)
    return not is_listed and text != text.lower()
