"""A word that no layer of the knowledge base has. Names, labels and code are not words."""

from collections.abc import Iterator

from dragoman_engine.analysis.analyser import Analysis
from dragoman_engine.checks.check import Check, Fault
from dragoman_engine.checks.policy import Policy
from dragoman_engine.stages import Stages


def _find(analysis: Analysis, _stages: Stages, _policy: Policy) -> Iterator[Fault]:
    for node in analysis.best.form.walk():
        if node.guessed:
            message = f"“{node.text}” is not in the vocabulary. Check its spelling, or add it to the project's terms."
            yield Fault(message, node.start, node.end)


CHECK = Check("unknown-word", "hint", _find)
