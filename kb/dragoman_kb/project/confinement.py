"""Keeps the paths that a project's files give from leading anywhere else."""

import os
from contextlib import suppress
from pathlib import Path
from stat import S_IFDIR, S_IFMT, S_IFREG

from dragoman_kb.project.errors import ProjectError


def confined(path: Path, folder: Path, what: str = "the project") -> Path:
    """Someone else's project must not reach through a link what lies outside it, or make us wait at a device."""
    real, top = Path(os.path.realpath(path)), os.path.realpath(folder)
    if not real.is_relative_to(top) or ".git" in map(str.lower, real.relative_to(top).parts):
        raise ProjectError(path, None, f"a link leads out of {what}; put the file itself in its place")
    with suppress(OSError):
        if S_IFMT(real.stat().st_mode) not in (S_IFREG, S_IFDIR):
            raise ProjectError(path, None, "this is a device or a pipe, not a file; delete it")
    return path


def is_local_name(name: str) -> bool:
    """For a path that a file gives. Merely to look at `//host/share` opens a connection on Windows."""
    return "\0" not in name and not name.replace("\\", "/").startswith(("//", "/??/"))
