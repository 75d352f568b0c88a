"""A passive with an auxiliary. `standard` flags only one that names its actor, which is sure to turn round."""

from collections.abc import Iterator

from dragoman_engine.analysis.analyser import Analysis
from dragoman_engine.checks.check import Check, Fault
from dragoman_engine.checks.policy import Policy
from dragoman_engine.stages import Stages


def _find(analysis: Analysis, stages: Stages, policy: Policy) -> Iterator[Fault]:
    is_flagged = stages.conditions.written("passive-clause" if policy.is_strict else "passive-clause subj")
    for node in analysis.best.form.walk():
        if is_flagged(node):
            yield Fault("This verb is passive. Say who or what does the action, or give an order.", *node.span())


CHECK = Check("passive-voice", "hint", _find)
