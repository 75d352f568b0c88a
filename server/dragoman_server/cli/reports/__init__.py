"""The forms of output. A module named after a format of `check` has a function `report(files, console)`."""

from dataclasses import dataclass

from dragoman_engine.results import Finding
from dragoman_server.lines import Lines


@dataclass(frozen=True, slots=True)
class CheckedFile:
    name: str
    lines: Lines
    findings: tuple[Finding, ...]
    """In order, with offsets of the file's text."""

    def place(self, offset: int) -> tuple[int, int]:
        """The line and the column, both from 1."""
        line, column = self.lines.locate(offset)
        return line + 1, column + 1
