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
    if not all(cell.replace('"', "").strip() for cell in cells[:2]):
        raise ValueError("a row needs an id and a pos; mend or delete the line")
    return (*cells, *[""] * (len(COLUMNS) - len(cells)))


def as_table(file: str, rows: Iterable[Cells]) -> Table:
    """Each row stands on the line that it has in a file as Dragoman writes it."""
    lines = ("\t".join(" ".join(cell.replace('"', "").split()) for cell in row) for row in (COLUMNS, *rows))
    return Table(file, DICTIONARY, "\n".join(lines))


DICTIONARY_ROWS: RecordFormat[Cells] = RecordFormat(
    _parse, tuple, lambda cells: cells[:2], "another row with this id", COLUMNS
)
