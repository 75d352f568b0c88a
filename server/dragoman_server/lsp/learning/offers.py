"""The lessons that a correction offers, each with what it would change."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass

from dragoman_engine.learning.corrections import Outcome
from dragoman_engine.prose import Passage
from dragoman_kb.lessons.lesson import Lesson
from dragoman_server.lsp.learning.requests import Json
from dragoman_server.lsp.learning.subjects import Subject, Subjects
from dragoman_server.lsp.worker import Job, Urgency
from dragoman_server.teaching.effects import Change, Effect, candidates, changes_in
from dragoman_server.teaching.teacher import lesson_json

FOR_A_COUNT, FOR_A_LIST = 60, 1_000
"""How many passages are translated again, at most, to tell what a lesson changes."""
_AT_A_TIME = 4


@dataclass(frozen=True, slots=True)
class Reach:
    lesson: Lesson
    effect: Effect

    @property
    def title(self) -> str:
        return f"{self.lesson.summary} ({self.effect.phrase})"

    def json(self) -> Json:
        changes = [asdict(change) for change in self.effect.changes]
        described = {"title": self.title, "changes": changes, "complete": self.effect.is_complete}
        return {"lesson": lesson_json(self.lesson), **described}


def weigh(subjects: Subjects, subject: Subject, outcome: Outcome) -> Job[list[list[Reach]]]:
    """The reaches of each offer, the recommended one first."""
    offers: list[list[Reach]] = []
    for offer in outcome.offers:
        offers.append([])
        for lesson in (offer.lesson, *offer.other_reaches):
            effect = yield from effect_of(subjects, subject, [lesson], FOR_A_COUNT)
            offers[-1].append(Reach(lesson, effect))
    return offers


def effect_of(subjects: Subjects, subject: Subject, lessons: Sequence[Lesson], most: int) -> Job[Effect]:
    touched: dict[Passage, None] = {}
    for own in subjects.passages(subject.teacher):
        touched |= dict.fromkeys(candidates(subject.teacher, lessons, own))
        if len(touched) > most:
            break
        yield Urgency.AWAITED
    passages, changes = list(touched)[:most], dict[str, Change]()
    for first in range(0, len(passages), _AT_A_TIME):
        found = changes_in(subject.teacher, lessons, passages[first : first + _AT_A_TIME])
        changes |= {change.source: change for change in found if change.source != subject.entry.source}
        yield Urgency.AWAITED
    return Effect(tuple(changes.values()), len(touched) <= most)
