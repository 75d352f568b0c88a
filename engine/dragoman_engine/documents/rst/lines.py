"""Lines and their indentation, which is all the structure that reStructuredText has."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from dragoman_engine.documents.core.source import Span


@dataclass(frozen=True, slots=True)
class Line:
    """Without the white space around it. In a table it is one cell's part of a line."""

    text: str
    start: int
    indent: int

    @property
    def end(self) -> int:
        return self.start + len(self.text)

    def after(self, length: int) -> "Line":
        rest = self.text[length:].lstrip()
        skipped = len(self.text) - len(rest)
        return Line(rest, self.start + skipped, self.indent + skipped)


def lines_at(text: str, spans: Iterable[Span]) -> list[Line]:
    lines = []
    for start, end in spans:
        whole = text[start:end].rstrip()
        margin = whole[: len(whole) - len(whole.lstrip())]
        lines.append(Line(whole[len(margin) :], start + len(margin), len(margin.expandtabs())))
    return lines


def indented_end(lines: Sequence[Line], index: int, indent: int) -> int:
    """The index of the first line from `index` on that is not blank and not indented beyond `indent`."""
    while index < len(lines) and (not lines[index].text or lines[index].indent > indent):
        index += 1
    return index


def blank_after(lines: Sequence[Line], index: int) -> int:
    while index < len(lines) and lines[index].text:
        index += 1
    return index


def hanging(first: Line, rest: Sequence[Line]) -> list[Line]:
    """A body that begins on its marker's line. That line counts as indented like the others."""
    indent = min((line.indent for line in rest if line.text), default=first.indent)
    return [Line(first.text, first.start, min(indent, first.indent)), *rest]
