"""An open document and the results that are kept for it."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from lsprotocol.types import MessageType

from dragoman_engine.documents import DocumentError, PartReader
from dragoman_engine.prose import Passage
from dragoman_engine.results import Finding, Translation
from dragoman_kb.project.root import Project
from dragoman_server.lsp.client import Client, path_of
from dragoman_server.lsp.projects import LiveProject, Projects
from dragoman_server.lsp.readings import Reading
from dragoman_server.lsp.results import Results
from dragoman_server.lsp.versions import Version
from dragoman_server.policies import overrides_for

_SCREEN_LINES = 60


class OpenDocument:
    """The event loop sets `version` and `visible`. All else belongs to the worker's thread."""

    project: LiveProject

    def __init__(
        self,
        uri: str,
        markup: str,
        version: Version,
        client: Client,
        projects: Projects,
        on_outdated: Callable[["OpenDocument"], object],
    ) -> None:
        self.uri = uri
        self.version = version
        self.visible = range(_SCREEN_LINES)
        """The lines that the writer is thought to see."""
        self._path = path = path_of(uri)
        self.home: Path = client.home_of(path)
        """Where a project is made if the document has none."""
        self._folder = path.parent if path else self.home
        self._markup = markup
        self.client = client
        self._projects = projects
        self._on_outdated = on_outdated
        self._basis: tuple[object, object, object] | None = None
        self._reading: Reading | None = None
        self.results = Results()
        self.previewed: Version | None = None
        """The last version whose previews were asked for."""

    @property
    def targets(self) -> tuple[str, ...]:
        return self.client.preferences.targets(self.project.workbench.configuration.settings)

    def own_project(self) -> Project:
        """The project to store something in, which is created if the document has none."""
        return self.project.workbench.configuration.own_project(self.home, self.client.tell)

    def look_at(self, line: int) -> None:
        """Many editors never say what is visible, but the cursor always is."""
        if line not in self.visible:
            self.visible = range(max(0, line - _SCREEN_LINES // 2), line + _SCREEN_LINES // 2)

    def follow_project(self) -> None:
        """Forgets the results that a change of the settings or the store has outdated."""
        self.project = self._projects.of(self._folder)
        workbench = self.project.workbench
        previous, self._basis = self._basis, (workbench, workbench.knowledge.memory, workbench.stored_lessons)
        if previous is None or previous == self._basis:
            return
        self.results.forget(findings_too=previous[0] is not workbench or previous[2] != workbench.stored_lessons)
        self._on_outdated(self)

    def read(self, version: Version) -> Reading:
        self.follow_project()
        reader = PartReader(self._markup, self.project.workbench.configuration.read_options)
        earlier = self._reading if self._reading and self._reading.reader == reader else None
        if earlier and earlier.version is version:
            return earlier
        reading = Reading(version, reader, earlier, self.results, partial(_refuse, self.client, self._path or self.uri))
        if version is self.version or earlier is None:
            self._reading = reading
        return reading

    def visible_span(self, version: Version, margin: int = 0) -> tuple[int, int]:
        """The offsets of the visible text, with so many more lines on each side."""
        lines, visible = version.positions.lines, self.visible
        return lines.start(max(visible.start - margin, 0)), lines.start(visible.stop + margin)

    def known_findings(self, passage: Passage) -> tuple[Finding, ...] | None:
        return self.results.of(passage).findings

    def findings(self, passage: Passage) -> tuple[Finding, ...]:
        results = self.results.of(passage)
        if results.findings is None:
            overrides = overrides_for(self.project.workbench.configuration, self._path)
            results.findings = self.project.ask(lambda workbench: workbench.under(overrides).check(passage))
        return results.findings

    def known_translations(self, passage: Passage, target: str) -> tuple[Translation, ...] | None:
        return self.results.of(passage).translations.get(target)

    def translations(self, passage: Passage, target: str) -> tuple[Translation, ...]:
        results = self.results.of(passage)
        if target not in results.translations:
            results.translations[target] = self.project.ask(lambda workbench: workbench.translate(passage, target))
        return results.translations[target]

    def translation_at(self, passage: Passage, offset: int, target: str) -> Translation | None:
        """The space after a sentence counts for that sentence."""
        sentences = self.translations(passage, target)
        return next((s for s in reversed(sentences) if s.start <= offset), sentences[0] if sentences else None)


def _refuse(client: Client, name: object, error: DocumentError) -> None:
    client.tell_once(f"{name}: {error}", MessageType.Error)
