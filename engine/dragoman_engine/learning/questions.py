"""Tells a correction that looks like a mistake."""

import re

from dragoman_engine.analysis.analyser import Sentence
from dragoman_engine.analysis.chart import Chart, TokenKind
from dragoman_engine.learning.examples import Example, Pair
from dragoman_engine.prose import MarkKind, Prose

_PLACEHOLDER = re.compile(r"\{\{.*?\}\}|\$?\{\w*\}|%(?:\(\w+\)|\d\$)?[sdf]\b|%\d\b")
_FEWEST_WORDS = 3
_FOREIGN_SHARE = 0.25


def question(example: Example, pair: Pair) -> str:
    sentence, text = example.now.analysis.sentence, example.approved
    code = (
        m.opening.strip("`")
        for m in sentence.prose.marks
        if m.kind is MarkKind.CODE and sentence.start <= m.start < sentence.end
    )
    for kept in (*code, *_PLACEHOLDER.findall(example.source)):
        if kept not in text:
            return f"The correction drops “{kept}”."
    own, count = _known_share(example.words)
    if count >= _FEWEST_WORDS and own < 2 * _FOREIGN_SHARE:
        as_source = pair.source.analyser.words(Sentence(Prose(text), 0, len(text), sentence.role))
        if own < _FOREIGN_SHARE or _known_share(as_source)[0] > own + _FOREIGN_SHARE:
            return f"The correction does not seem to be in {pair.target.language.name}."
    return ""


def _known_share(chart: Chart) -> tuple[float, int]:
    listed = {
        index
        for arc in chart.arcs
        if arc.origin == "dictionary" or arc.features
        for index in range(arc.first, arc.last)
    }
    words = [index for index, token in enumerate(chart.tokens) if token.kind is TokenKind.WORD]
    return sum(index in listed for index in words) / max(1, len(words)), len(words)
