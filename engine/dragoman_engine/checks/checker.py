"""Applies the rules to one sentence."""

from collections.abc import Iterator

from dragoman_engine.analysis.analyser import Analysis
from dragoman_engine.checks import outside_grammar, passive_voice, preferred_term, sentence_length, unknown_word
from dragoman_engine.checks.policy import OFF, Policy
from dragoman_engine.prose import excerpt, plain
from dragoman_engine.results import Finding, Occurrence
from dragoman_engine.stages import Stages

CHECKS = (preferred_term.CHECK, unknown_word.CHECK, sentence_length.CHECK, passive_voice.CHECK, outside_grammar.CHECK)


def check_sentence(analysis: Analysis, stages: Stages, policy: Policy) -> Iterator[Finding]:
    for check in CHECKS:
        severity = policy.severity(check.rule, check.standard_severity)
        for fault in check.find(analysis, stages, policy) if severity != OFF else ():
            sentence = analysis.sentence
            spans = ((sentence.start, sentence.end), (fault.start, fault.end))
            occurrence = Occurrence(check.rule, *(plain(excerpt(sentence.prose, *span)) for span in spans))
            if occurrence not in policy.ignored:
                yield Finding(check.rule, severity, fault.message, fault.start, fault.end, fault.fixes, (), occurrence)
