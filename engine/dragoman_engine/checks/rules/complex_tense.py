"""A perfect or a progressive, in a language that has simple tenses to take their place."""

from collections.abc import Iterator

from dragoman_engine.analysis.analyser import ASPECT_RULES
from dragoman_engine.checks.check import Case, Check, Fault
from dragoman_engine.checks.fixes.rewrites import rewrites
from dragoman_engine.checks.policy import OFF
from dragoman_engine.checks.remnants import remnants
from dragoman_engine.checks.spans import helpers, verb_group

_RULE = "complex-tense"
_MESSAGE = "Use a simple tense: the present, the past or the future."


def _find(case: Case) -> Iterator[Fault]:
    for node in case.matching(_RULE):
        if helpers(node):
            yield Fault(_MESSAGE, *verb_group(node), rewrites(case, _RULE, node))
    for span in remnants(case, ASPECT_RULES, "aspect-accounted-for") if not case.analysis.is_whole else ():
        yield Fault(_MESSAGE, *span)


CHECK = Check(_RULE, OFF, _find)
