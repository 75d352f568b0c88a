"""Mistakes in a project's own files, as diagnostics in those files. They are read as they were last saved."""

from collections.abc import Callable, Iterable
from pathlib import Path

from lsprotocol import types

from dragoman_kb.project.root import SETTINGS_NAME
from dragoman_kb.project.store import STORE_NAME
from dragoman_server.lsp.positions import whole_line
from dragoman_server.lsp.projects import LiveProject, Projects
from dragoman_server.lsp.worker import Job, Urgency

Faults = dict[Path, list[types.Diagnostic]]


def is_project_file(path: Path) -> bool:
    return path.name == SETTINGS_NAME or STORE_NAME in path.parent.parts


class ProjectFiles:
    """The event loop changes `opened`. All else belongs to the worker's thread."""

    def __init__(self, projects: Projects, publish: Callable[[types.PublishDiagnosticsParams], object]) -> None:
        self.opened: set[Path] = set()
        self._projects = projects
        self._publish = publish
        self._held: list[LiveProject] = []
        self._published: Faults = {}

    def follow(self, used: Iterable[LiveProject], urgency: Urgency) -> Job[None]:
        """Publishes what has changed in the projects that are in use or have a file open."""
        # Holding a project keeps it loaded.
        self._held = [self._projects.of(path.parent) for path in list(self.opened)]
        for project in self._held:
            settings = project.workbench.configuration.settings
            for language in (settings.source, *settings.targets):
                yield urgency
                project.load_language(language)
        faults = _faults({*used, *self._held})
        for path in {*faults, *self._published}:
            if faults.get(path) != self._published.get(path):
                self._publish(types.PublishDiagnosticsParams(uri=path.as_uri(), diagnostics=faults.get(path, [])))
        self._published = faults


def _faults(projects: Iterable[LiveProject]) -> Faults:
    faults: Faults = {}
    for problem in (problem for project in projects for problem in project.problems()):
        diagnostic = types.Diagnostic(
            range=whole_line((problem.line or 1) - 1),
            message=problem.cause,
            severity=types.DiagnosticSeverity.Error,
            source="dragoman",
        )
        faults.setdefault(problem.path, []).append(diagnostic)
    return faults
