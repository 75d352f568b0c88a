"""Stores corrections, and what is learned from them."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import asdict

from dragoman_engine.learning import learner
from dragoman_engine.learning.corrections import Correction, Outcome
from dragoman_engine.learning.examples import Example, Pair
from dragoman_engine.learning.questions import question
from dragoman_engine.prose import Passage, Prose, excerpt
from dragoman_engine.translation.exact import memory_key, passage_key
from dragoman_kb.lessons.lesson import Lesson
from dragoman_kb.project.memory import Approved
from dragoman_kb.project.pending import QUESTIONED, Pending
from dragoman_kb.project.root import Project
from dragoman_kb.project.store import Store
from dragoman_server.teaching.units import Submission
from dragoman_server.workbench import Workbench


class Teacher:
    """For one target language. The first thing that is stored makes the project, and `notify` is told."""

    def __init__(self, workbench: Workbench, project: Project, target: str, notify: Callable[[str], None]) -> None:
        self.workbench, self.project, self.target = workbench, project, target
        self.codes = workbench.source, target
        self.memory = workbench.knowledge.memory
        """As it was before this teacher stored anything."""
        self._engine, self._notify = workbench.engine, notify

    def own_store(self) -> Store:
        return self.workbench.configuration.own_project(self.project.folder, self._notify).store

    def study(self, submissions: Sequence[Submission]) -> list[Outcome]:
        return learner.study(self._engine, [submission.correction for submission in submissions], *self.codes)

    def question(self, submission: Submission) -> str:
        """Why the correction of one sentence looks like a mistake. This costs less than a study."""
        correction, pair = submission.correction, Pair(self._engine, *self.codes)
        analysis = self._engine.sentence_at(correction.passage, correction.offset or 0, self.workbench.source)
        return question(Example(pair, analysis, correction.text, correction.reason), pair) if analysis else ""

    def approve(self, submissions: Iterable[Submission], *, in_context: bool = True) -> None:
        """Without `in_context` no sentence is analysed, which a large memory could not afford."""
        approvals: list[Approved] = []
        for submission in submissions:
            correction = submission.correction
            if submission.context is not None:
                approvals.append(Approved(self.source_of(correction), correction.text, submission.context))
            elif in_context or correction.offset is not None:
                approvals += learner.approvals(self._engine, correction, *self.codes)
            else:
                approvals += self._unanalysed(correction)
        if approvals:
            self.own_store().approve(*self.codes, approvals)

    def learn(self, lessons: Sequence[Lesson]) -> None:
        if lessons:
            self.own_store().change_lessons(lessons)

    def learn_recommended(self, submissions: Sequence[Submission]) -> tuple[list[Outcome], list[Lesson]]:
        """Stores each lesson on offer, and lists as pending what none explains. Gives an outcome for each pair."""
        outcomes = self.study(submissions)
        lessons = list({offer.lesson.key: offer.lesson for outcome in outcomes for offer in outcome.offers}.values())
        self.learn(lessons)
        self.classify(zip(submissions, map(class_of, outcomes), strict=True))
        return outcomes, lessons

    def problem_of(self, lessons: Sequence[Lesson]) -> str:
        """Why one of the lessons cannot be used, if that is so."""
        knowledge = self.workbench.knowledge
        with knowledge.trying(lessons):
            return next(filter(None, (knowledge.lesson_problems.get(lesson.key) for lesson in lessons)), "")

    def classify(self, classes: Iterable[tuple[Submission, str]]) -> None:
        """Puts each correction on the pending list under its class. With no class, it leaves the list."""
        entries = [self._pending(submission, name) for submission, name in classes]
        added = [entry for entry in entries if entry.error_class]
        (self.own_store() if added else self.project.store).change_pending(added, {entry.key for entry in entries})

    def _pending(self, submission: Submission, error_class: str) -> Pending:
        correction = submission.correction
        sentence, paragraph = self.source_of(correction), passage_key(correction.passage.prose)
        context = paragraph if paragraph != sentence else ""
        return Pending(*self.codes, error_class, sentence, correction.text, submission.document, context)

    def source_of(self, correction: Correction) -> str:
        passage, offset = correction.passage, correction.offset
        analysis = None if offset is None else self._engine.sentence_at(passage, offset, self.workbench.source)
        return memory_key(analysis.sentence) if analysis else passage_key(passage.prose)

    def _unanalysed(self, correction: Correction) -> list[Approved]:
        prose, text = correction.passage.prose, correction.text
        whole = Approved(passage_key(prose), text)
        sources = self._engine.sentences(correction.passage, self.workbench.source)
        targets = self._engine.sentences(Passage(Prose(text)), self.target) if sources[1:] else []
        parts = zip(sources, targets, strict=True) if len(sources) == len(targets) else ()
        return [*(Approved(passage_key(excerpt(prose, *span)), text[slice(*own)]) for span, own in parts), whole]


def lesson_json(lesson: Lesson) -> dict[str, str]:
    return {**asdict(lesson), "kind": lesson.kind.value, "id": lesson.id}


def class_of(outcome: Outcome) -> str:
    """That of the pending list. Empty for a correction that is explained."""
    return QUESTIONED if outcome.question else outcome.pending.value if outcome.pending else ""
