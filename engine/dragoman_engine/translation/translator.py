"""Translates one analysed sentence: from the memory where it can, and otherwise by the rules."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import chain

from dragoman_engine.analysis.analyser import EXACT_MATCH, FUZZY_MATCH, TEMPLATES, Analysis, Reading
from dragoman_engine.prose import excerpt
from dragoman_engine.results import Grade, Link, Translation
from dragoman_engine.stages import Stages
from dragoman_engine.synthesis.markup import mark_up
from dragoman_engine.translation.derivation import Derivation, derive
from dragoman_engine.translation.exact import memory_context, memory_key, with_markup
from dragoman_engine.translation.fuzzy import fuzzy_match, near_sentences
from dragoman_engine.translation.grading import doubts
from dragoman_engine.translation.partial import partial_match
from dragoman_engine.translation.templates import Templates
from dragoman_kb.project.memory import Memory

_MOST_NEAR = 3
_ALTERNATIVE_MARGIN = 4.0
_TREES_FOR_EACH_ALTERNATIVE = 8


def translate(analysis: Analysis, source: Stages, target: Stages, memory: Memory, templates: Templates) -> Translation:
    """The example-based recognizers go first, as far as the language's pipeline has them."""
    sentence, pipeline = analysis.sentence, source.language.grammar.declared.options["pipeline"]
    derivation, key = derive(analysis.best, source, target), memory_key(sentence)
    codes = source.language.code, target.language.code

    def recalled(text: str, engine: str, doubt: str) -> Translation:
        marked = with_markup(text, sentence, _result(analysis, derivation, []).target)
        grade, reasons = (Grade.DRAFT, (doubt,)) if doubt else (Grade.APPROVED, ())
        return Translation(sentence.start, sentence.end, marked, grade, engine, reasons)

    if EXACT_MATCH in pipeline and (approvals := memory.lookup(*codes, key)):
        context = memory_context(analysis)
        if approved := next((approval for approval in approvals if approval.context == context), None):
            return recalled(approved.target, "memory", "")
        return recalled(approvals[0].target, "memory", "This translation was approved in another context.")
    # A match that only repeats what the rules write is left to the rules, which can check it.
    nothing_new = ("", derivation.synthesis.text)
    if (
        TEMPLATES in pipeline
        and (text := templates.match(analysis, key, derivation.synthesis, codes)) not in nothing_new
    ):
        return recalled(text, TEMPLATES, "This follows an approved sentence with other names or numbers.")
    if FUZZY_MATCH in pipeline and (sources := memory.sources(*codes)):
        near = near_sentences(key, sources, _MOST_NEAR)
        if (text := fuzzy_match(analysis, near, source, target, memory)) not in nothing_new:
            return recalled(text, FUZZY_MATCH, "This is adapted from a similar approved sentence.")
        synthesis = partial_match(analysis, derivation.synthesis, list(near), source, target, memory)
        if synthesis.text not in nothing_new:
            reasons = ["A part of this follows an approved sentence."]
            return replace(_result(analysis, replace(derivation, synthesis=synthesis), reasons), engine=FUZZY_MATCH)
    return _result(analysis, derivation, doubts(analysis, derivation, source, target))


def alternatives(
    analysis: Analysis, first: Translation, source: Stages, target: Stages, count: int
) -> list[Translation]:
    """`first`, then the translations of other readings and other senses, in order of preference."""
    found = {first.target.text: first}
    others = other_readings(analysis, source, _ALTERNATIVE_MARGIN, count * _TREES_FOR_EACH_ALTERNATIVE)
    for reading in chain([analysis.best], others):
        if len(found) >= count:
            break
        other = _result(analysis, derive(reading, source, target), ["Another reading is preferred."])
        found.setdefault(other.target.text, other)
    return list(found.values())


def other_readings(analysis: Analysis, source: Stages, margin: float, most_trees: int) -> Iterator[Reading]:
    """Other trees, and other senses in the best one, from the likeliest on."""
    best = analysis.best
    base = sum(span.cost for span in best.spans)
    rivals = source.analyser.rivals(analysis, margin, most_trees)
    ranked = [(rival.spans[0].cost - base, rival) for rival in rivals]
    for handicap, node, entry in best.other_senses:
        if handicap <= margin and entry.concept.id:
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
