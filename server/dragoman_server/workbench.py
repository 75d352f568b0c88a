"""An engine set up for one project. The commands, the language server and the API ask their questions here."""

from collections.abc import Callable, Sequence
from copy import copy
from pathlib import Path
from typing import Self, TypeVar

from dragoman_engine.engine import Engine
from dragoman_engine.moving import moved_finding, moved_translation
from dragoman_engine.prose import Passage, Prose, excerpt, plain
from dragoman_engine.results import Finding, Grade, Occurrence, Translation
from dragoman_kb.errors import KnowledgeError
from dragoman_kb.knowledge import KnowledgeBase
from dragoman_kb.lessons.lesson import Lesson
from dragoman_kb.lexicon.tables import Table
from dragoman_kb.project.errors import ProjectError
from dragoman_server.configuration import Configuration
from dragoman_server.log import log_failure
from dragoman_server.policies import policy_for

Answer = TypeVar("Answer")
_QUOTED_CHARACTERS = 40


class Workbench:
    """A fault of the engine costs one sentence: it is logged, and `notify` is told. Faulty data raises."""

    def __init__(
        self, configuration: Configuration, term_tables: Sequence[Path], notify: Callable[[str], None]
    ) -> None:
        self.configuration, self._notify = configuration, notify
        settings = configuration.settings
        self.source = settings.source
        self.knowledge = KnowledgeBase(
            term_tables=term_tables, dictionary=self._read_dictionary(), fields=settings.fields, notify=notify
        )
        self.engine = Engine(self.knowledge)
        self.stored_lessons: tuple[Lesson, ...] = ()
        self._policy = policy_for(configuration, (), self._read_ignored())

    def under(self, overrides: Sequence[int]) -> Self:
        """The same engine, with the policy of the files for which these overrides hold."""
        if not overrides:
            return self
        twin = copy(self)
        twin._policy = policy_for(self.configuration, overrides, self._policy.ignored)
        return twin

    def load_memory(self) -> tuple[ProjectError, ...]:
        """Takes what the store holds now, and gives the lines that are damaged."""
        if self.configuration.project is None:
            return ()
        self.knowledge.memory, problems = self.configuration.project.store.read_memory()
        return problems

    def load_lessons(self) -> tuple[ProjectError, ...]:
        if self.configuration.project is None:
            return ()
        self.stored_lessons, problems = self.configuration.project.store.read_lessons()
        self.knowledge.lessons = self.stored_lessons
        return problems

    def check(self, passage: Passage) -> tuple[Finding, ...]:
        answers = self._survive("checking", passage, lambda part: self.engine.check(part, self.source, self._policy))
        return tuple(moved_finding(finding, start) for start, _, found in answers for finding in found or ())

    def translate(self, passage: Passage, target: str) -> tuple[Translation, ...]:
        answers = self._survive("translating", passage, lambda part: self.engine.translate(part, self.source, target))
        return tuple(
            moved_translation(translation, start)
            for start, prose, found in answers
            for translation in ((_untranslated(prose),) if found is None else found)
        )

    def alternatives(self, passage: Passage, target: str, count: int) -> tuple[tuple[Translation, ...], ...]:
        answers = self._survive(
            "translating", passage, lambda part: self.engine.alternatives(part, self.source, target, count)
        )
        return tuple(
            tuple(moved_translation(translation, start) for translation in rivals)
            for start, prose, found in answers
            for rivals in (((_untranslated(prose),),) if found is None else found)
        )

    def _read_ignored(self) -> frozenset[Occurrence]:
        """Without its list, a check only reports more."""
        project = self.configuration.project
        try:
            return frozenset(Occurrence(*row) for row in (project.store.read_ignored() if project else ()))
        except ProjectError as error:
            self._notify(str(error))
            return frozenset()

    def _read_dictionary(self) -> Table | None:
        project = self.configuration.project
        if project is None or not project.store.dictionary_path.exists():
            return None
        try:
            table, problems = project.store.read_dictionary()
        except ProjectError as error:
            table, problems = None, (error,)
        for problem in problems[:1]:
            self._notify(str(problem))
        return table

    def _survive(
        self, action: str, passage: Passage, question: Callable[[Passage], Answer]
    ) -> list[tuple[int, Prose, Answer | None]]:
        """The answer for the passage, or after a fault one for each sentence, with the offset of what was asked."""
        whole = _attempt(question, passage)
        if not isinstance(whole, Exception):
            return [(0, passage.prose, whole)]
        spans = _attempt(lambda part: self.engine.sentences(part, self.source), passage)
        answers: list[tuple[int, Prose, Answer | None]] = []
        failures, previous = [], passage.previous
        for start, end in [(0, len(passage.prose.text))] if isinstance(spans, Exception) else spans:
            prose = excerpt(passage.prose, start, end)
            found = _attempt(question, Passage(prose, passage.role, previous))
            if isinstance(found, Exception) and previous:
                # The fault may be that of the step before.
                found = _attempt(question, Passage(prose, passage.role))
            if isinstance(found, Exception):
                failures.append((prose, found))
            answers.append((start, prose, None if isinstance(found, Exception) else found))
            previous = None if isinstance(found, Exception) else prose
        for prose, error in failures or [(passage.prose, whole)]:
            self._notify(log_failure(f"{action} {plain(prose)[:_QUOTED_CHARACTERS]!r}", error))
        return answers


def _attempt(question: Callable[[Passage], Answer], passage: Passage) -> Answer | Exception:
    try:
        return question(passage)
    except KnowledgeError:
        raise
    except Exception as error:
        return error


def _untranslated(prose: Prose) -> Translation:
    doubts = ("An internal error left this text untranslated.",)
    return Translation(0, len(prose.text), prose, Grade.ROUGH, "fail-soft", doubts)
