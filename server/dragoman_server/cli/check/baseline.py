"""The findings that a project has already, so that only new ones fail a check."""

import os
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import astuple, replace
from pathlib import Path

from dragoman_engine.results import Finding
from dragoman_kb.project.confinement import is_local_name
from dragoman_kb.project.disk import write_atomically
from dragoman_kb.project.occurrences import format_occurrences, read_occurrences
from dragoman_server.cli.reports import CheckedFile
from dragoman_server.teaching.library import name_in


class Baseline:
    """A finding is known by its file, rule, sentence and marked text. One line excuses one finding."""

    def __init__(self, path: Path, *, may_be_new: bool) -> None:
        self._path = path
        self._known = Counter(() if may_be_new and not os.path.lexists(path) else read_occurrences(path, 4))

    def new_in(self, file: CheckedFile) -> CheckedFile:
        return replace(file, findings=tuple(self._new(file)))

    def record(self, files: Sequence[CheckedFile]) -> None:
        """Replaces what is known of these files, and keeps the lines of the others that still exist."""
        names = set(map(self._name, files))
        others = (row for row in self._known.elements() if row[0] not in names)
        kept = [row for row in others if is_local_name(row[0]) and os.path.lexists(self._path.parent / row[0])]
        found = [self._key(file, finding) for file in files for finding in file.findings]
        self._known = Counter((*kept, *found))
        write_atomically(self._path, format_occurrences(self._known.elements()))

    def _new(self, file: CheckedFile) -> Iterator[Finding]:
        seen = Counter[tuple[str, ...]]()
        for finding in file.findings:
            key = self._key(file, finding)
            seen[key] += 1
            if seen[key] > self._known[key]:
                yield finding

    def _key(self, file: CheckedFile, finding: Finding) -> tuple[str, ...]:
        return self._name(file), *(" ".join(text.split()) for text in astuple(finding.occurrence))

    def _name(self, file: CheckedFile) -> str:
        return name_in(self._path.parent, Path(file.name))
