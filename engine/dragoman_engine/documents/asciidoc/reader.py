"""The blocks of AsciiDoc."""

import re
from bisect import bisect_right
from collections import defaultdict
from dataclasses import dataclass, replace
from typing import NamedTuple

from dragoman_engine.documents.asciidoc.anchors import Section, anchor_sections
from dragoman_engine.documents.asciidoc.inline import InlineReader
from dragoman_engine.documents.asciidoc.syntax import AsciiDocSyntax
from dragoman_engine.documents.asciidoc.tables import cells
from dragoman_engine.documents.core.collector import ADMONITIONS, Collector
from dragoman_engine.documents.core.frames import Underlined, comma_separated, undoubled
from dragoman_engine.documents.core.limits import HORIZON, check_depth
from dragoman_engine.documents.core.source import Span, line_spans
from dragoman_engine.documents.core.syntax import Frame
from dragoman_engine.documents.front_matter import read_front_matter
from dragoman_engine.prose import Role

_LINE = re.compile(
    r"(?P<delimiter>(?:-{4,}|\.{4,}|={4,}|\*{4,}|_{4,}|\+{4,}|/{4,}|--|[|!,:]={3,})\Z|```)"
    r"|(?P<comment>//)"
    r"|(?P<directive>(?:ifn?def|ifeval|endif|include)::.*\]\Z)"
    r"|(?P<attributes>\[(?:\[[^\[\]]+\]|(?!\[).*)\]\Z)"
    r"|(?P<continuation>\+\Z)"
    r"|(?P<entry>:(?P<key>!?\w[\w-]*!?):(?:\s+(?P<value>.*))?\Z)"
    r"|(?P<macro>(?P<name>\w[\w-]*+)::(?!\s)[^\[]*+\[(?P<list>.*)\]\Z)"
    r"|(?P<heading>(?P<level>={1,6}|#{1,6})\s+)"
    r"|(?P<rule>(?:'{3,}|<{3,}|-{3}|\*{3}|_{3}|- - -|\* \* \*)\Z)"
    r"|(?P<step>\s*+(?:\.{1,5}|\d+\.|[A-Za-z]\.|[IVXivx]+\))\s+)"
    r"|(?P<item>\s*+(?:-|\*{1,5}|•|<(?:\d+|\.)>)\s+(?:\[[ x*]\]\s+)?)"
    r"|(?P<title>\.(?=\.?[^\s.]))"
    r"|(?P<admonition>(?:NOTE|TIP|IMPORTANT|WARNING|CAUTION):\s+)"
    r"|(?P<term>\s*+(?P<words>\S.*?)(?::{2,4}|;;)(?:\s+|\Z))"
)
_ENDS_PARAGRAPH = frozenset({"delimiter", "comment", "directive", "attributes", "continuation"})
_ENDS_ITEM = _ENDS_PARAGRAPH | {"step", "item", "term", "macro"}
_CODE_STYLES = frozenset({"source", "listing", "literal", "pass", "stem", "latexmath", "asciimath", "comment"})
_STYLE = re.compile(r"\[(\w*)")
_IDENTIFIER = re.compile(r"\[\[([^\[\],]+)|\[[\w.%-]*#([\w:-]+)|\bid=\"?([\w:.-]+)")
_TITLE_END = re.compile(r"(?<=\S)\s++(?:=+|#+)\Z")
_UNDERLINE = re.compile(r"([=~^+-])\1+")


@dataclass(frozen=True, slots=True)
class _Place:
    role: Role = Role.PARAGRAPH
    separator: str = ""
    depth: int = 0


class _State(NamedTuple):
    attributes: str = ""
    in_list: bool = False
    has_sections: bool = False


def read_asciidoc(collector: Collector) -> None:
    state = collector.resumed(_State())
    reader = _Reader(collector, has_sections=state.has_sections)
    span = read_front_matter(collector), len(collector.text)
    _Body(reader, span, _Place(), state.attributes, in_list=state.in_list).read()
    anchor_sections(collector, reader.sections, reader.inline.references, reader.attributes)


class _Reader:
    """What the whole document shares."""

    def __init__(self, collector: Collector, *, has_sections: bool) -> None:
        self.collector = collector
        self.has_sections = has_sections
        self.inline = InlineReader(collector)
        self.sections: list[Section] = []
        self.attributes: dict[str, str] = {}

    def add(self, span: Span, place: _Place, frame: Frame | None = None, *, begins_line: bool = True) -> None:
        syntax = AsciiDocSyntax(place.separator, begins_line)
        self.collector.add(self.inline.tokens(*span, syntax), place.role, syntax, frame)


