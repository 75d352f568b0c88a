"""Reads lexicon tables."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from dragoman_kb.errors import KnowledgeError
from dragoman_kb.lexicon.entries import Concept
from dragoman_kb.quoting import unquoted


@dataclass(frozen=True, slots=True)
class Table:
    file: str
    field: str
    text: str


@dataclass(frozen=True, slots=True)
class Row:
    concept: Concept
    cells: Mapping[str, str]
    file: str
    line: int


def read_rows(table: Table, layer: int) -> Iterator[Row]:
    """Any column but `id` and `pos` may be missing, and so may the empty cells at the end of a row."""
    lines = enumerate(table.text.split("\n"), 1)
    header: list[str] = []
    for number, line in lines:
        if not line.strip() or line.startswith("#"):
            continue
        values = [value.strip() for value in line.rstrip().split("\t")]
        if layer and '"' in line:
            try:
                values = [unquoted(value) for value in values]
            except ValueError as error:
                raise KnowledgeError(f"{table.file}:{number}: {error}") from None
        if not header:
            header = [value.lower() for value in values]
            if not {"id", "pos"} <= set(header):
                raise KnowledgeError(
                    f"{table.file}:{number}: the header needs the columns id and pos, separated by tabs"
                )
            continue
        cells = dict(zip(header, values, strict=False))
        if len(values) > len(header) or not cells.get("id") or not cells.get("pos"):
            raise KnowledgeError(f"{table.file}:{number}: a row needs an id, a pos and no more cells than the header")
        cells["pos"] = cells["pos"].lower()
        classes, frames = (tuple(filter(None, cells.get(name, "").split("|"))) for name in ("class", "frame"))
        concept = Concept(f"{cells['id']}.{cells['pos']}", classes, frames, cells.get("when", ""), table.field, layer)
        yield Row(concept, cells, table.file, number)
