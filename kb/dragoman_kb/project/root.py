"""Finding and creating a project, which is the folder of a `dragoman.toml`."""

import json
import os
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from dragoman_kb.project.disk import write_atomically
from dragoman_kb.project.store import STORE_NAME, Store

SETTINGS_NAME = "dragoman.toml"
_TEMPLATE = """\
source = "{source}"
targets = {targets}  # the first is previewed inline
profile = "standard"  # or "strict"

[rules]
# passive-voice = "off"  # or "hint", "information", "warning", "error"
"""


@dataclass(frozen=True, slots=True)
class Project:
    folder: Path

    @property
    def settings_path(self) -> Path:
        return self.folder / SETTINGS_NAME

    @property
    def store(self) -> Store:
        return Store(self.folder / STORE_NAME)

    def create(self, source: str, targets: Sequence[str]) -> bool:
        """Writes the settings file. Gives False, and touches nothing, where there is one already."""
        if os.path.lexists(self.settings_path):
            return False
        write_atomically(
            self.settings_path, _TEMPLATE.format(source=source, targets=json.dumps(list(targets))).encode()
        )
        return True


def find_project(folder: Path) -> Project | None:
    """The project of the nearest settings file in this folder or above it."""
    start = Path(os.path.normpath(folder.absolute()))
    # Unlike Path.is_file, this is False for a folder that we may not enter.
    found = (above for above in (start, *start.parents) if os.path.isfile(above / SETTINGS_NAME))  # noqa: PTH113
    return next(map(Project, found), None)
