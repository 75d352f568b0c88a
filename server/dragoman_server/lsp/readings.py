"""The blocks of one version of an open document, read as far as they are asked for."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from lsprotocol import types

from dragoman_engine.documents import Block, Document, DocumentError, PartReader, PlacedPart, Rereading, read_document
from dragoman_engine.prose import Role
from dragoman_server.lsp.results import Results
from dragoman_server.lsp.versions import Version

_PARTS_AHEAD = 3
"""So many are read past the place that is asked for. Few edits change more, so most readings are complete at once."""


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


class Reading:
    """An edit such as an unclosed tag changes all that follows, and the writer must not wait for that."""

    def __init__(
        self,
        version: Version,
        reader: PartReader,
        earlier: "Reading | None",
        results: Results,
        on_refusal: Callable[[DocumentError], object],
    ) -> None:
        self.version, self.reader = version, reader
        self._rereading: Rereading = Rereading(
            version.positions.lines.text, reader, earlier._rereading if earlier else None
        )
        self._results = results
        self._on_refusal = on_refusal
        self._is_refused = False
        if earlier is None:
            # No name is known yet, and a link may be defined on the last line.
            self._read_past(len(self._rereading.text))

    @property
    def is_complete(self) -> bool:
        return self._is_refused or self._rereading.is_complete

    @property
    def parts(self) -> Sequence[PlacedPart]:
        """Those that have been read so far."""
        return () if self._is_refused else self._rereading.parts

    @property
    def blocks(self) -> Iterator[PlacedBlock]:
        self._read_past(len(self._rereading.text))
        for part in self.parts:
            yield from _placed_blocks(part)

    def advance(self) -> None:
        """Reads one more part."""
        known = len(self.parts)
        try:
            self._rereading.advance()
        except DocumentError as error:
            self._is_refused = True
            self._on_refusal(error)
        # The parts that these replace are about to go, and with them the results that no other part holds.
        for _, part in self.parts[known:]:
            self._results.of_part(part)

    def within(self, start: int, end: int) -> list[PlacedBlock]:
        self._read_past(end)
        first = bisect_left(self.parts, start, key=lambda part: part.end)
        last = bisect_right(self.parts, end, key=lambda part: part.start)
        blocks = (placed for part in self.parts[first:last] for placed in _placed_blocks(part))
        return [placed for placed in blocks if not placed.distance(start, end)]

    def at(self, position: types.Position) -> tuple[Block, int] | None:
        """The nearest block on the line, and the offset in its prose. A list's marker counts for its item."""
        positions = self.version.positions
        offset, line_start = positions.offset(position), positions.lines.start(position.line)
        on_line = self.within(line_start, line_start + len(positions.lines.content(position.line)))
        # A block inside another, such as alternative text, comes later and wins the tie.
        nearest = min(reversed(on_line), key=lambda placed: placed.distance(offset, offset), default=None)
        return (nearest.block, nearest.prose_offset(offset)) if nearest else None

    def anchored(self, block: Block) -> Block:
        """The block as a fix needs it. A heading keeps its address, which only the whole document can tell."""
        if block.passage.role is not Role.HEADING:
            return block
        twins = (twin for twin in self._whole.blocks if twin.source_range(0, 0) == block.source_range(0, 0))
        return next((twin for twin in twins if twin.passage == block.passage), block)

    @cached_property
    def _whole(self) -> Document:
        return read_document(self._rereading.text, self.reader.format, self.reader.options)

    def _read_past(self, offset: int) -> None:
        ahead = _PARTS_AHEAD if self._rereading.end <= offset else 0
        while not self.is_complete and (self._rereading.end <= offset or (ahead := ahead - 1) >= 0):
            self.advance()


def _placed_blocks(placed: PlacedPart) -> Iterator[PlacedBlock]:
    for block in (replace(block, shift=placed.start) for block in placed.part.blocks):
        yield PlacedBlock(block, *block.source_range(0, len(block.passage.prose.text)))
