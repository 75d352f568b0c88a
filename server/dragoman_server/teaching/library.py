"""The documents of a project as they are on disk, each read again only when it changes."""

import os
from collections.abc import Hashable, Iterator
from pathlib import Path

from dragoman_engine.documents import Document, DocumentError, format_for, read_document
from dragoman_kb.project.disk import stamp
from dragoman_server.configuration import Configuration
from dragoman_server.files.decoding import DecodingError, decode

_MOST_BYTES = 10_000_000


class Library:
    def __init__(self, configuration: Configuration) -> None:
        self._configuration = configuration
        self._read: dict[Path, tuple[Hashable, Document | None]] = {}

    def paths(self) -> Iterator[Path]:
        from dragoman_server.files.walking import walk

        if project := self._configuration.project:
            yield from (path for path in walk(project.folder, lambda _: None) if format_for(path.name))

    def document(self, path: Path) -> Document | None:
        """None for a file outside the project, and for one that cannot be read, which `check` reports."""
        project = self._configuration.project
        if project is None:
            return None
        path = Path(os.path.realpath(project.folder / path))
        if not path.is_relative_to(os.path.realpath(project.folder)):
            return None
        now = stamp(path)
        if path not in self._read or self._read[path][0] != now:
            self._read[path] = now, self._load(path)
        return self._read[path][1]

    def _load(self, path: Path) -> Document | None:
        try:
            if not (markup := format_for(path.name)) or not path.is_file() or path.stat().st_size > _MOST_BYTES:
                return None
            text = decode(path.read_bytes(), path.name, self._configuration.settings.source).text
            return read_document(text, markup, self._configuration.read_options)
        except (OSError, DecodingError, DocumentError):
            return None


def name_in(folder: Path, path: Path | None) -> str:
    """What the store and the review file call a document."""
    if path is None:
        return ""
    try:
        return Path(os.path.relpath(path.absolute(), folder)).as_posix()
    except ValueError:
        return path.as_posix()
