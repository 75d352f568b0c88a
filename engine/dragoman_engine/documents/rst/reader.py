"""The blocks of reStructuredText."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from dragoman_engine.documents.core.characters import width
from dragoman_engine.documents.core.collector import ADMONITIONS, Collector
from dragoman_engine.documents.core.frames import Underlined, comma_separated, undoubled
from dragoman_engine.documents.core.limits import check_depth
from dragoman_engine.documents.core.model import Anchor
from dragoman_engine.documents.core.source import line_spans
from dragoman_engine.documents.core.syntax import Frame, Syntax
from dragoman_engine.documents.core.tokens import Token, TokenKind
from dragoman_engine.documents.front_matter import read_front_matter
from dragoman_engine.documents.rst.cells import GRID_BORDER, SIMPLE_BORDER, table_end
from dragoman_engine.documents.rst.directives import PROSE_OPTIONS, Argument, Body, shape
from dragoman_engine.documents.rst.inline import read_inline, reference_name, references
from dragoman_engine.documents.rst.lines import Line, blank_after, hanging, indented_end, lines_at
from dragoman_engine.documents.rst.syntax import RstSyntax
from dragoman_engine.documents.rst.tables import Table
from dragoman_engine.prose import Role
from dragoman_engine.results import Edit

_ADORNMENT = re.compile(r"([!-/:-@\[-`{-~])\1*")
_FIELD = r":(?P<field>(?:[^:`\\]|\\.)++):(?:\s|\Z)"
_OPTION = r"(?:--?|/)\w[\w-]*+(?:[ =](?:[A-Za-z][\w-]*+|<[^<>]+>))?"
_MARKER = re.compile(
    rf"(?P<bullet>[-+*•‣⁃])(?:\s|\Z)|(?P<number>\(?(?:\d+|[A-Za-z#]|[ivxlcdm]+|[IVXLCDM]+)[.)])(?:\s|\Z)|{_FIELD}"
    rf"|(?P<line>\|)(?:\s|\Z)|(?P<option>{_OPTION}(?:, {_OPTION})*)(?:\s\s|\Z)"
    r"|(?P<footnote>\.\. +\[[\w#*.-]+\])(?:\s|\Z)"
)
_DIRECTIVE_OPTION = re.compile(_FIELD)
_EXPLICIT = re.compile(r"(?:\.\.|__)(?:\s|\Z)")
_DIRECTIVE = re.compile(r"\.\.\s+(?:\|[^|]+\|\s+)?(?P<name>[\w+.-]++(?::[\w+.-]++)*+) ?::(?:\s|\Z)")
_TARGET = re.compile(r"^[ \t]*\.\. +_`?([^:`\n]+)", re.MULTILINE)
_TITLED_ENTRY = re.compile(r"(.*\S)\s+<[^<>]+>")
_PLAIN = Syntax()
_TOP = 3


@dataclass(frozen=True, slots=True)
class _Place:
    role: Role = Role.PARAGRAPH
    depth: int = 0
    frame: Frame | None = None
    table_levels: int = 0
    """The levels of list still to come that are a table's rows and cells."""
    keeps_terms: bool = False
    """The terms of a glossary are the addresses of their entries."""


def read_rst(collector: Collector) -> None:
    spans = line_spans(collector.text, read_front_matter(collector))
    _Reader(collector).body(lines_at(collector.text, spans), _Place())


