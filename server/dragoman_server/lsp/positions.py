"""Offsets in code points to and from the positions of LSP, in the encoding that the client chose."""

from dataclasses import dataclass

from lsprotocol import types

from dragoman_server.lines import Lines

_CODECS = {"utf-8": ("utf-8", 1), "utf-16": ("utf-16-le", 2), "utf-32": ("utf-32-le", 4)}


def whole_line(line: int) -> types.Range:
    return types.Range(start=types.Position(line=line, character=0), end=types.Position(line=line + 1, character=0))


@dataclass(frozen=True, slots=True)
class Positions:
    lines: Lines
    encoding: str

    def offset(self, position: types.Position) -> int:
        """A position past the end of its line means that end, and one inside a character means its start."""
        content = self.lines.content(position.line)
        low, high = 0, min(position.character, len(content))
        while low < high:
            middle = (low + high + 1) // 2
            low, high = (middle, high) if self._units(content[:middle]) <= position.character else (low, middle - 1)
        return self.lines.start(position.line) + low

    def position(self, offset: int) -> types.Position:
        line, column = self.lines.locate(offset)
        return types.Position(line=line, character=self._units(self.lines.text[offset - column : offset]))

    def range(self, start: int, end: int) -> types.Range:
        return types.Range(start=self.position(start), end=self.position(end))

    def span(self, place: types.Range) -> tuple[int, int]:
        start, end = sorted((self.offset(place.start), self.offset(place.end)))
        return start, end

    def _units(self, text: str) -> int:
        if text.isascii():
            return len(text)
        codec, width = _CODECS[self.encoding]
        return len(text.encode(codec, "surrogatepass")) // width
