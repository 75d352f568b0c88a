"""Names that act at a distance, such as the label of a link that is defined at the end of the document."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from typing import NamedTuple

NameTable = Mapping[str, frozenset[str]]
"""The spellings that are declared under each key."""


class Declaration(NamedTuple):
    offset: int
    key: str
    spelling: str


class Names:
    """An excerpt is given the table of its whole document, and what it looks up there is noted."""

    def __init__(self, table: NameTable | None = None) -> None:
        self.declarations: list[Declaration] = []
        self.looked_up: dict[str, frozenset[str]] = {}
        self._own: dict[str, frozenset[str]] = {}
        self._table = self._own if table is None else table

    def declare(self, offset: int, key: str, spelling: str = "") -> None:
        self.declarations.append(Declaration(offset, key, spelling))
        self._own.setdefault(key, frozenset({spelling}))

    def spellings(self, key: str) -> frozenset[str]:
        self.looked_up[key] = found = self._table.get(key, frozenset())
        return found

    def __contains__(self, key: object) -> bool:
        return isinstance(key, str) and bool(self.spellings(key))


def name_table(declarations: Iterable[Declaration]) -> NameTable:
    table = defaultdict(set)
    for _, key, spelling in declarations:
        table[key].add(spelling)
    return {key: frozenset(spellings) for key, spellings in table.items()}
