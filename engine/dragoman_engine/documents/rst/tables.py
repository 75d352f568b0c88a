"""A drawn table: where the text of its cells stands, and how it is drawn again around longer words."""

from bisect import bisect_right
from collections import Counter, defaultdict
from collections.abc import Sequence

from dragoman_engine.documents.core.characters import width
from dragoman_engine.documents.core.source import Span, apply_edits
from dragoman_engine.documents.rst.cells import Cell, grid_cells, simple_cells
from dragoman_engine.documents.rst.lines import Line
from dragoman_engine.results import Edit


class Table:
    def __init__(self, text: str, lines: Sequence[Line]) -> None:
        margin = lines[0].indent
        starts = [line.start - max(line.indent - margin, 0) * bool(line.text) for line in lines]
        self._rows = [(start, line.end) for start, line in zip(starts, lines, strict=True)]
        self._offsets = [_column_offsets(text, *row) for row in self._rows]
        drawing = ["".join(text[offset] for offset in offsets[:-1]) for offsets in self._offsets]
        self._is_grid = drawing[0].startswith("+")
        self.cells = list(grid_cells(drawing) if self._is_grid else simple_cells(drawing))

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


def _width(cell: Cell, added: Counter[int]) -> int:
    return cell.right - cell.left + sum(count for column, count in added.items() if cell.left < column <= cell.right)


def _column_offsets(text: str, start: int, end: int) -> Sequence[int]:
    """The offset of the character in each column, and then of the end."""
    if text[start:end].isascii():
        return range(start, end + 1)
    return [offset for offset in range(start, end) for _ in range(width(text[offset]))] + [end]
