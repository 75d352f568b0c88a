"""One version of an open document: its text, and the blocks that were read from it."""

from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass

from lsprotocol import types

from dragoman_engine.documents import Block, shared_length
from dragoman_server.lines import Lines
from dragoman_server.lsp.positions import Positions


@dataclass(frozen=True, slots=True, eq=False)
class Version:
    number: int
    positions: Positions
    edited: tuple[int, int] = (0, 0)
    """Where the last change left its text."""

    def changed(self, number: int, changes: Sequence[types.TextDocumentContentChangeEvent]) -> "Version":
        positions, edited = self.positions, self.edited
        for change in changes:
            text = positions.lines.text
            if isinstance(change, types.TextDocumentContentChangePartial):
                start, end = positions.span(change.range)
                text, edited = text[:start] + change.text + text[end:], (start, start + len(change.text))
            else:
                start = shared_length(text, change.text)
                text, edited = change.text, (start, start)
            positions = Positions(Lines(text), positions.encoding)
        return Version(number, positions, edited)


@dataclass(frozen=True, slots=True)
class PlacedBlock:
    """A block and its extent in the document."""

    block: Block
    start: int
    end: int

    def distance(self, start: int, end: int) -> int:
        """0 where it overlaps or touches that stretch."""
        return max(0, self.start - end, start - self.end)

    def prose_offset(self, offset: int) -> int:
        """The character of the prose that is at this offset of the document, or the nearest one."""
        characters = range(len(self.block.passage.prose.text) - 1)
        return bisect_right(characters, offset, key=lambda index: self.block.source_range(index, index + 1)[1])


@dataclass(frozen=True, slots=True)
class Reading:
    version: Version
    blocks: tuple[PlacedBlock, ...]

    def within(self, start: int, end: int) -> list[PlacedBlock]:
        return [placed for placed in self.blocks if not placed.distance(start, end)]

    def at(self, position: types.Position) -> tuple[Block, int] | None:
        """The nearest block on the line, and the offset in its prose. A list's marker counts for its item."""
        positions = self.version.positions
        offset, line_start = positions.offset(position), positions.lines.start(position.line)
        on_line = self.within(line_start, line_start + len(positions.lines.content(position.line)))
        # A block inside another, such as alternative text, comes later and wins the tie.
        nearest = min(reversed(on_line), key=lambda placed: placed.distance(offset, offset), default=None)
        return (nearest.block, nearest.prose_offset(offset)) if nearest else None
