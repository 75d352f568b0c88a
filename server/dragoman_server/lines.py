"""Lines and columns of a text."""

import re
from bisect import bisect_left, bisect_right

# str.splitlines also breaks at U+2028 and at a form feed, which no editor does.
_LINE_END = re.compile(r"\r\n?|\n")


class Lines:
    """An index of one version of a text. Lines and columns start at 0, and columns count code points."""

    __slots__ = ("_starts", "text")

    def __init__(self, text: str, starts: list[int] | None = None) -> None:
        self.text = text
        self._starts = starts or [0, *(match.end() for match in _LINE_END.finditer(text))]

    def edited(self, start: int, end: int, typed: str) -> "Lines":
        """Searches only what was typed, and a character on each side, with which it may make a line end."""
        text, typed_end = f"{self.text[:start]}{typed}{self.text[end:]}", start + len(typed)
        found = (match.end() for match in _LINE_END.finditer(text, max(start - 1, 0), typed_end + 1))
        before = self._starts[: max(bisect_left(self._starts, start), 1)]
        after = map((typed_end - end).__add__, self._starts[bisect_right(self._starts, end) :])
        return Lines(text, [*before, *(offset for offset in found if offset <= typed_end), *after])

    def __len__(self) -> int:
        return len(self._starts)

    def start(self, line: int) -> int:
        return self._starts[line] if line < len(self._starts) else len(self.text)

    def content(self, line: int) -> str:
        """The line without its line end."""
        return self.text[self.start(line) : self.start(line + 1)].rstrip("\r\n")

    def locate(self, offset: int) -> tuple[int, int]:
        line = bisect_right(self._starts, offset) - 1
        return line, offset - self._starts[line]
