"""Runs the A-rules that go by what text looks like: a language's own kinds of entity, and guesses at unlisted words."""

import re
from collections.abc import Iterator

from dragoman_engine.analysis.chart import ARC_COST, Arc, Chart, TokenKind
from dragoman_engine.analysis.numbers import numeral_value
from dragoman_engine.analysis.romanisation import romanise
from dragoman_kb.language import Language
from dragoman_kb.rules.words import Method, Shape


class Shapes:
    def __init__(self, language: Language) -> None:
        self._grammar, self._lexicon = language.grammar, language.lexicon
        self._spaced = language.grammar.declared.option("spaces") != "no"

    def entities(self, chart: Chart) -> Iterator[Arc]:
        if not self._grammar.entities:
            return
        tokens = chart.tokens
        firsts = {token.start: index for index, token in reversed(list(enumerate(tokens)))}
        lasts = {token.end: index + 1 for index, token in enumerate(tokens)}
        for shape in self._grammar.entities:
            at = tokens[0].start
            while found := shape.pattern.search(chart.text, at, tokens[-1].end):
                at = found.start() + 1
                if found.start() in firsts and found.end() in lasts and found.group():
                    yield from self._arcs(shape, found, firsts[found.start()], lasts[found.end()])

    def run(self, chart: Chart) -> None:
        """The guessing recognizer. Where there are no spaces, a run of unlisted characters is one word."""
        settled = {i for arc in chart.arcs if arc.origin == "dictionary" for i in range(arc.first, arc.last)}
        for arc in chart.arcs:
            is_capitalised_word = arc.last == arc.first + 1 and chart.tokens[arc.first].text.istitle()
            could_be_common = is_capitalised_word and (
                not arc.first or chart.free_case or self._grammar.declared.option("capitals") == "noun"
            )
            if arc.origin != "dictionary" and (arc.features or (arc.last == arc.first + 1 and not could_be_common)):
                settled.update(range(arc.first, arc.last))
        if self._spaced:
            alone = {arc.first for arc in chart.arcs if arc.last == arc.first + 1}
            hidden = {i for arc in chart.arcs if arc.origin != "dictionary" for i in range(arc.first, arc.last)}
            settled &= alone | hidden
        runs: list[list[int]] = []
        for index, token in enumerate(chart.tokens):
            if token.kind is TokenKind.WORD and index not in settled:
                if not self._spaced and runs and runs[-1][1] == index and not token.spaced:
                    runs[-1][1] += 1
                else:
                    runs.append([index, index + 1])
        for first, last in runs:
            text = chart.source(first, last)
            for shape in self._grammar.guesses:
                if found := shape.pattern.fullmatch(text) or shape.pattern.fullmatch(text.lower()):
                    chart.arcs += self._arcs(shape, found, first, last)

    def _arcs(self, shape: Shape, found: re.Match[str], first: int, last: int) -> Iterator[Arc]:
        declared, cost = self._grammar.declared, ARC_COST + shape.cost
        pos = shape.category.lower()
        bits = self._grammar.space.of(shape.features)
        arc = Arc(first, last, shape.category, bits, cost, shape.name, None, pos, meaning=shape.meaning)
        if shape.method is Method.VARIANT:
            readings = [r for r in self._lexicon.readings(self._lexicon.key(found.expand(shape.lookup))) if not r.part]
            for word in dict.fromkeys(r.word for r in readings if r.word and r.category == shape.category):
                listed = next(r.bits for r in readings if r.word is word and r.category == shape.category)
                stated = self._grammar.space.keeping(shape.features)(bits)
                own = self._grammar.space.forgetting(shape.features)(listed) & stated
                yield Arc(first, last, shape.category, own, cost, shape.name, word, meaning=shape.meaning)
            return
        if shape.method is Method.NUMERAL:
            arc.text = str(numeral_value(found.group(found.lastindex or 0), declared.numerals))
        elif shape.method is Method.ROMANISED:
            parts = (romanise(part, declared.option("romanisation")) for part in found.groups() or (found.group(),))
            arc.features = {"roman": " ".join(part.capitalize() for part in parts if part)}
        arc.guessed = shape.method is Method.GUESSED
        yield arc
