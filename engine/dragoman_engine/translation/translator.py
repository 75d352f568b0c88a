"""Translates one analysed sentence: from the memory where it can, and otherwise by the rules."""

from collections.abc import Iterator
from dataclasses import replace

from dragoman_engine.analysis.analyser import EXACT_MATCH, Analysis, Reading
from dragoman_engine.prose import Prose, excerpt
from dragoman_engine.results import Grade, Link, Translation
from dragoman_engine.stages import Stages
from dragoman_engine.synthesis.markup import mark_up
from dragoman_engine.translation.derivation import Derivation, derive
from dragoman_engine.translation.exact import memory_context, memory_key, with_markup
from dragoman_engine.translation.grading import doubts
from dragoman_kb.project.memory import Memory

_ALTERNATIVE_MARGIN = 4.0
_TREES_FOR_EACH_ALTERNATIVE = 8


def translate(analysis: Analysis, source: Stages, target: Stages, memory: Memory) -> Translation:
    sentence, codes = analysis.sentence, (source.language.code, target.language.code)
    uses_memory = EXACT_MATCH in source.language.grammar.declared.options["pipeline"]
    approvals = memory.lookup(*codes, memory_key(sentence)) if uses_memory else ()
    if not approvals:
        derivation = derive(analysis.best, source, target)
        return _result(analysis, derivation, doubts(analysis, derivation, source, target))
    context = memory_context(analysis)
    approved = next((approval for approval in approvals if approval.context == context), approvals[0])
    own = _result(analysis, derive(analysis.best, source, target), []).target if sentence.prose.marks else Prose("")
    result = Translation(
        sentence.start, sentence.end, with_markup(approved.target, sentence, own), Grade.APPROVED, "memory"
    )
    if approved.context == context:
        return result
    return replace(result, grade=Grade.DRAFT, doubts=("This translation was approved in another context.",))


def alternatives(
    analysis: Analysis, first: Translation, source: Stages, target: Stages, count: int
) -> list[Translation]:
    """`first`, then the translations of other readings and other senses, in order of preference."""
    found = {first.target.text: first}
    for reading in _readings(analysis, source, count):
        if len(found) >= count:
            break
        other = _result(analysis, derive(reading, source, target), ["Another reading is preferred."])
        found.setdefault(other.target.text, other)
    return list(found.values())


def _readings(analysis: Analysis, source: Stages, count: int) -> Iterator[Reading]:
    best = analysis.best
    yield best
    base = sum(span.cost for span in best.spans)
    rivals = source.analyser.rivals(analysis, _ALTERNATIVE_MARGIN, count * _TREES_FOR_EACH_ALTERNATIVE)
    ranked = [(rival.spans[0].cost - base, rival) for rival in rivals]
    for handicap, node, entry in best.other_senses:
        if handicap <= _ALTERNATIVE_MARGIN and entry.concept.id:
            form = best.form.copy()
            twin = form.walk()[best.form.walk().index(node)]
            twin.set_entry(entry)
            twin.concept = entry.concept.id
            ranked.append((handicap, replace(best, form=form)))
    yield from (reading for _, reading in sorted(ranked, key=lambda pair: pair[0]))


def _result(analysis: Analysis, derivation: Derivation, reasons: list[str]) -> Translation:
    sentence, synthesis = analysis.sentence, derivation.synthesis
    if synthesis.text:
        target = mark_up(synthesis.text, synthesis.words, sentence.prose, sentence.start, sentence.end)
    else:
        target = excerpt(sentence.prose, sentence.start, sentence.end)
    grade = Grade.ROUGH if not analysis.is_whole else Grade.DRAFT if reasons else Grade.CHECKED
    links = tuple(Link(w.start, w.end, w.node.start, w.node.end, w.origin) for w in synthesis.words)
    engine = "rules" if analysis.is_whole else "fail-soft"
    return Translation(sentence.start, sentence.end, target, grade, engine, tuple(reasons), links)
