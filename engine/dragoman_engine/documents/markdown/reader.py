"""From the parser's events and the masked islands to blocks."""

import re
from collections import deque
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from dragoman_engine.documents.core.collector import ADMONITIONS, Collector
from dragoman_engine.documents.core.tokens import Token, TokenKind, atom_token, text_token, tokens_of
from dragoman_engine.documents.front_matter import read_front_matter
from dragoman_engine.documents.markdown.anchors import Anchors
from dragoman_engine.documents.markdown.definitions import declare_definitions, definitions_for, has_link_definitions
from dragoman_engine.documents.markdown.events import Event, parse, without_indented_code
from dragoman_engine.documents.markdown.islands import Island, IslandKind
from dragoman_engine.documents.markdown.masking import mask
from dragoman_engine.documents.markdown.syntax import MarkdownSyntax
from dragoman_engine.documents.tagged import vocabularies
from dragoman_engine.documents.tagged.flow import ROOT, Element, Flow, OpenElement
from dragoman_engine.documents.tagged.reader import read_tagged
from dragoman_engine.documents.tagged.syntax import TaggedSyntax
from dragoman_engine.documents.tagged.tags import read_tag
from dragoman_engine.prose import MarkKind, Role

_CONTAINERS = {
    "Heading": "heading",
    "Item": "item",
    "TableCell": "cell",
    "CodeBlock": "skip",
    "DefinitionListTitle": "caption",
    "DefinitionListDefinition": "item",
}
_TITLE = re.compile(r'\s"((?:[^"\\]|\\.)*+)"\s*\)\Z')
_COLONS = re.compile(r":+\s*(?P<kind>\{?[\w.-]*\}?)(?:\[(?P<title>.*)\]|\{.*|\s+(?P<words>.*))?")
_INDENTED = re.compile(r'\S+\s+(?P<kind>[\w-]*)[^"]*(?:"(?P<title>.*)")?')
_CODE_IN_TITLE = re.compile(r"(`[^`]+`|\{[^{}]*\}+|<[^<>]*>)|(\*+)|\\([^\w\s])")
_GAP = re.compile(r"[ \t>]*")


class _State(NamedTuple):
    path: tuple[OpenElement, ...] = ROOT
    admonitions: tuple[int | None, ...] = ()
    """The place in the path of each that waits for its colons, unless an end tag has closed it."""


def read_markdown(collector: Collector) -> None:
    _Reader(collector, is_mdx=False).read()


def read_mdx(collector: Collector) -> None:
    _Reader(collector, is_mdx=True).read()


