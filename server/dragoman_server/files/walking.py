"""The files under a folder, without those that git or the project leaves out."""

import os
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

from pathspec import GitIgnoreSpec

from dragoman_kb.project.disk import failures_of, read_lines
from dragoman_kb.project.errors import ProjectError
from dragoman_kb.project.root import Project, find_project
from dragoman_server.configuration import Configuration
from dragoman_server.files.patterns import compile_patterns, setting_patterns

OnError = Callable[[ProjectError], None]


@dataclass(frozen=True, slots=True)
class _Patterns:
    folder: Path
    spec: GitIgnoreSpec

    def verdict(self, path: Path, is_folder: bool) -> bool | None:
        """True leaves the path out, False takes it back in, and None has no opinion."""
        return self.spec.check_file(path.relative_to(self.folder).as_posix() + "/" * is_folder).include


def walk(folder: Path, on_error: OnError) -> Iterator[Path]:
    """In order of name. Hidden entries and links are passed over, and an unreadable folder stops no other."""
    absolute = Path(os.path.normpath(folder.absolute()))
    inherited = [patterns for above in _governing(absolute) for patterns in _patterns_in(above, on_error)]
    # Whoever names an ignored folder wants what is in it.
    inherited = [patterns for patterns in inherited if not patterns.verdict(absolute, is_folder=True)]
    pending = [(absolute, inherited)]
    while pending:
        current, inherited = pending.pop()
        in_force = [*inherited, *_patterns_in(current, on_error)]
        folders = []
        for path, is_folder in _entries(current, on_error):
            verdicts = (patterns.verdict(path, is_folder) for patterns in reversed(in_force))
            if next((verdict for verdict in verdicts if verdict is not None), False):
                continue
            if is_folder:
                folders.append((path, in_force))
            else:
                yield folder / path.relative_to(absolute)
        pending += reversed(folders)


def _entries(folder: Path, on_error: OnError) -> list[tuple[Path, bool]]:
    try:
        with failures_of(folder, "read"), os.scandir(folder) as entries:
            plain = (entry for entry in entries if not entry.name.startswith(".") and not entry.is_symlink())
            return sorted((Path(entry), entry.is_dir()) for entry in plain if entry.is_dir() or entry.is_file())
    except ProjectError as error:
        on_error(error)
        return []


def _governing(folder: Path) -> list[Path]:
    """The folders above this one whose patterns reach it, the outermost first."""
    tops = [next((above for above in (folder, *folder.parents) if os.path.lexists(above / ".git")), folder)]
    if project := find_project(folder):
        tops.append(project.folder)
    return [above for above in reversed(folder.parents) if any(above.is_relative_to(top) for top in tops)]


def _patterns_in(folder: Path, on_error: OnError) -> list[_Patterns]:
    found, ignore_file, project = [], folder / ".gitignore", Project(folder)
    try:
        with failures_of(folder, "read"):
            # Git too reads no linked file, and takes a malformed pattern to match nothing.
            if ignore_file.is_file() and not ignore_file.is_symlink():
                found.append(compile_patterns(read_lines(ignore_file), lambda _: None))
            if project.settings_path.is_file():
                found.append(setting_patterns(project, "exclude", Configuration.of(project).settings.exclude))
    except ProjectError as error:
        on_error(error)
    return [_Patterns(folder, spec) for spec in found]
