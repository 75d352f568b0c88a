"""The project and the settings that govern a document."""

from dataclasses import dataclass, field
from typing import Self

from dragoman_engine.documents import ELEMENT_KINDS, ReadOptions
from dragoman_kb.project.root import Project
from dragoman_kb.project.settings import Settings, read_settings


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

    @property
    def read_options(self) -> ReadOptions:
        return ReadOptions(dict(self.settings.elements))
