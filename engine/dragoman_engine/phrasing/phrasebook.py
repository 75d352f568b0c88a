"""Finds a project's wordings in a written sentence, and applies them. The longest goes first."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from dragoman_engine.analysis.tokens import UNIT
from dragoman_engine.phrasing.changes import Change, applied, change, compatible
from dragoman_engine.phrasing.row import Row
from dragoman_engine.synthesis.synthesiser import Synthesis
from dragoman_kb.language import Language
from dragoman_kb.lessons.wordings import Slot, Wording


@dataclass(slots=True)
class _Branch:
    """A node of the trie."""

    after: dict[str | Slot, "_Branch"] = field(default_factory=dict)
    wordings: list[Wording] = field(default_factory=list)
    has_slots: bool = False


class Phrasebook:
    def __init__(self, wordings: Iterable[Wording]) -> None:
        self._root = _Branch()
        for wording in wordings:
            branch = self._root
            for part in wording.old:
                for step in UNIT.findall(part) if isinstance(part, str) else [part]:
                    branch.has_slots |= isinstance(step, Slot)
                    branch = branch.after.setdefault(step, _Branch())
            branch.wordings.append(wording)

    def reworded(self, synthesis: Synthesis, language: Language, used: list[str]) -> Synthesis:
        if not self._root.after:
            return synthesis
        row = Row(synthesis, language)
        changes = in_force(self.changes(row))
        used += (one.origin for one in changes)
        return applied(row, changes)

    def changes(self, row: Row) -> list[Change]:
        """All that are possible, though they may overlap."""
        found = (
            change(row, range(first, last), slots, wording.new, wording.name)
            for first in range(len(row.cells))
            for wording, last, slots in _matches(row, self._root, first, ())
        )
        return [one for one in found if one]


def in_force(changes: Iterable[Change]) -> list[Change]:
    return compatible(sorted(changes, key=lambda one: (-len(one.seen), min(one.seen, default=0), one.origin)))


def _matches(
    row: Row, branch: _Branch, at: int, slots: tuple[range, ...]
) -> Iterator[tuple[Wording, int, tuple[range, ...]]]:
    yield from ((wording, at, slots) for wording in branch.wordings)
    if at == len(row.cells):
        return
    further: _Branch | None = branch
    for unit in row.cells[at].units:
        further = further and further.after.get(unit)
    if further:
        yield from _matches(row, further, at + 1, slots)
    for kind, last in row.slots.get(at, ()) if branch.has_slots else ():
        if further := branch.after.get(Slot(kind)):
            yield from _matches(row, further, last, (*slots, range(at, last)))
