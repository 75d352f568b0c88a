"""A warning that starts with neither an order nor a condition."""

from collections.abc import Iterator

from dragoman_engine.checks.check import Case, Check, Fault
from dragoman_engine.checks.places import announcement
from dragoman_engine.checks.policy import OFF
from dragoman_engine.checks.spans import extent
from dragoman_engine.prose import Role


def _find(case: Case) -> Iterator[Fault]:
    if case.place.kind is not Role.WARNING or case.place.number:
        return
    _, length = announcement(case.analysis, case.stages)
    for first in case.analysis.chart.tokens[length : length + 1]:
        openings = [extent(node) for node in case.matching("warning-opening") if node.start >= first.start]
        statements = [node.start for node in case.matching("main-statement") if node.start >= first.start]
        # With no whole analysis, only a statement that was found is evidence.
        is_late = not openings or min(openings)[0] > min(statements, default=len(case.text))
        if is_late and (statements or case.analysis.is_whole):
            message = "Start the warning with what to do, or with when it applies. Then explain the risk."
            yield Fault(message, first.start, case.analysis.sentence.end)


CHECK = Check("warning-form", OFF, _find)
