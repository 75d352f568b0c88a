"""Diagnostics that are encoded once, and sent many times from wherever their part then stands."""

import json
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Self

from lsprotocol import types

from dragoman_server.lsp.protocol import Json

_RANGE = '"range":{"start":{"line":%d,"character":%d},"end":{"line":%d,"character":%d}}'


@dataclass(frozen=True, slots=True)
class MovableJson:
    template: str = ""
    positions: tuple[tuple[int, int], ...] = ()
    """The lines and characters that fill it, counted from the beginning of the part."""

    @classmethod
    def of(cls, diagnostics: Iterable[Json]) -> Self:
        items, positions = [], []
        for fields in map(dict, diagnostics):
            place = fields.pop("range")
            positions += [(place[edge]["line"], place[edge]["character"]) for edge in ("start", "end")]
            items.append("{" + _RANGE + "," + json.dumps(fields, separators=(",", ":"))[1:].replace("%", "%%"))
        return cls(",".join(items), tuple(positions))

    def at(self, origin: types.Position) -> str:
        """The objects, with commas between them."""
        numbers: list[int] = []
        for line, character in self.positions:
            numbers += origin.line + line, character if line else origin.character + character
        return self.template % tuple(numbers)
