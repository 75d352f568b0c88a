"""A condition that the reader meets only after the order that depends on it."""

from collections.abc import Iterator

from dragoman_engine.checks.check import Case, Check, Fault
from dragoman_engine.checks.fixes.rewrites import rewrites
from dragoman_engine.checks.spans import extent

_RULE = "condition-first"


def _find(case: Case) -> Iterator[Fault]:
    for node in case.matching("late-condition"):
        if node.up is not None and node.start > node.up.start:
            message = "Put the condition before the instruction, so that the reader knows it before acting."
            yield Fault(message, *extent(node), rewrites(case, _RULE, node))


CHECK = Check(_RULE, "hint", _find)
