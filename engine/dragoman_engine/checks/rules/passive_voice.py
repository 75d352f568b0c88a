"""A passive with an auxiliary. `standard` flags only one that names its actor, which is sure to turn round."""

from collections.abc import Iterator

from dragoman_engine.analysis.analyser import PASSIVE_RULES
from dragoman_engine.checks.check import Case, Check, Fault
from dragoman_engine.checks.fixes.rewrites import rewrites
from dragoman_engine.checks.remnants import remnants
from dragoman_engine.checks.spans import helpers, verb_group

_RULE = "passive-voice"
_MESSAGE = "This verb is passive. Say who or what does the action, or give an order."


def _find(case: Case) -> Iterator[Fault]:
    auxiliaries = case.option("passive-auxiliaries")
    for node in case.matching("flagged-passive" if case.policy.is_strict else "passive-with-actor"):
        if (not auxiliaries or helpers(node, auxiliaries)) and not case.holds("state-of-mind", node):
            yield Fault(_MESSAGE, *verb_group(node), rewrites(case, _RULE, node))
    for span in remnants(case, PASSIVE_RULES, "participle-accounted-for"):
        yield Fault(_MESSAGE, *span)


CHECK = Check(_RULE, "hint", _find)
