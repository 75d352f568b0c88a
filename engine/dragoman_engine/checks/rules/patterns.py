"""A project's own rules: a row of words, a row of lemmas, or a condition on a node."""

import re
from collections.abc import Iterator

from dragoman_engine.checks.check import Case, Check, Fault
from dragoman_engine.checks.fixes.capitals import capitalised, cased_like
from dragoman_engine.checks.fixes.replacement import replacements
from dragoman_engine.checks.policy import PatternRule
from dragoman_engine.checks.spans import Span, is_quoted, overlap
from dragoman_engine.meaning.conditions import Predicate
from dragoman_engine.results import Edit, Fix
from dragoman_engine.stages import Stages
from dragoman_kb.errors import KnowledgeError
from dragoman_kb.rules.conditions import refuse_patterns

_NEXT_WORD = re.compile(r",? +(\w*)")


def pattern_check(rule: PatternRule, stages: Stages) -> Check:
    if not (rule.words + rule.lemmas + rule.condition).strip() or (rule.words and rule.lemmas):
        raise KnowledgeError(f"the rule {rule.name} needs words or lemmas (not both), or a condition")
    try:
        holds = stages.conditions.written(refuse_patterns(rule.condition))
    except KnowledgeError as error:
        raise KnowledgeError(f"the rule {rule.name}: {error}") from None
    row = _row(rule, stages)
    return Check(rule.name, rule.severity, lambda case: _find(case, rule, row, holds))


def _row(rule: PatternRule, stages: Stages) -> re.Pattern[str] | None:
    """The project's text is only ever matched literally, so no rule can make the search slow."""
    words = [_forms(lemma, stages) for lemma in rule.lemmas.split()] or [{word} for word in rule.words.split()]
    choices = ("|".join(re.escape(form) for form in sorted(forms, reverse=True)) for forms in words)
    row = r"\s+".join(f"(?:{choice})" for choice in choices).replace("’", "'").replace("'", "['’]")
    is_spaced = stages.language.grammar.declared.option("spaces") != "no"
    return re.compile(rf"(?<![\w-]){row}(?![\w-])" if is_spaced else row, re.IGNORECASE) if words else None


def _forms(lemma: str, stages: Stages) -> set[str]:
    lexicon = stages.language.lexicon
    words = (reading.word for reading in lexicon.readings(lexicon.key(lemma)) if reading.word)
    entries = (entry for word in words if word.lemma.lower() == lemma.lower() for entry in word.entries)
    return {lemma, *(form.text for entry in entries for form in lexicon.inflection(entry).forms)}


def _find(case: Case, rule: PatternRule, row: re.Pattern[str] | None, holds: Predicate) -> Iterator[Fault]:
    sentence = case.analysis.sentence
    spans = [(node.start, node.end) for node in case.nodes if node.end > node.start and holds(node)]
    if row:
        found = (match.span() for match in row.finditer(case.text, sentence.start, sentence.end))
        spans = [span for span in found if not rule.condition or any(overlap(span, own) for own in spans)]
    for span in dict.fromkeys(spans):
        yield Fault(rule.message, *span, _fixes(case, rule, span))


def _fixes(case: Case, rule: PatternRule, span: Span) -> Iterator[Fix]:
    if rule.replacement is None:
        return
    old, lexicon = case.text[slice(*span)], case.stages.language.lexicon
    node = next((node for node in case.nodes if (node.start, node.end) == span and node.entry), None)
    if not rule.replacement:
        yield Fix(f"Delete “{old}”", (_deletion(case, span),), safe=False)
    elif node and not rule.words and (word := lexicon.word(f"{rule.replacement}.{node.pos}")):
        yield from replacements(case, node, word.entries[0])
    else:
        is_name = is_quoted(case.nodes, span) or not rule.replacement.islower()
        new = rule.replacement if is_name else cased_like(rule.replacement, old)
        yield Fix(f"Write “{new}”", (Edit(*span, new),), safe=False)


def _deletion(case: Case, span: Span) -> Edit:
    """One space goes with the words, and the capital of the sentence passes to the next."""
    start, end = span
    if start > case.analysis.sentence.start:
        return Edit(start - (case.text[start - 1] == " "), end, "")
    following = _NEXT_WORD.match(case.text, end, case.analysis.sentence.end)
    return Edit(start, following.end(), capitalised(following[1])) if following else Edit(start, end, "")
