"""Findings that a project accepts, by their content: one on each line, as a JSON list of texts."""

import json
from collections.abc import Iterable, Sequence
from pathlib import Path

from dragoman_kb.project.disk import is_unicode, read_lines
from dragoman_kb.project.errors import ProjectError


def read_occurrences(path: Path, width: int) -> list[tuple[str, ...]]:
    found = []
    for number, line in enumerate(read_lines(path), 1):
        if not line.strip():
            continue
        if not is_unicode(line):
            raise ProjectError(path, number, "the line is not UTF-8; save the file as UTF-8")
        try:
            cells = json.loads(line)
        except (ValueError, RecursionError):
            cells = None
        if not isinstance(cells, list) or [type(cell) for cell in cells] != [str] * width:
            raise ProjectError(path, number, f"expected a list of {width} quoted texts; mend or delete the line")
        found.append(tuple(cells))
    return found


def format_occurrences(rows: Iterable[Sequence[str]]) -> bytes:
    lines = sorted(json.dumps(row, ensure_ascii=False) + "\n" for row in rows)
    return "".join(lines).encode(errors="backslashreplace")
