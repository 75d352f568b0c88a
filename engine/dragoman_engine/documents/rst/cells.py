"""Where a grid table or a simple table ends, and the cells of its drawing."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from dragoman_engine.documents.core.characters import width
from dragoman_engine.documents.core.source import Span
from dragoman_engine.documents.rst.lines import Line, blank_after

GRID_BORDER = re.compile(r"\+-[-+]*\+")
SIMPLE_BORDER = re.compile(r"=+(?: +=+)+")
_SPAN_RULE = re.compile(r"-[- ]*")
_RULE = re.compile(r"[-=]+")
_MOST_BORDERS = 3
"""Of a simple table: its top, the one under its head, and its bottom."""


@dataclass(frozen=True, slots=True)
class Cell:
    """Rows and columns of the drawing, without borders. The ends are exclusive."""

    top: int
    bottom: int
    left: int
    right: int
    overflows: bool = False
    """In the last column of a simple table, text may run past the border."""


def table_end(lines: Sequence[Line], index: int) -> tuple[int, int]:
    """The index past the table that begins here, and that of the last line that was needed to tell."""
    top = lines[index]
    if top.text.startswith("+"):
        return blank_after(lines, index), index
    gap, borders, row = top.indent + top.text.index(" "), 1, index
    for row in range(index + 1, len(lines)):
        following = lines[row + 1].text if row + 1 < len(lines) else ""
        if SIMPLE_BORDER.fullmatch(lines[row].text):
            borders += 1
            if not following or borders == _MOST_BORDERS:
                return row + 1, row
        elif not lines[row - 1].text and _crosses(lines[row], gap) and not _SPAN_RULE.fullmatch(following):
            # Running text, so the table has no bottom yet.
            break
    return blank_after(lines, index), row


def _crosses(line: Line, column: int) -> bool:
    drawn = " " * line.indent + "".join(character * width(character) for character in line.text[: column + 1])
    return bool(drawn[column : column + 1].strip())


def grid_cells(drawing: list[str]) -> Iterator[Cell]:
    """Each cell's corners are where further cells may begin. One that is not yet closed is left out."""
    corners = [(0, 0)]
    seen = set(corners)
    while corners:
        top, left = corners.pop()
        if cell := _cell_at(drawing, top, left):
            yield cell
            fresh = {(top, cell.right), (cell.bottom, left)} - seen
            seen |= fresh
            corners += sorted(fresh)


def _cell_at(drawing: list[str], top: int, left: int) -> Cell | None:
    for right in range(left + 1, len(drawing[top])):
        if drawing[top][right] not in "-=+":
            return None
        if drawing[top][right] != "+":
            continue
        for bottom in range(top + 1, len(drawing)):
            row = drawing[bottom]
            if len(row) <= right or row[left] not in "|+" or row[right] not in "|+":
                break
            if row[left] == row[right] == "+" and not row[left:right].strip("-=+"):
                return Cell(top + 1, bottom, left + 1, right) if bottom > top + 1 and right > left + 1 else None
    return None


def simple_cells(drawing: list[str]) -> Iterator[Cell]:
    columns = [rule.span() for rule in _RULE.finditer(drawing[0])]
    is_rule = [bool(SIMPLE_BORDER.fullmatch(row) or _SPAN_RULE.fullmatch(row)) for row in drawing]
    top = 0
    for row in range(1, len(drawing) + 1):
        # A row goes on for as long as its first column is blank.
        if row < len(drawing) and not (is_rule[row] or is_rule[top] or drawing[row][: columns[0][1]].strip()):
            continue
        if not is_rule[top]:
            spans = [r.span() for r in _RULE.finditer(drawing[row])] if row < len(drawing) and is_rule[row] else columns
            spans = _joined(spans, drawing[top:row])
            yield from (Cell(top, row, left, right, (left, right) == spans[-1]) for left, right in spans)
        top = row


def _joined(columns: list[Span], rows: list[str]) -> list[Span]:
    """Words that run over the gap between two columns make one cell of them."""
    spans = [(0, columns[0][1])]
    for left, right in columns[1:]:
        if any(row[spans[-1][1] : left].strip() for row in rows):
            spans[-1] = spans[-1][0], right
        else:
            spans.append((left, right))
    return spans
