"""Findings for a person at a terminal: the message, the line with the place marked, and the fixes."""

import unicodedata
from collections.abc import Iterator, Sequence

from dragoman_engine.results import Finding
from dragoman_server.cli.console import Console, printable
from dragoman_server.cli.reports import CheckedFile

_EXCERPT_CHARACTERS = 100
_CHARACTERS_BEFORE = 40
_INDENT = "    "
_CUT = "..."


def report(files: Sequence[CheckedFile], console: Console) -> None:
    lines = (line for file in files for finding in file.findings for line in _describe(file, finding))
    console.show("".join(f"{printable(line)}\n" for line in lines))


def _describe(file: CheckedFile, finding: Finding) -> Iterator[str]:
    line, column = file.place(finding.start)
    yield f"{file.name}:{line}:{column}: {finding.severity}: {finding.message} [{finding.rule}]"
    # Hints are many, and their excerpts would bury the warnings.
    if finding.severity != "hint":
        yield from _excerpt(file.lines.content(line - 1), column - 1, finding.end - finding.start)
        yield from (f"{_INDENT}fix: {fix.title}" for fix in finding.fixes)


def _excerpt(line: str, column: int, length: int) -> Iterator[str]:
    first = max(0, min(column - _CHARACTERS_BEFORE, len(line) - _EXCERPT_CHARACTERS))
    last = first + _EXCERPT_CHARACTERS
    before = (_CUT if first else "") + line[first:column]
    yield _INDENT + before + line[column:last] + (_CUT if last < len(line) else "")
    yield _INDENT + " " * _width(before) + "^" * max(1, _width(line[column : min(column + length, last)]))


def _width(text: str) -> int:
    """In the cells of a terminal, where 泵 takes two and a combining accent none."""
    return sum(2 if unicodedata.east_asian_width(c) in "WF" else not unicodedata.combining(c) for c in text)
