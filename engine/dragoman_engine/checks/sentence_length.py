"""A sentence with too many words. An instruction may have fewer than a description."""

from collections.abc import Iterator

from dragoman_engine.analysis.analyser import Analysis
from dragoman_engine.analysis.chart import Chart, TokenKind
from dragoman_engine.checks.check import Check, Fault
from dragoman_engine.checks.policy import Policy
from dragoman_engine.stages import Stages

_INSTRUCTION, _DESCRIPTION, _STANDARD = 20, 25, 45


def _find(analysis: Analysis, stages: Stages, policy: Policy) -> Iterator[Fault]:
    if len(analysis.chart.tokens) <= _INSTRUCTION:
        return
    is_instruction = any(map(stages.conditions.written("instruction"), analysis.best.form.walk()))
    limit = _STANDARD if not policy.is_strict else _INSTRUCTION if is_instruction else _DESCRIPTION
    count = _count_words(analysis, spaced=stages.language.grammar.declared.option("spaces") != "no")
    if count > limit:
        message = f"This {'instruction' if is_instruction else 'sentence'} has {count} words; the limit is {limit}."
        yield Fault(f"{message} Split it.", analysis.sentence.start, analysis.sentence.end)


def _count_words(analysis: Analysis, *, spaced: bool) -> int:
    """A named entity, a hyphenated group and a parenthesis are one word each."""
    chart = analysis.chart
    arcs = [arc for span in analysis.best.spans if span.edge for arc in span.edge.leaves()]
    whole = (arc for arc in arcs if not spaced or arc.origin != "dictionary" or (arc.word and arc.word.pos == "label"))
    inside = {index for arc in whole for index in range(arc.first + 1, arc.last)}
    starts = {arc.first for arc in arcs if arc.origin == "entities"}
    return sum(
        index not in inside and _starts_word(chart, index, index in starts, spaced)
        for index in range(len(chart.tokens))
    )


def _starts_word(chart: Chart, index: int, starts_entity: bool, spaced: bool) -> bool:
    token, regions = chart.tokens[index], chart.regions
    if regions and (regions[index] >= 0 or regions[index + 1] >= 0):
        return regions[index] < 0
    is_word = starts_entity or token.kind is not TokenKind.SIGN
    is_repeat = index > 0 and chart.tokens[index - 1].end > token.start
    return is_word and not is_repeat and (token.spaced or not spaced)


CHECK = Check("sentence-length", "warning", _find)
