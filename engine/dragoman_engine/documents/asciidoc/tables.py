"""The cells of a table that bars divide."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

_SPECIFIER = re.compile(
    r"(?:(?<=\s)|\A)(?:(?P<columns>\d{0,3})(?:\.(?P<rows>\d{1,4}))?[*+])?[<^>]?(?:\.[<^>])?(?P<style>[adehlmsv])?\Z"
)
_COLUMNS = re.compile(r"""cols=(?:"([^"]*)"|'([^']*)'|([^,\]]*))""")
_COLUMN = re.compile(r"\s*(?:(\d{1,3})\*)?.*?([adehlmsv]?)\s*")
_HAS_HEADER = re.compile(r"%header|(?:options|opts)=\"?[\w,]*\bheader")
_LONGEST_SPECIFIER = 16
_MOST_COLUMNS = 100


@dataclass(frozen=True, slots=True)
class Cell:
    start: int
    end: int
    style: str
    """`a` for one that holds blocks, `l` or `m` for code."""


def cells(text: str, start: int, end: int, separator: str, attributes: str) -> Iterator[Cell]:
    bars = [bar.start() for bar in re.compile(rf"(?<!\\){re.escape(separator)}").finditer(text, start, end)]
    styles = _column_styles(attributes)
    first_line_end = text.find("\n", start, end)
    has_header = bool(_HAS_HEADER.search(attributes)) or text.startswith("\n\n", first_line_end)
    specifiers = [
        _SPECIFIER.search(text, max(previous + 1, bar - _LONGEST_SPECIFIER), bar)
        for previous, bar in pairwise([start - 1, *bars])
    ]
    ends = [found.start() if found else bar for found, bar in zip(specifiers, bars, strict=True)][1:]
    # Slots count across the rows, so a cell that spans rows takes slots that lie ahead.
    slot = 0
    free_from = [0] * len(styles)
    for bar, specifier, cell_end in zip(bars, specifiers, [*ends, end], strict=False):
        parts = specifier.groupdict("") if specifier else {}
        if slot < free_from[slot % len(styles)]:
            slot = min(max(ahead, free_from[ahead % len(styles)]) for ahead in range(slot, slot + len(styles)))
        is_header = has_header and slot < len(styles)
        yield Cell(bar + 1, cell_end, "" if is_header else parts.get("style") or styles[slot % len(styles)])
        columns, rows = min(int(parts.get("columns") or 1), len(styles)), int(parts.get("rows") or 1)
        for taken in range(slot, slot + columns):
            free_from[taken % len(styles)] = max(free_from[taken % len(styles)], taken + rows * len(styles))
        slot += columns


def _column_styles(attributes: str) -> list[str]:
    found = _COLUMNS.search(attributes)
    styles = []
    for column in re.split("[,;]", found[found.lastindex or 0]) if found else []:
        if parts := _COLUMN.fullmatch(column):
            styles += [parts[2]] * int(parts[1] or 1)
    return styles[:_MOST_COLUMNS] or [""]
