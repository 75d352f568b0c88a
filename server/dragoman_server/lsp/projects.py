"""The projects of the open documents, kept in step with their files. Used on the worker's thread only."""

import re
from collections.abc import Callable, Hashable, Iterator, Sequence
from pathlib import Path
from typing import TypeVar
from weakref import WeakValueDictionary

from lsprotocol.types import MessageType

from dragoman_kb.errors import KnowledgeError
from dragoman_kb.project.disk import stamp
from dragoman_kb.project.errors import ProjectError
from dragoman_kb.project.lessons_file import LESSONS
from dragoman_kb.project.root import Project, find_project
from dragoman_server.configuration import Configuration
from dragoman_server.lsp.client import Client
from dragoman_server.workbench import Workbench

Answer = TypeVar("Answer")
_PLACED_CAUSE = re.compile(r"(?P<file>.+?\.tsv):(?:(?P<line>\d+):)? (?P<cause>.+)", re.IGNORECASE)


class LiveProject:
    """Compares stamps, because many editors watch no files. A faulty file is reported and done without."""

    def __init__(self, project: Project | None, client: Client) -> None:
        self._project = project
        self._client = client
        self._problems: dict[str, Sequence[ProjectError]] = {}
        self._stamps = self._read_stamps()
        self._load(self._read_configuration(fallback=Configuration(project)))

    def refresh(self) -> None:
        previous, self._stamps = self._stamps, self._read_stamps()
        if self._stamps[0] != previous[0]:
            self._load(self._read_configuration(fallback=self.workbench.configuration))
            return
        if self._stamps[1] != previous[1]:
            self._take(self.workbench.load_memory)
        if self._stamps[2] != previous[2]:
            self._take(self.workbench.load_lessons)

    def ask(self, question: Callable[[Workbench], Answer]) -> Answer:
        try:
            return question(self.workbench)
        except KnowledgeError as error:
            if not self._term_tables:
                raise
            self._do_without_terms(self.workbench.configuration, error)
            return question(self.workbench)

    def load_language(self, code: str) -> None:
        """Its column of the term tables is verified as it is loaded."""
        self.ask(lambda workbench: workbench.knowledge.language(code))

    def problems(self) -> Iterator[ProjectError]:
        """The mistakes that have been met in the project's files as they are now."""
        for problems in self._problems.values():
            yield from problems
        if self._project and (unusable := self.workbench.knowledge.lesson_problems):
            path = self._project.store.lessons_path
            lines = LESSONS.line_numbers(path)
            yield from (ProjectError(path, lines.get(key), cause) for key, cause in unusable.items())

    def _read_stamps(self) -> tuple[Hashable, Hashable, Hashable]:
        """That of what the engine is built from, and those of the memory and the lessons, taken at any time."""
        if self._project is None:
            return None, None, None
        store = self._project.store
        return (stamp(self._project.settings_path), store.terms_stamp()), store.memory_stamp(), store.lessons_stamp()

    def _read_configuration(self, fallback: Configuration) -> Configuration:
        self._problems.clear()
        try:
            return Configuration.of(self._project)
        except ProjectError as error:
            self._problems["settings"] = (error,)
            self._report(str(error))
            return fallback

    def _load(self, configuration: Configuration) -> None:
        try:
            tables = self._project.store.term_tables() if self._project else ()
        except ProjectError as error:
            self._problems["terms"] = (error,)
            self._report(str(error))
            self._build(configuration, (), with_memory=False)
            return
        try:
            self._build(configuration, tables)
        except KnowledgeError as error:
            self._do_without_terms(configuration, error)

    def _do_without_terms(self, configuration: Configuration, error: KnowledgeError) -> None:
        if found := _PLACED_CAUSE.match(str(error)):
            self._problems["terms"] = (ProjectError(Path(found["file"]), int(found["line"] or 1), found["cause"]),)
        self._report(f"{error}\nThe project's terms are not used until this is mended.")
        self._build(configuration, ())

    def _build(self, configuration: Configuration, tables: Sequence[Path], *, with_memory: bool = True) -> None:
        self._term_tables = tables
        self.workbench = Workbench(configuration, tables, self._client.tell_once)
        if with_memory:
            self._take(self.workbench.load_memory)
            self._take(self.workbench.load_lessons)

    def _take(self, load: Callable[[], Sequence[ProjectError]]) -> None:
        try:
            problems = load()
        except ProjectError as error:
            problems = (error,)
        self._problems[load.__name__] = problems
        if problems:
            self._report(f"{problems[0]}{f' (and {len(problems) - 1} more)' if problems[1:] else ''}")

    def _report(self, message: str) -> None:
        self._client.tell(message, MessageType.Error)


class Projects:
    """A project stays loaded while a document holds it, and the last one used stays for the next document."""

    def __init__(self, client: Client) -> None:
        self._client = client
        self._loaded: WeakValueDictionary[Project | None, LiveProject] = WeakValueDictionary()
        self._last: LiveProject | None = None

    def of(self, folder: Path) -> LiveProject:
        """The folder's project, as its files are now."""
        project = find_project(folder)
        self._last = self._loaded.get(project)
        if self._last is None:
            self._last = self._loaded[project] = LiveProject(project, self._client)
        else:
            self._last.refresh()
        return self._last
