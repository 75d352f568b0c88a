"""The commands that store corrections and lessons. Runs on the event loop, and leaves the engine to the worker."""

import asyncio
from collections.abc import Coroutine, Sequence
from typing import Any

from lsprotocol.types import MessageType
from pygls.exceptions import JsonRpcException, JsonRpcInvalidParams

from dragoman_kb.lessons.lesson import Lesson
from dragoman_kb.project.pending import QUESTIONED, QUEUED
from dragoman_server.log import log_failure
from dragoman_server.lsp.client import path_of
from dragoman_server.lsp.learning.offers import Reach, weigh
from dragoman_server.lsp.learning.requests import Request
from dragoman_server.lsp.learning.showing import refresh_review, show_changes, show_review
from dragoman_server.lsp.learning.subjects import Subject, Subjects
from dragoman_server.lsp.protocol import RequestFailedError
from dragoman_server.lsp.session import Session
from dragoman_server.lsp.worker import Job, Urgency
from dragoman_server.teaching.library import name_in
from dragoman_server.teaching.queue import Rough, queue_rough, rough_sentences
from dragoman_server.teaching.review import Review
from dragoman_server.teaching.teacher import Teacher, class_of

_STORE, _DISCARD = "Store it", "Discard it"
_LEARN, _SHOW, _SKIP = "Learn", "Show the sentences", "This sentence only"
_PROMPT_ANSWER_SECONDS = 1


