"""The words taken from open dictionaries, as a table in the shape of the lexicon's."""

from collections.abc import Iterable

from dragoman_kb.lexicon.entries import DICTIONARY
from dragoman_kb.lexicon.tables import Table
from dragoman_kb.project.languages import LANGUAGES
from dragoman_kb.project.records import RecordFormat, expect_cells

COLUMNS = ("id", "pos", "frame", *LANGUAGES)
Cells = tuple[str, ...]


def _parse(cells: list[str]) -> Cells:
    expect_cells(cells, COLUMNS, 2)
    return (*cells, *[""] * (len(COLUMNS) - len(cells)))


def as_table(file: str, rows: Iterable[Cells]) -> Table:
    return Table(file, DICTIONARY, "\n".join("\t".join(" ".join(c.split()) for c in row) for row in (COLUMNS, *rows)))


DICTIONARY_ROWS: RecordFormat[Cells] = RecordFormat(
    _parse, tuple, lambda cells: cells[:2], "another row with this id", COLUMNS
)
