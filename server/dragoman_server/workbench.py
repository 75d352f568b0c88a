"""An engine set up for one project. The command line and the language server ask their questions here."""

import gc
from collections.abc import Callable, Sequence
from copy import copy
from pathlib import Path
from typing import Self, TypeVar

from dragoman_engine.engine import Engine
from dragoman_engine.prose import Passage, plain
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
_ALLOCATIONS_BETWEEN_COLLECTIONS = 50_000
"""At Python's own 700, every chart outlives a collection, and the collector takes a third of the time."""


class Workbench:
    """A fault of the engine costs one passage: it is logged, and `notify` is told. Faulty data raises."""

    def __init__(
        self, configuration: Configuration, term_tables: Sequence[Path], notify: Callable[[str], None]
    ) -> None:
        gc.set_threshold(_ALLOCATIONS_BETWEEN_COLLECTIONS)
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
        return self._survive("checking", passage, lambda: self.engine.check(passage, self.source, self._policy)) or ()

    def translate(self, passage: Passage, target: str) -> tuple[Translation, ...]:
        found = self._survive("translating", passage, lambda: self.engine.translate(passage, self.source, target))
        return (_untranslated(passage),) if found is None else found

    def alternatives(self, passage: Passage, target: str, count: int) -> tuple[tuple[Translation, ...], ...]:
        found = self._survive(
            "translating", passage, lambda: self.engine.alternatives(passage, self.source, target, count)
        )
        return ((_untranslated(passage),),) if found is None else found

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

    def _survive(self, action: str, passage: Passage, question: Callable[[], Answer]) -> Answer | None:
        try:
            return question()
        except KnowledgeError:
            raise
        except Exception as error:
            self._notify(log_failure(f"{action} {plain(passage.prose)[:_QUOTED_CHARACTERS]!r}", error))
            return None


def _untranslated(passage: Passage) -> Translation:
    doubts = ("An internal error left this text untranslated.",)
    return Translation(0, len(passage.prose.text), passage.prose, Grade.ROUGH, "fail-soft", doubts)
