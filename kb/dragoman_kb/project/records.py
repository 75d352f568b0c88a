"""The store's files: one record on each line, its cells separated by tabs, sorted by key."""

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Generic, TypeVar

from dragoman_kb.project.disk import is_unicode, read_lines
from dragoman_kb.project.errors import ProjectError
from dragoman_kb.quoting import unquoted

Record = TypeVar("Record")

_ESCAPES = {"\\": "\\\\", "\t": "\\t", "\n": "\\n", "\r": "\\r", '"': '\\"'}
_CHARACTERS = {escape: character for character, escape in _ESCAPES.items()}
_ESCAPE = re.compile("|".join(map(re.escape, _CHARACTERS)))
_TO_ESCAPE = re.compile("|".join(map(re.escape, _ESCAPES)))
_NOT_TEXT = re.compile("[\0\ud800-\udfff]")
_CONFLICT_MARKER = re.compile(r"(<{7}|={7}|>{7}|\|{7})( [^\t]*)?")


@dataclass(frozen=True, slots=True)
class RecordFormat(Generic[Record]):
    parse: Callable[[list[str]], Record]
    """Raises ValueError with what was expected. Empty cells at the end of a line are missing."""
    cells: Callable[[Record], Sequence[str]]
    key: Callable[[Record], tuple[str, ...]]
    rival: str
    """What a different record with the same key is called."""
    header: tuple[str, ...] = ()

    def read(self, path: Path) -> tuple[list[Record], list[ProjectError]]:
        """The sound lines, and an error for each of the others."""
        records, _, problems = self.scan(path, enumerate(read_lines(path), 1))
        return records, problems

    def line_numbers(self, path: Path) -> dict[tuple[str, ...], int]:
        """Where the record with each key stands."""
        return self.scan(path, enumerate(read_lines(path), 1))[1]

    def scan(
        self, path: Path, lines: Iterable[tuple[int, str]]
    ) -> tuple[list[Record], dict[tuple[str, ...], int], list[ProjectError]]:
        """The records of these numbered lines, where each stands, and the errors."""
        found: dict[tuple[str, ...], Record] = {}
        numbers: dict[tuple[str, ...], int] = {}
        problems = []
        for number, line in lines:
            if not line or line.isspace():
                continue
            try:
                cells = _split(line)
                if self.header and tuple(map(str.lower, cells)) == self.header:
                    continue
                if not found and self._is_other_header(line):
                    cause = f"the columns must be {', '.join(self.header)}, in this order and separated by tabs"
                    return [], {}, [ProjectError(path, number, cause)]
                record = self.parse(cells)
            except ValueError as error:
                problems.append(ProjectError(path, number, str(error)))
                continue
            key = self.key(record)
            if key not in found:
                found[key], numbers[key] = record, number
            elif found[key] != record:
                cause = f"line {numbers[key]} has {self.rival}; delete one of the two lines"
                problems.append(ProjectError(path, number, cause))
        return list(found.values()), numbers, problems

    def _is_other_header(self, line: str) -> bool:
        """Under other columns, no line means what it seems to."""
        names = {name.strip('" ') for name in re.split("[\t;,]", line.lower())}
        return bool(self.header) and len(names.intersection(self.header)) > 2 * len(self.header) / 3

    def format(self, records: Iterable[Record]) -> bytes:
        """Sorted, so that two writers' additions seldom meet in a merge. A later record replaces an earlier one."""
        latest = {self.key(record): record for record in records}
        lines = ["\t".join(self.header)] * bool(self.header) + [self.line(latest[key]) for key in sorted(latest)]
        return "".join(f"{line}\n" for line in lines).encode()

    def line(self, record: Record) -> str:
        """What is no text, as in the name of a file from another system, becomes the replacement character."""
        return _NOT_TEXT.sub("\ufffd", "\t".join(map(_escaped, self.cells(record))).rstrip("\t"))


def expect_cells(cells: Sequence[str], header: Sequence[str], required: int) -> None:
    if not required <= len(cells) <= len(header) or not all(cells[:required]):
        raise ValueError(f"expected the cells {', '.join(header)}; mend or delete the line")


def language_cell(cell: str) -> str:
    """A later Dragoman may have more languages, so any code will do."""
    if not re.fullmatch("[A-Za-z]{2,3}", cell):
        raise ValueError(f"expected a language code such as de, not {cell!r}")
    return cell.lower()


def _split(line: str) -> list[str]:
    if not is_unicode(line):
        raise ValueError("the line is not UTF-8; save the file as UTF-8")
    cells = [cell.strip(" ") for cell in line.rstrip("\t ").split("\t")]
    if len(cells) == 1 and _CONFLICT_MARKER.fullmatch(line):
        raise ValueError("a merge left a conflict marker; keep the right lines and delete the markers")
    if '"' in line:
        cells = [unquoted(cell) for cell in cells]
    if "\\" in line:
        cells = [_ESCAPE.sub(lambda match: _CHARACTERS[match[0]], cell) for cell in cells]
    return cells


def _escaped(cell: str) -> str:
    cell = _TO_ESCAPE.sub(lambda match: _ESCAPES[match[0]], cell)
    return cell if cell == cell.strip(" \ufeff") else '"' + cell.replace('"', '""') + '"'