class _Reader:
    def __init__(self, collector: Collector, *, is_mdx: bool) -> None:
        self._collector = collector
        self._text = collector.text
        masked, islands = mask(self._text, read_front_matter(collector), collector.seams, is_mdx=is_mdx)
        self._islands = deque(islands)
        self._events = _events(collector, masked, is_mdx=is_mdx)
        self._syntax = MarkdownSyntax(is_mdx, escapes_brackets=has_link_definitions(self._text, collector.names))
        path, admonitions = collector.resumed(_State())
        self._flow = Flow(collector, vocabularies.MDX if is_mdx else vocabularies.HTML, self._syntax, path)
        self._anchors = Anchors(self._text, is_mdx=is_mdx)
        self._open: list[Element | None] = []
        self._admonitions = [None if level is None else self._flow.stack[level] for level in admonitions]
        self._position = 0
        """The end of the last thing read inside a block."""
        self._heading: tuple[int, int] = (0, 0)
        """The indices of the first event and the first block of the latest heading."""

    def read(self) -> None:
        index = 0
        while index < len(self._events):
            event = self._events[index]
            self._pass_islands(event.end if event.action == "End" and event.name == "Heading" else event.start)
            if event.action == "Start":
                if self._collector.is_excerpt and len(self._open) == (event.name == "Item"):
                    self._add_seam(event)
                index = self._start(event, index)
            elif event.action == "End":
                self._end(event, index)
            else:
                self._leaf(event, index)
            index += 1
        self._pass_islands(len(self._text))
        self._flow.finish()

    def _add_seam(self, event: Event) -> None:
        """Before an outermost block, or before an item of an outermost list, which is then read as a new list."""
        path, stack = self._flow.path(), self._flow.stack
        if path and all(element is stack[-1] for element in self._open):
            levels = {id(element): level for level, element in enumerate(stack)}
            state = _State(path[: len(path) - len(self._open)], tuple(levels.get(id(e)) for e in self._admonitions))
            self._collector.seams.add_after_empty_line(event.start, state)

    def _start(self, event: Event, index: int) -> int:
        """Returns the index of the last event that it has read."""
        if event.name in ("HtmlBlock", "Image") or _is_address(event) or self._is_masked_line(event):
            last = self._last_index(index)
            self._whole(event, self._events[index + 1 : last])
            return last
        element = None
        if event.name in ("Emphasis", "Strong", "Strikethrough", "Link"):
            self._position = event.start + self._delimiter_length(event)
            element = self._flow.open("", "link" if event.name == "Link" else "emphasis", event.start, self._position)
        else:
            self._flow.end_inline(self._position)
            self._position = event.start
            if event.name != "Paragraph":
                element = self._flow.open("", self._container_kind(event), event.start, event.start)
            if event.name == "Heading":
                self._heading = index, len(self._collector.blocks)
            elif event.name == "Table":
                self._set_table_row(in_row=True)
        self._open.append(element)
        return index

    def _end(self, event: Event, index: int) -> None:
        element = self._open.pop()
        if element and element.kind in ("emphasis", "link"):
            self._end_mark(event, element)
            return
        self._flow.end_inline(self._position)
        if element:
            self._flow.close(element, self._position, self._position)
        if event.name == "Table":
            self._set_table_row(in_row=False)
        elif event.name == "Heading":
            first_event, first_block = self._heading
            words = "".join(
                self._text[e.start : e.end] if self._is_verbatim(e) else e.detail or " "
                for e in self._events[first_event:index]
                if e.action in ("Text", "Code", "SoftBreak")
            )
            if anchor := self._anchors.for_heading(re.sub(r"<[^<>]*>", "", words), event.start, self._position):
                self._collector.anchor(range(first_block, len(self._collector.blocks)), anchor)

    def _end_mark(self, event: Event, element: Element) -> None:
        start, written = event.end - self._delimiter_length(event), None
        end = event.end
        if event.name == "Link":
            start = max(self._text.find("]", self._position, end), self._position)
            if start == end - 1:
                # The words of a shortcut link are also its label, which must outlive them.
                end += 2 * self._text.startswith("[]", end)
                written = f"][{self._text[event.start + 1 : start]}]"
            self._read_title(start, end)
        self._flow.close(element, start, end, written)
        self._position = end

    def _leaf(self, event: Event, index: int) -> None:
        start, end = event.start, event.end
        if event.action == "Text":
            self._read_text(event)
        elif event.action in ("SoftBreak", "HardBreak"):
            following = self._events[index + 1].start
            gap = _GAP.match(self._text, end, max(following, end))
            end = gap.end() if gap else end
            if event.action == "HardBreak":
                self._flow.add_atom(start, end, MarkKind.SILENT)
                start = end
            elif self._text[self._position : start].isspace():
                start = self._position
            self._flow.add([Token(TokenKind.TEXT, start, end, "\n")])
        elif event.action == "InlineHtml":
            if self._text[start + 1] in "!?":
                self._flow.add_comment(start, end)
            else:
                self._flow.add_tag(read_tag(self._text, start, end), lambda: True)
        elif event.action in ("Rule", "TaskListMarker"):
            self._flow.end_inline(self._position)
        else:
            self._flow.add_atom(start, end, MarkKind.SILENT if event.action == "FootnoteReference" else MarkKind.CODE)
        self._position = max(self._position, end)

    def _read_text(self, event: Event) -> None:
        start, end = max(event.start, self._position), event.end
        if not self._is_verbatim(event):
            self._flow.add([Token(TokenKind.TEXT, start, end, event.detail)])
            return
        if start > self._position and self._text[start - 1] == "\\":
            self._flow.add([Token(TokenKind.TEXT, start - 1, start + 1, self._text[start])])
            start += 1
        while self._islands and self._islands[0].start < end:
            island = self._islands.popleft()
            self._flow.add([self._collector.token(TokenKind.TEXT, start, island.start)])
            self._read_island(island)
            start = self._position = island.end
        if start < end:
            self._flow.add([self._collector.token(TokenKind.TEXT, start, end)])

    def _whole(self, event: Event, inner: list[Event]) -> None:
        """Reads something that is not walked event by event."""
        if event.name in ("HtmlBlock", "Heading"):
            self._flow.end_inline(self._position)
        if event.name == "HtmlBlock":
            self._read_html(event, inner)
        elif event.name != "Heading":
            self._flow.add_atom(event.start, event.end, MarkKind.CODE)
        if event.name == "Image" and inner and event.detail["link_type"] in ("Inline", "Reference"):
            self._read_caption(event.start + 2, max(e.end for e in inner), replace(self._syntax, escapes_brackets=True))
            self._read_title(inner[-1].end, event.end)
        self._position = event.end

    def _read_html(self, event: Event, lines: list[Event]) -> None:
        self._flow.syntax = TaggedSyntax()
        # Between the lines of a quoted block stand the quotation's own marks.
        is_quoted = any(">" in self._text[a.end : b.start] for a, b in pairwise(lines))
        for part in lines if is_quoted else [event]:
            deque(read_tagged(self._flow, self._text, part.start, part.end, is_html=True), maxlen=0)
            self._flow.end_inline(part.end)
        self._flow.syntax = self._syntax
        while self._islands and self._islands[0].start < event.end:
            self._islands.popleft()

    def _read_title(self, start: int, end: int) -> None:
        if title := _TITLE.search(self._text, start, end):
            self._read_caption(*title.span(1), replace(self._syntax, reserved='"'))

    def _read_caption(self, start: int, end: int, syntax: MarkdownSyntax) -> None:
        tokens = list(tokens_of(self._text, start, end, _CODE_IN_TITLE, _in_title))
        self._flow.add_caption(tokens, replace(syntax, reserved=syntax.reserved + "|" * self._flow.in_table_row))

    def _pass_islands(self, offset: int) -> None:
        """An island that no text holds is a line of its own, or lies in code, an address or a definition."""
        while self._islands and self._islands[0].start < offset:
            island = self._islands.popleft()
            if island.has_own_line:
                self._read_island(island)
            elif island.kind is IslandKind.COMMENT:
                self._collector.comment(island.start, island.end)

    def _read_island(self, island: Island) -> None:
        start, end = island.start, island.end
        if island.kind is IslandKind.TAG:
            tag = read_tag(self._text, start, end)
            is_void = tag.name in ("br", "hr", "img")
            self._flow.add_tag(replace(tag, is_empty=tag.is_empty or is_void), lambda: not island.has_own_line)
        elif island.kind is IslandKind.COMMENT:
            self._flow.add_comment(start, end)
        elif island.kind in (IslandKind.COLONS, IslandKind.INDENTED):
            self._read_admonition(island)
        else:
            self._flow.add_atom(start, end, MarkKind.CODE if island.kind is IslandKind.VARIABLE else MarkKind.SILENT)
        if island.has_own_line:
            self._flow.flush()

    def _read_admonition(self, island: Island) -> None:
        has_colons = island.kind is IslandKind.COLONS
        line = (_COLONS if has_colons else _INDENTED).match(self._text, island.start, island.end)
        if not line:
            return
        if line.lastgroup in ("title", "words"):
            self._read_caption(*line.span(line.lastgroup), self._syntax)
        if has_colons and line["kind"]:
            self._admonitions.append(self._flow.open("", _admonition_kind(line["kind"]), island.start, island.start))
        elif has_colons and self._admonitions and (element := self._admonitions.pop()):
            self._flow.close(element, island.start, island.start)

    def _container_kind(self, event: Event) -> str:
        if event.name == "List":
            return "items" if event.detail is None else "steps"
        if event.name == "BlockQuote" and event.detail:
            return _admonition_kind(event.detail)
        if event.name == "Item" and self._islands:
            island = self._islands[0]
            if island.kind is IslandKind.INDENTED and not self._text[event.start : island.start].strip():
                line = _INDENTED.match(self._text, island.start, island.end)
                return _admonition_kind(line["kind"]) if line and line["kind"] else "paragraph"
        return _CONTAINERS.get(event.name, "block")

    def _set_table_row(self, *, in_row: bool) -> None:
        self._flow.in_table_row = in_row
        self._flow.syntax = replace(self._syntax, reserved="|") if in_row else self._syntax

    def _is_masked_line(self, event: Event) -> bool:
        return (
            event.name == "Heading"
            and bool(self._islands)
            and self._islands[0].has_own_line
            and (self._islands[0].start <= event.start < self._islands[0].end)
        )

    def _is_verbatim(self, event: Event) -> bool:
        return event.action == "Text" and len(event.detail) == event.end - event.start

    def _delimiter_length(self, event: Event) -> int:
        return 2 if event.name == "Strong" or self._text.startswith("~~", event.start) else 1

    def _last_index(self, index: int) -> int:
        depth = 1
        while depth:
            index += 1
            depth += {"Start": 1, "End": -1}.get(self._events[index].action, 0)
        return index


def _events(collector: Collector, masked: str, *, is_mdx: bool) -> list[Event]:
    if collector.is_excerpt:
        events = parse(masked, definitions_for(masked, collector.names))
        declare_definitions(masked, events, collector.names)
    else:
        events = parse(masked)
    return list(without_indented_code(masked, iter(events))) if is_mdx else events


def _in_title(found: re.Match[str]) -> Token:
    return (
        text_token(found, found[3]) if found[3] else atom_token(found, MarkKind.CODE if found[1] else MarkKind.SILENT)
    )


def _is_address(event: Event) -> bool:
    return event.name == "Link" and event.detail["link_type"] in ("Autolink", "Email")


def _admonition_kind(keyword: str) -> str:
    return ADMONITIONS.get(keyword.strip("{.}").lower(), Role.NOTE).value
