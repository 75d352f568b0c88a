"""The text of one version of an open document."""

from collections.abc import Sequence
from dataclasses import dataclass

from lsprotocol import types

from dragoman_engine.documents import shared_length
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
            if isinstance(change, types.TextDocumentContentChangePartial):
                start, end = positions.span(change.range)
                lines, edited = positions.lines.edited(start, end, change.text), (start, start + len(change.text))
            else:
                start = shared_length(positions.lines.text, change.text)
                lines, edited = Lines(change.text), (start, start)
            positions = Positions(lines, positions.encoding)
        return Version(number, positions, edited)
