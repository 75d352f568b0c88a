"""An open document and the results that are kept for it."""

from collections.abc import Callable, Iterable
from pathlib import Path

from lsprotocol.types import MessageType

from dragoman_engine.documents import DocumentError, read_document, reread_blocks
from dragoman_engine.prose import Passage
from dragoman_engine.results import Finding, Translation
from dragoman_kb.project.root import Project
from dragoman_server.lsp.client import Client, path_of
from dragoman_server.lsp.projects import LiveProject, Projects
from dragoman_server.lsp.versions import PlacedBlock, Reading, Version
from dragoman_server.policies import overrides_for

_SCREEN_LINES = 60


class OpenDocument:
    """The event loop sets `version` and `visible`. All else belongs to the worker's thread.

    Results are kept by passage, so an edit costs only the passages that it changed.
    """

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
        self._client = client
        self._projects = projects
        self._on_outdated = on_outdated
        self._basis: tuple[object, object, object] | None = None
        self._reading: Reading | None = None
        self._findings: dict[Passage, tuple[Finding, ...]] = {}
        self._translations: dict[tuple[Passage, str], tuple[Translation, ...]] = {}

    @property
    def targets(self) -> tuple[str, ...]:
        return self._client.preferences.targets(self.project.workbench.configuration.settings)

    def own_project(self) -> Project:
        """The project to store something in, which is created if the document has none."""
        return self.project.workbench.configuration.own_project(self.home, self._client.tell)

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
        self._translations.clear()
        if previous[0] is not workbench or previous[2] != workbench.stored_lessons:
            self._findings.clear()
            self._reading = None
        self._on_outdated(self)

    def read(self, version: Version) -> Reading:
        self.follow_project()
        if self._reading and self._reading.version is version:
            return self._reading
        reading = Reading(version, self._read_blocks(version.positions.lines.text))
        if version is self.version:
            self._reading = reading
            passages = {placed.block.passage for placed in reading.blocks}
            self._findings = {key: found for key, found in self._findings.items() if key in passages}
            self._translations = {key: found for key, found in self._translations.items() if key[0] in passages}
        return reading

    def by_attention(self, version: Version, blocks: Iterable[PlacedBlock]) -> list[tuple[int, PlacedBlock]]:
        """Edited blocks at the distance -1, visible ones at 0, and then the rest by their distance from those."""
        lines, visible = version.positions.lines, self.visible
        start, end = lines.start(visible.start), lines.start(visible.stop)
        ranked = [
            (placed.distance(start, end) if placed.distance(*version.edited) else -1, placed) for placed in blocks
        ]
        return sorted(ranked, key=lambda pair: pair[0])

    def known_findings(self, passage: Passage) -> tuple[Finding, ...] | None:
        return self._findings.get(passage)

    def findings(self, passage: Passage) -> tuple[Finding, ...]:
        if passage not in self._findings:
            overrides = overrides_for(self.project.workbench.configuration, self._path)
            self._findings[passage] = self.project.ask(lambda workbench: workbench.under(overrides).check(passage))
        return self._findings[passage]

    def known_translations(self, passage: Passage, target: str) -> tuple[Translation, ...] | None:
        return self._translations.get((passage, target))

    def translations(self, passage: Passage, target: str) -> tuple[Translation, ...]:
        key = passage, target
        if key not in self._translations:
            self._translations[key] = self.project.ask(lambda workbench: workbench.translate(passage, target))
        return self._translations[key]

    def translation_at(self, passage: Passage, offset: int, target: str) -> Translation | None:
        """The space after a sentence counts for that sentence."""
        sentences = self.translations(passage, target)
        return next((s for s in reversed(sentences) if s.start <= offset), sentences[0] if sentences else None)

    def _read_blocks(self, text: str) -> tuple[PlacedBlock, ...]:
        options, blocks = self.project.workbench.configuration.read_options, None
        try:
            if last := self._reading:
                known = [placed.block for placed in last.blocks]
                blocks = reread_blocks(last.version.positions.lines.text, known, text, self._markup)
            blocks = blocks or list(read_document(text, self._markup, options).blocks)
        except DocumentError as error:
            self._client.tell_once(f"{path_of(self.uri) or self.uri}: {error}", MessageType.Error)
            return ()
        return tuple(PlacedBlock(block, *block.source_range(0, len(block.passage.prose.text))) for block in blocks)
