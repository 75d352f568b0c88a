"""Grid tables and simple tables: finding their cells, and drawing them again around longer words."""

import re
from bisect import bisect_right
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from dragoman_engine.documents.core.characters import width
from dragoman_engine.documents.core.source import Span, apply_edits
from dragoman_engine.documents.rst.lines import Line, blank_after
from dragoman_engine.results import Edit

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


class Table:
    def __init__(self, text: str, lines: Sequence[Line]) -> None:
        margin = lines[0].indent
        starts = [line.start - max(line.indent - margin, 0) * bool(line.text) for line in lines]
        self._rows = [(start, line.end) for start, line in zip(starts, lines, strict=True)]
        self._offsets = [_column_offsets(text, *row) for row in self._rows]
        drawing = ["".join(text[offset] for offset in offsets[:-1]) for offsets in self._offsets]
        self._is_grid = drawing[0].startswith("+")
        self.cells = list(_grid_cells(drawing) if self._is_grid else _simple_cells(drawing))

    def spans(self, cell: Cell) -> list[Span]:
        return [
            (self._offset(row, cell.left), self._rows[row][1] if cell.overflows else self._offset(row, cell.right))
            for row in range(cell.top, cell.bottom)
        ]

    def fit(self, text: str, edits: Sequence[Edit]) -> list[Edit]:
        contents = self._contents(text, edits)
        added: Counter[int] = Counter()
        for cell in sorted(contents, key=lambda cell: cell.right):
            needed = max(width(line) for line in contents[cell]) + self._is_grid
            if contents[cell] != self._lines(text, cell, []):
                added[cell.right] += max(needed - _width(cell, added), 0)
        crossing = defaultdict(list)
        for cell in sorted(self.cells, key=lambda cell: cell.left):
            for row in range(cell.top, cell.bottom):
                crossing[row].append(cell)
        drawn = (
            Edit(*span, self._draw(text, row, crossing[row], contents, added)) for row, span in enumerate(self._rows)
        )
        return [edit for edit in drawn if edit.text != text[edit.start : edit.end]]

    def _contents(self, text: str, edits: Sequence[Edit]) -> dict[Cell, list[str]]:
        starts = sorted((span, index) for index, cell in enumerate(self.cells) for span in self.spans(cell))
        by_cell = defaultdict(list)
        for edit in edits:
            by_cell[starts[bisect_right(starts, edit.start, key=lambda entry: entry[0][0]) - 1][1]].append(edit)
        return {cell: self._lines(text, cell, by_cell[index]) for index, cell in enumerate(self.cells)}

    def _lines(self, text: str, cell: Cell, edits: list[Edit]) -> list[str]:
        spans = self.spans(cell)

        def local(offset: int) -> int:
            index = bisect_right(spans, offset, key=lambda span: span[0]) - 1
            return sum(end - start + 1 for start, end in spans[:index]) + min(offset, spans[index][1]) - spans[index][0]

        old = "\n".join(text[start:end] for start, end in spans)
        lines = apply_edits(old, [Edit(local(edit.start), local(edit.end), edit.text) for edit in edits]).split("\n")
        return [line.rstrip() for line in lines] + [""] * (len(spans) - len(lines))

    def _draw(
        self, text: str, row: int, cells: list[Cell], contents: dict[Cell, list[str]], added: Counter[int]
    ) -> str:
        parts = []
        column = 0
        for cell in cells:
            line = contents[cell][row - cell.top]
            parts += [
                self._border(text, row, column, cell.left, added),
                line,
                " " * (_width(cell, added) - width(line)),
            ]
            column = cell.right
        if not (cells and cells[-1].overflows):
            parts.append(self._border(text, row, column, len(self._offsets[row]) - 1, added))
        return "".join(parts).rstrip()

    def _border(self, text: str, row: int, left: int, right: int, added: Counter[int]) -> str:
        drawn = "".join(text[offset] for offset in self._offsets[row][:-1][left:right]).ljust(right - left)
        if drawn.strip("-=+| "):
            # Words in a cell that is not closed.
            return text[self._offset(row, left) : self._offset(row, right)]
        return "".join(character * (1 + added[column]) for column, character in enumerate(drawn, left + 1))

    def _offset(self, row: int, column: int) -> int:
        return self._offsets[row][min(column, len(self._offsets[row]) - 1)]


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


def _width(cell: Cell, added: Counter[int]) -> int:
    return cell.right - cell.left + sum(count for column, count in added.items() if cell.left < column <= cell.right)


def _column_offsets(text: str, start: int, end: int) -> Sequence[int]:
    """The offset of the character in each column, and then of the end."""
    if text[start:end].isascii():
        return range(start, end + 1)
    return [offset for offset in range(start, end) for _ in range(width(text[offset]))] + [end]


def _grid_cells(drawing: list[str]) -> Iterator[Cell]:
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


def _simple_cells(drawing: list[str]) -> Iterator[Cell]:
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
