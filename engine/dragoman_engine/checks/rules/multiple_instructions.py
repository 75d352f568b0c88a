"""Orders in one sentence that are carried out one after the other."""

from collections.abc import Iterator

from dragoman_engine.checks.check import Case, Check, Fault
from dragoman_engine.checks.fixes.splitting import split
from dragoman_engine.checks.policy import OFF


def _find(case: Case) -> Iterator[Fault]:
    """One finding for the sentence, from the conjunction to the second order."""
    for node in case.matching("further-instruction")[:1]:
        if conjunction := node.up:
            start = conjunction.start if conjunction.start < node.start and conjunction.entry else node.start
            message = "This is a further instruction. Give each action a sentence or a step of its own."
            yield Fault(message, start, node.end, split(case, conjunction))


CHECK = Check("multiple-instructions", OFF, _find)
