"""One language pair of the memory as text: `source⇥target` or `source⇥target⇥context` on each line."""

import re
from collections.abc import Iterable
from pathlib import Path

from dragoman_kb.project.disk import is_unicode, read_lines
from dragoman_kb.project.errors import ProjectError
from dragoman_kb.project.memory import Approved

_ESCAPES = {"\\": "\\\\", "\t": "\\t", "\n": "\\n", "\r": "\\r", '"': '\\"'}
_ESCAPING = str.maketrans(_ESCAPES)
_CHARACTERS = {escape: character for character, escape in _ESCAPES.items()}
_ESCAPE = re.compile("|".join(map(re.escape, _CHARACTERS)))
_QUOTED = re.compile(r'"((?:[^"]|"")*)"')
_CONFLICT_MARKER = re.compile(r"(<{7}|={7}|>{7}|\|{7})( [^\t]*)?")


def read_approvals(path: Path) -> tuple[list[Approved], list[ProjectError]]:
    """The sound lines, and an error for each of the others."""
    found: dict[tuple[str, str], tuple[int, Approved]] = {}
    problems = []
    for number, line in enumerate(read_lines(path), 1):
        if not line.strip():
            continue
        try:
            entry = _parse(line)
        except ValueError as error:
            problems.append(ProjectError(path, number, str(error)))
            continue
        first_number, first = found.setdefault((entry.source, entry.context), (number, entry))
        if first != entry:
            cause = f"line {first_number} has another translation of this sentence; delete one of the two lines"
            problems.append(ProjectError(path, number, cause))
    return [entry for _, entry in found.values()], problems


def format_approvals(entries: Iterable[Approved]) -> bytes:
    """Sorted, so that two writers' additions seldom meet in a merge. A later entry replaces an earlier one."""
    latest = {(entry.source, entry.context): entry for entry in entries}
    return "".join(_format(latest[key]) for key in sorted(latest)).encode()


def _parse(line: str) -> Approved:
    if not is_unicode(line):
        raise ValueError("the line is not UTF-8; save the file as UTF-8")
    if _CONFLICT_MARKER.fullmatch(line):
        raise ValueError("a merge left a conflict marker; keep the right lines and delete the markers")
    cells = [_unquoted(cell.strip(" ")) for cell in line.rstrip("\t ").split("\t")]
    if len(cells) not in (2, 3) or not all(cells[:2]):
        raise ValueError("expected a sentence, a tab and its translation; mend or delete the line")
    if "\\" in line:
        cells = [_ESCAPE.sub(lambda match: _CHARACTERS[match[0]], cell) for cell in cells]
    return Approved(*cells)


def _unquoted(cell: str) -> str:
    """A spreadsheet quotes a cell that holds a comma or a quotation mark. Our own marks are escaped."""
    quoted = _QUOTED.fullmatch(cell)
    return quoted[1].replace('""', '"') if quoted else cell


def _format(entry: Approved) -> str:
    cells = (entry.source, entry.target, entry.context)
    return "\t".join(cell.translate(_ESCAPING) for cell in cells).rstrip("\t") + "\n"
