"""The project and the settings that govern a document."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Self

from dragoman_engine.documents import ELEMENT_KINDS, ReadOptions
from dragoman_kb.project.root import Project
from dragoman_kb.project.settings import Settings
from dragoman_kb.project.settings_file import read_settings


@dataclass(frozen=True, slots=True)
class Configuration:
    """Small and hashable, so that it can be sent to another process and key the engine that is built there."""

    project: Project | None = None
    settings: Settings = field(default_factory=Settings)
    overrides: tuple[int, ...] = ()
    """The numbers of those overrides of the settings that hold for the document."""

    @classmethod
    def of(cls, project: Project | None) -> Self:
        return cls(project, read_settings(project.settings_path, ELEMENT_KINDS)) if project else cls()

    def with_options(self, source: str | None, profile: str | None) -> Self:
        """What the user names takes the place of the project's setting, and of any override."""
        settings = replace(self.settings, source=source or self.settings.source)
        if profile:
            overrides = tuple(replace(override, profile="") for override in settings.overrides)
            settings = replace(settings, profile=profile, overrides=overrides)
        return replace(self, settings=settings)

    def own_project(self, home: Path, notify: Callable[[str], None]) -> Project:
        """The project to store something in. With none, it is created in `home`."""
        project = self.project or Project(home)
        if self.project is None and project.create(self.settings.source, self.settings.targets):
            notify(f"created {project.settings_path}; what you approve is kept in {project.store.folder}")
        return project

    @property
    def read_options(self) -> ReadOptions:
        return ReadOptions(dict(self.settings.elements))