class _Reader:
    def __init__(self, collector: Collector) -> None:
        self._collector = collector
        self._text = collector.text
        self._referenced = collector.names
        for offset, name in references(self._text):
            self._referenced.declare(offset, name)
        self._targets = {reference_name(name) for name in _TARGET.findall(self._text)}

    def body(self, lines: Sequence[Line], place: _Place) -> None:
        if lines:
            check_depth(place.depth, self._text, lines[0].start)
        place = replace(place, depth=place.depth + 1)
        index = 0
        while index < len(lines):
            read = len(self._collector.blocks)
            if place.depth == 1 and lines[index].text:
                self._collector.seams.add_after_empty_line(lines[index].start, self._latest_headings())
            index = self._block(lines, index, place) if lines[index].text else index + 1
            if place.role is Role.STEP and len(self._collector.blocks) > read:
                place = replace(place, role=Role.ITEM)

    def _latest_headings(self) -> int:
        """How many of the last blocks are headings, up to the number that counts as the top of a document."""
        latest = self._collector.blocks[-_TOP:][::-1]
        others = (count for count, block in enumerate(latest) if block.passage.role is not Role.HEADING)
        return next(others, min(len(latest) + self._collector.resumed(_TOP), _TOP))

    def _block(self, lines: Sequence[Line], index: int, place: _Place) -> int:
        """Reads the block that begins at `index`, and returns the index past it."""
        line = lines[index]
        if GRID_BORDER.fullmatch(line.text) or SIMPLE_BORDER.fullmatch(line.text):
            return self._table(lines, index, place)
        if not place.frame and (end := self._heading(lines, index)):
            return end
        marker = _MARKER.match(line.text)
        if marker and _is_item(marker, lines, index):
            return self._item(marker, lines, index, place)
        if _EXPLICIT.match(line.text):
            if line.text == ".." and not any(following.text for following in lines[index + 1 : index + 2]):
                return index + 1
            end = indented_end(lines, index + 1, line.indent)
            self._explicit(lines[index:end], place)
            return end
        if line.text.startswith(">>>"):
            return blank_after(lines, index)
        return self._paragraph(lines, index, place)

    def _heading(self, lines: Sequence[Line], index: int) -> int | None:
        over = lines[index] if _ADORNMENT.fullmatch(lines[index].text) else None
        under_index = index + 1 + bool(over)
        if under_index >= len(lines) or not _ADORNMENT.fullmatch(lines[under_index].text):
            return None
        title, under = lines[under_index - 1], lines[under_index]
        if not title.text or under.indent != lines[index].indent or len(under.text) < min(width(title.text), 4):
            return None
        inset = max(title.indent - under.indent, 0) if self._text[title.start - 1] == " " else 0
        rules = tuple((rule.start, rule.end) for rule in (over, under) if rule)
        first = len(self._collector.blocks)
        self._add([title], _Place(Role.HEADING, frame=Underlined((title.start - inset, title.end), rules)))
        name = reference_name(title.text)
        if name in self._referenced and name not in self._targets and not under.indent:
            self._targets.add(name)
            label = f"`{title.text}`" if ":" in name else title.text
            edit = Edit(lines[index].start, lines[index].start, f".. _{label}:\n\n")
            self._collector.anchor(range(first, len(self._collector.blocks)), Anchor((edit,), is_linked=True))
        return under_index + 1

    def _item(self, marker: re.Match[str], lines: Sequence[Line], index: int, place: _Place) -> int:
        end = indented_end(lines, index + 1, lines[index].indent)
        if marker["field"] and place.depth == 1 and self._latest_headings() == _TOP:
            # Fields at the top of a document are its metadata.
            return end
        if place.table_levels:
            place = replace(place, role=Role.CELL, table_levels=place.table_levels - 1)
        elif marker["number"] or marker["bullet"] or marker["option"]:
            place = replace(place, role=Role.STEP if marker["number"] else Role.ITEM)
        body = hanging(lines[index].after(marker.end()), lines[index + 1 : end])
        if marker["line"]:
            self._add(body[: blank_after(body, 0)], place)
            body = body[blank_after(body, 0) :]
        self.body(body, place)
        return end

    def _paragraph(self, lines: Sequence[Line], index: int, place: _Place) -> int:
        indent = lines[index].indent
        end = index + 1
        while end < len(lines) and lines[end].text and lines[end].indent == indent:
            end += 1
        last = lines[end - 1]
        is_term = end == index + 1 < len(lines) and bool(lines[end].text) and lines[end].indent > indent
        if last.text.endswith("::") and not is_term:
            self._introduction(lines[index:end], place)
            return _literal_end(lines, end, indent)
        if place.keeps_terms:
            past = indented_end(lines, end, indent)
            self.body(lines[end:past], replace(place, keeps_terms=False))
            return past
        self._add(lines[index:end], replace(place, role=Role.CAPTION) if is_term else place)
        return end

    def _introduction(self, lines: Sequence[Line], place: _Place) -> None:
        last = lines[-1]
        tokens = read_inline([*lines[:-1], replace(last, text=last.text[:-2])], self._referenced)
        shows_colon = bool(last.text[-3:-2].strip())
        if shows_colon:
            tokens.append(Token(TokenKind.TEXT, last.end - 2, last.end, ":"))
        self._collector.add(tokens, place.role, RstSyntax(introduces_literal=shows_colon), place.frame)

    def _table(self, lines: Sequence[Line], index: int, place: _Place) -> int:
        end, searched = table_end(lines, index)
        self._collector.seams.tie(lines[index].start, lines[searched].end)
        if not place.frame:
            table = Table(self._text, lines[index:end])
            for cell in table.cells:
                self.body(lines_at(self._text, table.spans(cell)), _Place(Role.CELL, place.depth, table))
        return end

    def _explicit(self, lines: Sequence[Line], place: _Place) -> None:
        directive = _DIRECTIVE.match(lines[0].text)
        if not directive:
            self._collector.comment(lines[0].start, lines[-1].end)
            return
        name = directive["name"].lower()
        argument, body = shape(name, [line.text for line in lines[1:]])
        lines = hanging(lines[0].after(directive.end()), lines[1:])
        head_end = blank_after(lines, 1)
        options = next((i for i in range(1, head_end) if _DIRECTIVE_OPTION.match(lines[i].text)), head_end)
        self._options(lines[options:head_end], place)
        head, content = lines[:options], lines[head_end:]
        if argument is Argument.TITLE:
            self._add(head, replace(place, role=Role.HEADING if name == "rubric" else Role.CAPTION))
        elif argument is not Argument.CODE:
            version = head[0].text.partition(" ")[0] if argument is Argument.VERSION else ""
            content = hanging(head[0].after(len(version)), [*head[1:], *content])
        role = Role.CAPTION if name == "figure" else ADMONITIONS.get(name, place.role)
        self._content(body, content, replace(place, role=role, table_levels=0))

    def _options(self, lines: Sequence[Line], place: _Place) -> None:
        for index, line in enumerate(lines):
            option = _DIRECTIVE_OPTION.match(line.text)
            if option and option["field"] in PROSE_OPTIONS:
                value = [line.after(option.end()), *lines[index + 1 : indented_end(lines, index + 1, line.indent)]]
                self._add_plain(value if not place.frame else value[:1], place)
            elif option and option["field"] == "header":
                self._csv([line.after(option.end())], place)

    def _content(self, body: Body, lines: Sequence[Line], place: _Place) -> None:
        if body is Body.CSV:
            self._csv(lines, place)
        elif body is Body.ENTRIES:
            for line in lines:
                if entry := _TITLED_ENTRY.fullmatch(line.text):
                    self._add_plain([replace(line, text=entry[1])], place)
        elif body is not Body.CODE:
            self.body(lines, replace(place, table_levels=2 * (body is Body.CELLS), keeps_terms=body is Body.GLOSSARY))

    def _csv(self, lines: Sequence[Line], place: _Place) -> None:
        if lines and not place.frame:
            for field in comma_separated(self._text, lines[0].start, lines[-1].end):
                if value := lines_at(self._text, line_spans(self._text, *field.value)):
                    tokens = undoubled(read_inline(value, self._referenced))
                    self._collector.add(list(tokens), Role.CELL, RstSyntax(), field)

    def _add(self, lines: Sequence[Line], place: _Place) -> None:
        if lines:
            self._collector.add(read_inline(lines, self._referenced), place.role, RstSyntax(), place.frame)

    def _add_plain(self, lines: Sequence[Line], place: _Place) -> None:
        token = self._collector.token(TokenKind.TEXT, lines[0].start, lines[-1].end)
        self._collector.add([token], Role.CAPTION, _PLAIN, place.frame)


def _is_item(marker: re.Match[str], lines: Sequence[Line], index: int) -> bool:
    """ "A. Smith wrote" begins a paragraph if the next line is neither indented nor another item."""
    line = lines[index]
    following = lines[index + 1] if index + 1 < len(lines) else Line("", 0, 0)
    if marker["option"]:
        return marker.end() < len(line.text) or following.indent > line.indent
    return not (marker["number"] and following.text and following.indent == line.indent) or bool(
        _MARKER.match(following.text)
    )


def _literal_end(lines: Sequence[Line], index: int, indent: int) -> int:
    """Code is indented, or else each of its lines begins with the same punctuation."""
    end = indented_end(lines, index, indent)
    if end < len(lines) and end > index and not any(line.text for line in lines[index:end]):
        quote = lines[end].text[0]
        quoted = lines[end : blank_after(lines, end)]
        if quote in ">$%#!" and all(line.text[0] == quote for line in quoted):
            return end + len(quoted)
    return end
