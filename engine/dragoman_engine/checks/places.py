"""Tells notes and warnings from other blocks, by their markup or by the word that announces them."""

from collections.abc import Sequence

from dragoman_engine.analysis.analyser import Analysis
from dragoman_engine.analysis.chart import TokenKind
from dragoman_engine.checks.check import Place
from dragoman_engine.prose import Role
from dragoman_engine.stages import Stages

_ANNOUNCED = (("note-labels", Role.NOTE), ("warning-labels", Role.WARNING))


def places(analyses: Sequence[Analysis], stages: Stages) -> list[Place]:
    if not analyses:
        return []
    kind, length = announcement(analyses[0], stages)
    skipped = int(0 < length >= len(analyses[0].chart.tokens))
    return [Place(kind, number - skipped, len(analyses) - skipped) for number in range(len(analyses))]


def announcement(analysis: Analysis, stages: Stages) -> tuple[Role, int]:
    """The kind of block that a label starts, with the number of the label's tokens. Without one, the markup decides."""
    tokens, language = analysis.chart.tokens, stages.language
    length = next((index for index, token in enumerate(tokens) if token.kind is TokenKind.SIGN), len(tokens))
    signs = language.grammar.declared.signs
    ends = {signs[name][0].strip() for name in ("colon", "dash", "exclamation")}
    if length and (length == len(tokens) or tokens[length].key in ends):
        readings = language.lexicon.readings(language.lexicon.key(analysis.chart.source(0, length)))
        tags = {tag for reading in readings if reading.word for tag in reading.word.tags}
        for option, kind in _ANNOUNCED:
            if not tags.isdisjoint(language.grammar.declared.options[option]):
                return kind, length + 1
    return analysis.sentence.role, 0
