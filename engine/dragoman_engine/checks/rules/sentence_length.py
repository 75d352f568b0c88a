"""A sentence with too many words. An instruction may have fewer than a description."""

from collections.abc import Iterator

from dragoman_engine.analysis.analyser import Analysis
from dragoman_engine.analysis.chart import Chart, TokenKind
from dragoman_engine.checks.check import Case, Check, Fault
from dragoman_engine.checks.fixes.splitting import split
from dragoman_engine.meaning.form import ROOT


def _find(case: Case) -> Iterator[Fault]:
    analysis, limits = case.analysis, case.policy.limits
    for_instruction = case.limit(limits.instruction_words, strict=20, standard=45)
    for_description = case.limit(limits.description_words, strict=25, standard=45)
    if len(analysis.chart.tokens) <= min(for_instruction, for_description):
        return
    is_instruction = bool(case.matching("main-instruction"))
    limit = for_instruction if is_instruction else for_description
    if (count := _count_words(analysis, spaced=case.is_spaced)) > limit:
        message = f"This {'instruction' if is_instruction else 'sentence'} has {count} words; the limit is {limit}."
        fixes = (fix for root in analysis.best.form.in_role(ROOT) for fix in split(case, root))
        yield Fault(f"{message} Split it.", analysis.sentence.start, analysis.sentence.end, fixes)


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


CHECK = Check("sentence-length", "warning", _find, gradual=True)
