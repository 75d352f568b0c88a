"""Proposes wordings: runs of the engine's words, each with what a correction has in its place."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from dragoman_engine.analysis.tokens import UNIT
from dragoman_engine.learning.examples import Example, Pair
from dragoman_engine.learning.words import Proposal
from dragoman_engine.meaning.form import NOUN
from dragoman_engine.phrasing.correspondence import Correspondence, Counterpart
from dragoman_engine.phrasing.row import has_letters
from dragoman_engine.phrasing.swaps import fits, is_fair_swap, new_text
from dragoman_kb.lessons.lesson import Lesson, LessonKind
from dragoman_kb.lessons.wordings import ENCLOSED

_MOST_CONTEXT = 2
_SHOWN_SLOT = "{…}"
_LONGEST_RUN, _MOST_ITEMS = 12, 7
_SLOT = re.compile(r"\{(\d)(?::\w+)?\}")


@dataclass(frozen=True, slots=True, order=True)
class Swap:
    """The two texts of a wording."""

    old: str
    new: str

    @property
    def is_of_signs(self) -> bool:
        return not has_letters(_SLOT.sub("", self.old + self.new))

    def lesson(self, pair: Pair) -> Lesson:
        old, new = (_SLOT.sub(_SHOWN_SLOT, text) for text in (self.old, self.new))
        summary = f"Write ‘{new}’ in place of ‘{old}’" if old != new else f"Keep ‘{old}’"
        return pair.lesson(LessonKind.WORDING, self.old, self.new, summary)


@dataclass(frozen=True, slots=True)
class _Filler:
    kind: str
    cells: range
    counterpart: Counterpart


def wording_proposals(example: Example, pair: Pair) -> Iterator[Proposal]:
    """One correction can change signs, or a wording that was learned before. Any other wording needs several."""
    rules = example.now.derivation.wordings
    used = [w.subject for w in pair.knowledge.lessons if w.kind is LessonKind.WORDING and f"lesson {w.id}" in rules]
    found = [swap for swap in swaps(example.by_rules()) if swap.is_of_signs or swap.old in used]
    found += [Swap(old, _without_kinds(old)) for old in used]
    for swap in sorted(found, key=lambda swap: (len(UNIT.findall(swap.old)), swap)):
        yield Proposal((swap.lesson(pair),))


def swaps(match: Correspondence, *, only_signs: bool = False) -> set[Swap]:
    cells, found = match.row.cells, set()
    fillers = [
        _Filler(kind, range(first, last), counterpart)
        for first, slots in match.row.slots.items()
        for kind, last in slots
        if first in match.links and last - 1 in match.links
        for counterpart in _own_counterparts(match, first, last)
    ]
    for run in _runs(match):
        inside = [one for one in fillers if run.start <= one.cells.start and one.cells.stop <= run.stop]
        for counterpart in match.counterparts(run.start, run.stop):
            for slots in _slot_choices(inside, len(run)) if fits(match, run, counterpart) else ():
                fixed = (cells[at] for at in run if not any(at in slot.cells for slot in slots))
                if not only_signs or all(cell.is_sign for cell in fixed):
                    found.add(_swap(match, run, counterpart, slots))
    return {swap for swap in found if swap and (swap.is_of_signs or not only_signs)}


def _own_counterparts(match: Correspondence, first: int, last: int) -> list[Counterpart]:
    """What fills a slot runs from the like of its first word to that of its last."""
    start, end = match.links[first].first, match.links[last - 1].last
    inside = [link for index in range(first, last) if (link := match.links.get(index))]
    is_whole = all(start <= link.first and link.last <= end for link in inside)
    is_alone = all(owner is None or first <= owner < last for owner in match.owners[start:end])
    return [Counterpart(start, end)] * (is_whole and is_alone)


def _runs(match: Correspondence) -> Iterator[range]:
    """Those that have a change near each end."""
    size = len(match.row.cells)
    is_changed = [not _stays(match, index) for index in range(size)]
    for first in range(size):
        for last in range(first + 1, min(size, first + _LONGEST_RUN) + 1):
            changes = is_changed[first:last]
            if any(changes[:_MOST_CONTEXT]) and any(changes[-_MOST_CONTEXT:]):
                yield range(first, last)


def _stays(match: Correspondence, index: int) -> bool:
    """The correction has the word with the same capitals, and between the same neighbours."""
    cells, link = match.row.cells, match.links.get(index)
    if (
        link is None
        or not link.is_same
        or (index and cells[index].text.strip() != match.between(link.first, link.last))
    ):
        return False
    around = [*match.owners[: link.first][-1:], *match.owners[link.last :][:1]]
    return around == [beside for beside in (index - 1, index + 1) if 0 <= beside < len(cells)]


def _slot_choices(fillers: Sequence[_Filler], size: int) -> Iterator[list[_Filler]]:
    """No slot; a slot for each label, name and number; and those with one quotation or noun phrase as a slot too."""
    fillers = [one for one in fillers if len(one.cells) < size]
    atomic = [one for one in fillers if one.kind not in (NOUN, ENCLOSED)]
    yield []
    if atomic:
        yield atomic
    for wide in (one for one in fillers if one not in atomic):
        yield [wide, *(one for one in atomic if one.cells.start not in wide.cells)]


def _swap(match: Correspondence, run: range, counterpart: Counterpart, slots: list[_Filler]) -> Swap | None:
    row, cells = match.row, match.row.cells
    if len(run) - sum(len(slot.cells) - 1 for slot in slots) > _MOST_ITEMS:
        return None
    slots = sorted(slots, key=lambda slot: slot.cells.start)
    if any(slot.kind == ENCLOSED and (slot.cells.start == run.start or slot.cells.stop == run.stop) for slot in slots):
        return None
    old, new = row.between(run.start, run.stop), new_text(match, run.start, counterpart)
    old_at, new_at = cells[run.start].start, match.spans[counterpart.first][0]
    if "{" in old + new:
        return None
    numbered = list(enumerate(slots, 1))
    for number, slot in reversed(numbered):
        start, end = cells[slot.cells.start].start - old_at, cells[slot.cells.stop - 1].end - old_at
        old = f"{old[:start]}{{{number}:{slot.kind}}}{old[end:]}"
    for number, slot in sorted(numbered, key=lambda item: -item[1].counterpart.first):
        start, end = match.spans[slot.counterpart.first][0] - new_at, match.spans[slot.counterpart.last - 1][1] - new_at
        new = f"{new[:start]}{{{number}}}{new[end:]}"
    differs = UNIT.findall(_without_kinds(old)) != UNIT.findall(new)
    return Swap(old, new) if differs and is_fair_swap(_SLOT.sub(" ", old), _SLOT.sub(" ", new), row.language) else None


def _without_kinds(old: str) -> str:
    return _SLOT.sub(r"{\1}", old)