class _Body:
    """The blocks of the document, of a delimited block or of a cell."""

    def __init__(
        self, reader: _Reader, span: Span, place: _Place, attributes: str = "", *, in_list: bool = False
    ) -> None:
        self._reader = reader
        self._text = reader.collector.text
        check_depth(place.depth, self._text, span[0])
        self._place = replace(place, depth=place.depth + 1)
        self._spans = [(a, a + len(self._text[a:b].rstrip())) for a, b in line_spans(self._text, *span)]
        self._lines = [self._text[start:end] for start, end in self._spans]
        self._matches = [_LINE.match(line) for line in self._lines]
        self._kinds = [found.lastgroup if found else None for found in self._matches]
        self._delimiters = defaultdict(list)
        for index, kind in enumerate(self._kinds):
            if kind == "delimiter":
                self._delimiters[self._lines[index]].append(index)
        self._sections = [index for index in range(1, len(self._lines)) if self._begins_section(index)]
        self._attributes = attributes
        """The attribute lines that wait for their block."""
        self._in_list = in_list

    def read(self) -> None:
        index = 0
        while index < len(self._lines):
            kind, found = self._kinds[index], self._matches[index]
            if not self._lines[index]:
                index += 1
                continue
            if self._place.depth == 1:
                state = _State(self._attributes, self._in_list, self._reader.has_sections)
                self._reader.collector.seams.add_after_empty_line(self._spans[index][0], state)
            if found and kind in ("comment", "directive", "attributes", "continuation", "entry", "title"):
                index = self._preamble(found, index)
            else:
                index = self._block(index)
                self._attributes = ""

    def _begins_section(self, index: int) -> bool:
        if self._lines[index - 1]:
            return False
        has_identifier = self._kinds[index] == "attributes" and self._lines[index].startswith(("[[", "[#"))
        return "heading" in self._kinds[index + has_identifier : index + has_identifier + 1]

    def _preamble(self, found: re.Match[str], index: int) -> int:
        """Reads a line that is no block of its own."""
        start, end = self._spans[index]
        if found["comment"]:
            self._reader.collector.comment(start, end)
        elif found["attributes"]:
            self._attributes = found[0] + self._attributes[:1000]
        elif found["title"]:
            self._reader.add((start + 1, end), replace(self._place, role=Role.CAPTION))
        elif found["entry"]:
            self._reader.attributes[found["key"]] = found["value"] or ""
            while self._lines[index].endswith(" \\") and index + 1 < len(self._lines):
                index += 1
        return index + 1

    def _block(self, index: int) -> int:
        """Reads the block that begins at `index`, and returns the index past it."""
        kind, found = self._kinds[index], self._matches[index]
        start, end = self._spans[index]
        style = next((name.lower() for name in _STYLE.findall(self._attributes) if name), "")
        is_attached = self._in_list and index > 0 and bool(self._lines[index - 1])
        self._in_list = is_attached or kind in ("step", "item", "term")
        place = replace(self._place, role=ADMONITIONS.get(style, Role.ITEM if is_attached else self._place.role))
        if not found and self._is_underlined(index):
            return self._heading(
                index, start, Underlined((start, end), (self._spans[index + 1],), counts_columns=False)
            )
        if kind == "delimiter":
            return self._delimited(index, style, place)
        if style in _CODE_STYLES or (not found and self._lines[index][0].isspace() and not is_attached):
            return self._paragraph_end(index)
        if not found:
            return self._paragraph(index, start, place)
        if kind == "heading":
            return self._heading(index, start + found.end(), None)
        if kind in ("macro", "rule"):
            if found["name"] == "image":
                self._reader.inline.read_image_attributes(start + found.start("list"), start + found.end("list"))
            return index + 1
        if kind == "admonition":
            return self._paragraph(
                index, start + found.end(), replace(place, role=ADMONITIONS[found[0].split(":")[0].lower()])
            )
        if kind == "term":
            self._reader.add(
                (start + found.start("words"), start + found.end("words")), replace(place, role=Role.CAPTION)
            )
            while found.end() == end - start and self._is_blank_before_text(index + 1):
                index += 1
        return self._paragraph(
            index, start + found.end(), replace(place, role=Role.STEP if kind == "step" else Role.ITEM)
        )

    def _is_blank_before_text(self, index: int) -> bool:
        """The description of a term may stand after a blank line, and is not code for being indented."""
        return (
            index + 1 < len(self._lines)
            and not self._lines[index]
            and bool(self._lines[index + 1])
            and not self._kinds[index + 1]
        )

    def _paragraph(self, index: int, start: int, place: _Place) -> int:
        end = self._paragraph_end(index)
        keeps_lines = "hardbreaks" in self._attributes or "verse" in self._attributes
        last = self._spans[end - 1][1]
        for span in line_spans(self._text, start, last) if keeps_lines else [(start, last)]:
            self._reader.add(span, place, begins_line=self._kinds[index] in (None, "term"))
        return end

    def _paragraph_end(self, index: int) -> int:
        enders = _ENDS_ITEM if self._in_list else _ENDS_PARAGRAPH
        index += 1
        while index < len(self._lines) and self._lines[index] and self._kinds[index] not in enders:
            index += 1
        return index

    def _is_underlined(self, index: int) -> bool:
        line, rule = self._lines[index], "".join(self._lines[index + 1 : index + 2])
        return bool(_UNDERLINE.fullmatch(rule)) and abs(len(line) - len(rule)) < 2 and self._place.depth == 1

    def _heading(self, index: int, start: int, frame: Underlined | None) -> int:
        line_start, end = self._spans[index]
        if closing := _TITLE_END.search(self._text, start, end):
            end = closing.start()
        blocks = self._reader.collector.blocks
        first = len(blocks)
        self._reader.add((start, end), replace(self._place, role=Role.HEADING), frame, begins_line=bool(frame))
        past = index + 1 + bool(frame)
        is_title = self._lines[index + 1][0] == "=" if frame else self._lines[index][1].isspace()
        if is_title and not self._reader.has_sections:
            return self._header_end(past)
        title = self._text[start:end]
        own = _IDENTIFIER.search(self._attributes + title)
        identifier = own[own.lastindex or 0] if own else ""
        self._reader.has_sections = True
        self._reader.sections.append(Section(title, line_start, identifier, range(first, len(blocks))))
        return past

    def _header_end(self, index: int) -> int:
        """The two lines under the document's title name its author and its revision."""
        limit = min(index + 2, len(self._lines))
        while index < limit and self._lines[index] and self._kinds[index] in (None, "step"):
            index += 1
        return index

    def _delimited(self, index: int, style: str, place: _Place) -> int:
        line = self._lines[index]
        closers = self._delimiters["```" if line.startswith("```") else line]
        following = bisect_right(closers, index)
        last = closers[following] if following < len(closers) else len(self._lines)
        past = last + 1
        is_table = line[0] in "|!,:"
        holds_blocks = style not in _CODE_STYLES and (line[0] in "=*_" or line == "--")
        if (is_table or holds_blocks) and (section := self._section_in_unclosed(index, last)):
            last = past = section
        if last == index + 1:
            return past
        span = self._spans[index + 1][0], self._spans[last - 1][1]
        if line[0] == "/":
            self._reader.collector.comment(*span)
        elif is_table:
            self._table(span, line[0], place)
        elif holds_blocks:
            _Body(self._reader, span, place).read()
        return past

    def _section_in_unclosed(self, first: int, last: int) -> int | None:
        """No block holds a section, so one that is not closed soon after a section's title ends before it."""
        following = bisect_right(self._sections, first)
        if following == len(self._sections) or (section := self._sections[following]) > last:
            return None
        horizon = self._spans[section][0] + HORIZON
        if last < len(self._lines) and self._spans[last][1] < horizon:
            return None
        self._reader.collector.seams.tie(self._spans[first][0], horizon)
        return section

    def _table(self, span: Span, separator: str, place: _Place) -> None:
        place = replace(place, role=Role.CELL)
        if separator == "," or re.search('format="?csv', self._attributes):
            for field in comma_separated(self._text, *span):
                syntax = AsciiDocSyntax(begins_line=False)
                tokens = undoubled(self._reader.inline.tokens(*field.value, syntax))
                self._reader.collector.add(list(tokens), Role.CELL, syntax, field)
            return
        if separator == ":" or re.search('format="?[dt]sv', self._attributes):
            return
        own = re.search('separator="?(.)', self._attributes)
        place = replace(place, separator=own[1] if own else separator)
        for cell in cells(self._text, *span, place.separator, self._attributes):
            content = self._text[cell.start : cell.end]
            start = cell.end - len(content.lstrip())
            if cell.style == "a":
                _Body(self._reader, (start, cell.end), place).read()
            elif cell.style not in ("l", "m"):
                self._cell(start, cell.end, place)

    def _cell(self, start: int, end: int, place: _Place) -> None:
        """Blank lines and comments divide a cell's text, and nothing else does."""
        for first, last in line_spans(self._text, start, end):
            found = _LINE.match(self._text, first, last) if self._text[first - 1] == "\n" else None
            if not self._text[first:last].strip() or (found and found.lastgroup in ("comment", "directive")):
                self._reader.add((start, first), place, begins_line=False)
                self._reader.collector.comment(first, last)
                start = last
        self._reader.add((start, end), place, begins_line=False)