class Commands:
    def __init__(self, session: Session) -> None:
        self._session, self._client = session, session.client
        self.subjects = Subjects(session)
        self._dialogues: set[asyncio.Task[None]] = set()

    async def correct(self, request: Request) -> None:
        """Returns once the correction is on disk. Whatever needs the writer's answer goes on after that."""
        if request.text is None:
            raise JsonRpcInvalidParams("the translation is empty")
        subject = await self._find(request)
        teacher, submission = subject.teacher, subject.submission
        if question := await self._session.call(lambda: teacher.question(submission)):
            await asyncio.wait([self._begin(self._confirm(subject, question))], timeout=_PROMPT_ANSWER_SECONDS)
            return
        mode = request.learning or teacher.workbench.configuration.settings.learning
        await self._approve(subject, (), "" if mode == "off" else QUEUED)
        if mode == "auto":
            await self._take_lessons(subject, asking=False)
        elif mode == "ask":
            self._begin(self._take_lessons(subject, asking=True))

    async def accept(self, request: Request) -> None:
        """Approves the text and stores the given lessons, which the writer has chosen."""
        subject = await self._find(request)
        await self._approve(subject, request.lessons, "")
        if self._session.review(request.uri):
            learned = "".join(f"; learned: {lesson.summary}" for lesson in request.lessons)
            self._client.tell(f"approved “{subject.submission.correction.text}”{learned}")
        if subject.entry.is_edited or subject.entry.target != subject.submission.correction.text:
            self._begin(self._classify(subject))

    async def undo(self, request: Request) -> None:
        await self._session.call(lambda: self.subjects.teacher(request.uri).project.store.undo(request.ids))
        self._session.follow_projects(Urgency.AWAITED)

    async def review(self, request: Request) -> dict[str, object]:
        return await show_review(self._session, await self._find(request))

    async def show_changes(self, request: Request) -> None:
        await show_changes(self._session, self.subjects, await self._find(request), request.lessons)

    def queue_rough_sentences(self, uri: str) -> Job[None]:
        """In the mode `later`, a saved document's rough sentences take the place of its earlier ones."""
        document = self._session.find(uri)
        if document is None:
            return
        blocks = document.read(document.version).blocks
        if document.project.workbench.configuration.settings.learning != "later":
            return
        teacher, rough = self.subjects.teacher(uri), list[Rough]()
        for passage in (placed.block.passage for placed in blocks):
            rough += rough_sentences(passage, document.translations(passage, teacher.target))
            yield Urgency.BACKGROUND
        queue_rough(teacher.project.store, teacher.codes, name_in(teacher.project.folder, path_of(uri)), rough)

    async def _find(self, request: Request) -> Subject:
        return await self._session.call(lambda: self.subjects.find(request))

    async def _approve(self, subject: Subject, lessons: Sequence[Lesson], error_class: str) -> None:
        teacher, submission = subject.teacher, subject.submission

        def store() -> None:
            if problem := teacher.problem_of(lessons):
                raise RequestFailedError(problem)
            teacher.approve([submission])
            teacher.learn(lessons)
            teacher.classify([(submission, error_class)])

        try:
            await self._session.call(store)
        finally:
            self._session.follow_projects(Urgency.AWAITED)
        self._begin(self._settle_review(subject))

    async def _settle_review(self, subject: Subject) -> None:
        """An edit that stayed in the review file could later be learned again, over a newer correction."""
        review = Review(await self._session.call(lambda: self._renewed(subject)))
        if review.path.exists():
            await refresh_review(self._session, review, ())

    async def _classify(self, subject: Subject) -> None:
        """What the accepted lessons leave unexplained goes on the pending list."""

        def classify() -> None:
            teacher = self._renewed(subject)
            if teacher.workbench.configuration.settings.learning != "off":
                (outcome,) = teacher.study([subject.submission])
                teacher.classify([(subject.submission, class_of(outcome))])

        await self._session.call(classify)

    async def _confirm(self, subject: Subject, question: str) -> None:
        """An editor that cannot ask gives no answer. The correction is then kept for its sentence, as in a batch."""
        text = subject.submission.correction.text
        answer = await self._client.ask(f"{question} Store “{text}” all the same?", (_STORE, _DISCARD))
        if answer == _STORE or (answer is None and not self._client.asks):
            await self._approve(subject, (), QUESTIONED)
            if answer is None:
                self._client.tell(f"{question} It is stored, and teaches nothing.", MessageType.Warning)
        elif answer is None:
            self._client.tell(f"“{text}” was not stored. {question}", MessageType.Warning)

    async def _take_lessons(self, subject: Subject, *, asking: bool) -> None:
        """A correction stays queued while one of its offers has no answer."""
        teacher, submission = subject.teacher, subject.submission
        (outcome,) = await self._session.call(lambda: teacher.study([submission]))
        if asking:
            for reaches in await self._session.run(weigh(self.subjects, subject, outcome)):
                if (chosen := await self._choose(subject, reaches)) is None:
                    return
                await self._learn(subject, chosen)
        else:
            await self._learn(subject, [offer.lesson for offer in outcome.offers if offer.safe])
        await self._session.call(lambda: teacher.classify([(submission, class_of(outcome))]))

    async def _choose(self, subject: Subject, reaches: Sequence[Reach]) -> list[Lesson] | None:
        first, *others = reaches
        choices = {_LEARN: [first.lesson], **{reach.title: [reach.lesson] for reach in others}, _SKIP: []}
        titles = [*choices, *[_SHOW] * bool(first.effect.changes)]
        while (answer := await self._client.ask(f"{first.title}?", titles)) == _SHOW:
            await show_changes(self._session, self.subjects, subject, [first.lesson])
            titles.remove(_SHOW)
        return choices.get(answer or "")

    async def _learn(self, subject: Subject, lessons: Sequence[Lesson]) -> None:
        await self._session.call(lambda: subject.teacher.learn(lessons))
        self._session.follow_projects(Urgency.AWAITED)

    def _renewed(self, subject: Subject) -> Teacher:
        """The subject's teacher, with what has been stored since."""
        return self.subjects.teacher(subject.teacher.project.settings_path.as_uri(), subject.teacher.target)

    def _begin(self, dialogue: Coroutine[Any, Any, None]) -> asyncio.Task[None]:
        """No request waits for it, so its failure needs a message of its own."""

        async def report() -> None:
            try:
                await dialogue
            except JsonRpcException as error:
                self._client.tell(error.message, MessageType.Error)
            except Exception as error:
                self._client.tell(log_failure("learning from a correction", error), MessageType.Error)

        task = asyncio.create_task(report())
        self._dialogues.add(task)
        task.add_done_callback(self._dialogues.discard)
        return task
