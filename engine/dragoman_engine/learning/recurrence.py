"""Chooses the wordings that recur in many corrections, and that together bring the engine nearest to them."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from dragoman_engine.learning.examples import Example, Pair
from dragoman_engine.learning.wordings import Swap, swaps
from dragoman_engine.phrasing.changes import Change, changed_text
from dragoman_engine.phrasing.phrasebook import Phrasebook, in_force
from dragoman_engine.phrasing.row import Row
from dragoman_engine.translation.diff import Likeness
from dragoman_kb.lessons.lesson import Lesson
from dragoman_kb.lessons.wordings import parse_wording

_AGREEING_PAIRS = 2
_LEAST_SHARE, _LEAST_SHARE_FOR_SIGNS = 0.4, 0.1
_MOST_SAMPLED = 24


@dataclass(frozen=True, slots=True)
class Recurring:
    lesson: Lesson
    teacher: Example
    is_safe: bool


class _Trial:
    """One sentence, with the changes that the wordings chosen so far make to it."""

    def __init__(self, example: Example, row: Row, changes: list[Change]) -> None:
        self.row, self.changes, self._likeness = row, changes, Likeness(example.approved)
        self._size = len(example.approved)
        self._worth = self._worth_of(changes)

    def _worth_of(self, changes: list[Change]) -> float:
        return self._size * self._likeness(changed_text(self.row, in_force(changes)))

    def gain(self, changes: list[Change]) -> float:
        return self._worth_of(self.changes + changes) - self._worth

    def take(self, changes: list[Change]) -> None:
        self.changes += changes
        self._worth = self._worth_of(self.changes)


def recurring_wordings(
    pair: Pair, examples: Sequence[Example], teachers: set[Example], *, only_signs: bool = False
) -> Iterator[Recurring]:
    """Each has one of `teachers` among the pairs that show it."""
    matches = [example.by_rules() for example in examples]
    witnesses: dict[Swap, list[Example]] = {}
    for example, match in zip(examples, matches, strict=True):
        for swap in swaps(match, only_signs=only_signs):
            witnesses.setdefault(swap, []).append(example)
    known = {lesson.key for lesson in pair.knowledge.lessons}
    candidates = [
        swap
        for swap, shown in sorted(witnesses.items())
        if len(shown) >= _AGREEING_PAIRS and not teachers.isdisjoint(shown)
    ]
    trials = [_Trial(e, m.row, pair.target.phrasebook.changes(m.row)) for e, m in zip(examples, matches, strict=True)]
    places = _places(candidates, trials)
    ranked = []
    for swap in candidates:
        count, sample = len(witnesses[swap]), list(places[swap].items())[:_MOST_SAMPLED]
        least = _LEAST_SHARE_FOR_SIGNS if swap.is_of_signs else _LEAST_SHARE
        if len(sample) >= _AGREEING_PAIRS and count >= least * len(places[swap]):
            gain = sum(trial.gain(changes) for trial, changes in sample) * len(places[swap]) / len(sample)
            ranked += [(-gain * count / (count + 1), len(swap.old), swap)] * (gain > 0)
    for _, _, swap in sorted(ranked):
        lesson = swap.lesson(pair)
        gains = [trial.gain(changes) for trial, changes in places[swap].items()] if lesson.key not in known else []
        signs = Counter((gain > 0) - (gain < 0) for gain in gains)
        if sum(gains) > 0 and signs[1] >= _AGREEING_PAIRS and signs[1] > signs[-1]:
            known.add(lesson.key)
            for trial, changes in places[swap].items():
                trial.take(changes)
            yield Recurring(lesson, next(e for e in witnesses[swap] if e in teachers), not signs[-1])


def _places(candidates: Sequence[Swap], trials: Sequence[_Trial]) -> dict[Swap, dict[_Trial, list[Change]]]:
    """What each wording would do to each sentence that it fits."""
    book = Phrasebook(parse_wording(str(number), swap.old, swap.new) for number, swap in enumerate(candidates))
    places: dict[Swap, dict[_Trial, list[Change]]] = {swap: {} for swap in candidates}
    for trial in trials:
        for change in book.changes(trial.row):
            places[candidates[int(change.origin)]].setdefault(trial, []).append(change)
    return places
