"""An order in a note, where a reader who follows the steps will not look for it."""

from collections.abc import Iterator

from dragoman_engine.checks.check import Case, Check, Fault
from dragoman_engine.checks.policy import OFF
from dragoman_engine.checks.spans import verb_group
from dragoman_engine.prose import Role


def _find(case: Case) -> Iterator[Fault]:
    for node in case.matching("order-to-act")[:1] if case.place.kind is Role.NOTE else ():
        yield Fault("A note only informs. Make this instruction a step, or a warning.", *verb_group(node))


CHECK = Check("note-instruction", OFF, _find)
