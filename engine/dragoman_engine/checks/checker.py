"""Applies the rules to the sentences of a block, and keeps the fixes that stand up to the rules themselves."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace

from dragoman_engine.analysis.analyser import Analysis, Sentence
from dragoman_engine.checks.check import Case, Check, Fault, Place
from dragoman_engine.checks.policy import OFF, Policy
from dragoman_engine.checks.rules import (
    ambiguous,
    closed_vocabulary,
    complex_tense,
    condition_first,
    contraction,
    ing_form,
    missing_article,
    multiple_instructions,
    note_instruction,
    noun_cluster,
    outside_grammar,
    paragraph_length,
    passive_voice,
    phrasal_verb,
    preferred_term,
    semicolon,
    sentence_length,
    unclear_pronoun,
    unknown_word,
    warning_form,
)
from dragoman_engine.checks.rules.patterns import pattern_check
from dragoman_engine.documents.core.fixing import edited
from dragoman_engine.prose import excerpt
from dragoman_engine.results import Edit, Finding, Fix, Occurrence
from dragoman_engine.sentences import split_sentences
from dragoman_engine.stages import Stages

CHECKS = (
    preferred_term.CHECK,
    unknown_word.CHECK,
    *closed_vocabulary.CHECKS,
    sentence_length.CHECK,
    paragraph_length.CHECK,
    passive_voice.CHECK,
    complex_tense.CHECK,
    ing_form.CHECK,
    noun_cluster.CHECK,
    multiple_instructions.CHECK,
    condition_first.CHECK,
    missing_article.CHECK,
    contraction.CHECK,
    semicolon.CHECK,
    phrasal_verb.CHECK,
    note_instruction.CHECK,
    warning_form.CHECK,
    unclear_pronoun.CHECK,
    ambiguous.CHECK,
    outside_grammar.CHECK,
)
RULES = tuple(check.rule for check in CHECKS)
_LOUD = ("warning", "error")
_MOST_TRIALS = 12
"""For one sentence. Each trial analyses it again, so a sentence with hundreds of faults would take minutes."""


class Checker:
    def __init__(self, stages: Stages, policy: Policy) -> None:
        self._stages, self._policy = stages, policy
        own = [pattern_check(rule, stages) for rule in policy.patterns]
        severities = [(check, policy.severity(check.rule, check.standard_severity)) for check in CHECKS]
        severities += [(check, dict(policy.severities).get(check.rule, check.standard_severity)) for check in own]
        self._checks = [(check, severity) for check, severity in severities if severity != OFF]

    def findings(self, analysis: Analysis, place: Place) -> tuple[Finding, ...]:
        return tuple(self._sentence(self._case(analysis, place)))

    def _case(self, analysis: Analysis, place: Place) -> Case:
        return Case(analysis, analysis.best.form.walk(), place, self._stages, self._policy)

    def _sentence(self, case: Case) -> Iterator[Finding]:
        sentence = case.analysis.sentence
        found = [(check, severity, fault) for check, severity in self._checks for fault in check.find(case)]
        counts = Counter(check.rule for check, _, _ in found)
        trials: dict[tuple[Edit, ...], list[Case]] = {}
        for check, severity, fault in found:
            shown = case.shown(sentence.start, sentence.end), case.shown(fault.start, fault.end)
            occurrence = Occurrence(check.rule, *shown)
            if occurrence not in self._policy.ignored:
                fixes = tuple(self._sound_fixes(case, check, fault, counts, trials))
                yield Finding(
                    check.rule, severity, fault.message, fault.start, fault.end, fixes, fault.choices, occurrence
                )

    def _sound_fixes(
        self, case: Case, check: Check, fault: Fault, counts: Counter[str], trials: dict[tuple[Edit, ...], list[Case]]
    ) -> Iterator[Fix]:
        offered = set()
        for fix in fault.fixes if len(trials) < _MOST_TRIALS else ():
            if fix.edits and fix.edits not in offered:
                offered.add(fix.edits)
                if fix.edits not in trials:
                    trials[fix.edits] = self._after(case, fix.edits)
                if self._improves(case, trials[fix.edits], check, counts):
                    yield fix

    def _after(self, case: Case, edits: Sequence[Edit]) -> list[Case]:
        """The sentences that the edits make of this one."""
        old, stages = case.analysis.sentence, self._stages
        local = [Edit(edit.start - old.start, edit.end - old.start, edit.text) for edit in edits]
        prose = edited(excerpt(old.prose, old.start, old.end), local)
        spans = split_sentences(prose.text, stages.language.splitting)
        before, cases = case.analysis.best.form.referent, list[Case]()
        for start, end in spans:
            analysis = stages.analyser.analyse(Sentence(prose, start, end, old.role), before)
            place = replace(case.place, number=case.place.number + len(cases), total=case.place.total + len(spans) - 1)
            cases.append(self._case(analysis, place))
            before = analysis.best.form
        return cases

    def _improves(self, case: Case, results: Sequence[Case], mended: Check, counts: Counter[str]) -> bool:
        """The fault is gone, the grammar reads the result no worse, and no warning is new."""
        if case.analysis.is_whole and not all(result.analysis.is_whole for result in results):
            return False
        for check, severity in self._checks:
            if check is paragraph_length.CHECK:
                # Its one finding may stand on another sentence of the block.
                was, now = (any(map(paragraph_length.is_too_long, cases)) for cases in ([case], results))
                if severity in _LOUD and now and not was:
                    return False
            elif severity in _LOUD or check is mended:
                allowed = counts[check.rule] - (check is mended and not check.gradual)
                if sum(1 for result in results for _ in check.find(result)) > allowed:
                    return False
        return True
