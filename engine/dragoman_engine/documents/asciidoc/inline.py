"""Formatting, macros and references inside a block."""

import re
from html import unescape

from dragoman_engine.documents.asciidoc.syntax import CHARACTERS, AsciiDocSyntax, AttributeSyntax
from dragoman_engine.documents.core.collector import Collector
from dragoman_engine.documents.core.composition import ADDRESS
from dragoman_engine.documents.core.frames import Quotable
from dragoman_engine.documents.core.limits import check_depth
from dragoman_engine.documents.core.source import Span
from dragoman_engine.documents.core.tokens import Token, TokenKind, atom_token, text_token, tokens_of
from dragoman_engine.prose import MarkKind, Role

_MACROS = (
    "link|xref|mailto|image|icon|kbd|btn|menu|footnote|footnoteref|pass|stem|latexmath|asciimath|anchor|indexterm2?"
)
_ATTRIBUTES = r"(?:\[[\w.#% -]{1,80}+\])?"
_TARGET = r"(?:\+\+[^\n]{1,500}?\+\+|[^\s\[]{0,500}+)"
_ADDRESS_AS_TEXT = (
    rf"\\(?:(?:{_MACROS}):{_TARGET}\[[^\[\]\n]*+\]|{ADDRESS})|\b(?:link|xref):(?:{ADDRESS}|[\w./#-]{{0,500}}[\w/])"
)
"""A macro that is escaped or lacks its brackets is shown as it is written."""
_START = re.compile(
    r"\\(?P<escaped>\*\*|__|##|<<|\(\(|\[\[|[*_#`+^~{|\[\]])"
    rf"|(?P<macro>(?P<name>{_MACROS}):(?!:){_TARGET}\[|(?:https?|ftp|irc)://[^\s\[\]]{{1,2000}}+\["
    r"|\{[\w-]++\}(?:[/#?][^\s\[{]{0,500}+)?\[)"
    rf"|(?P<code><[a-z]++://[^\s<>]++>|\^[^\s^]++\^|~[^\s~]++~|{_ADDRESS_AS_TEXT})|(?P<address>{ADDRESS})"
    r"|(?P<silent>\[\[\[?[^\[\]\n]++\]\]\]?|\(\(\((?:[^()]|\([^()]*+\))++\)\)\)|\[#[\w:.-]++\](?![#*_`]))"
    r"|(?P<xref><<(?=[\w#/.:{])[^<>,]++(?:,\s*+(?P<words>[^<>]++))?>>)"
    r"|(?P<attribute>\{[\w-]++(?::[^{}\n]*+)?\})|(?P<entity>&(?:#\d{1,6}|#x[0-9a-fA-F]{1,5}|[a-zA-Z]{2,30}\d?);)"
    r"|(?P<break>[ ]\+$\n?)|(?P<curved>\"`|`\"|'`|`')"
    rf"|(?P<double>{_ATTRIBUTES}(?:\*\*|__|##|``|\+\+\+?|\$\$|\(\())"
    rf"|(?<![\w;:}}&])(?P<single>{_ATTRIBUTES}[*_#`+])(?=\S)",
    re.MULTILINE,
)
_BRACKET_END = re.compile(r"(?<!\\)\]")
_SINGLE_ENDS = {mark: re.compile(rf"(?<=\S){re.escape(mark)}(?!\w)") for mark in "*_#`+"}
_DOUBLE_ENDS = {mark * 2: re.compile(rf"[{mark}]{{2}}(?![{mark}])") for mark in "*_#`+$"} | {
    "+++": re.compile(r"\+\+\+"),
    "((": re.compile(r"\)\)"),
}
_CURVED = {'"`': "“", '`"': "”", "'`": "‘", "`'": "’"}
_LINK_OPTIONS = re.compile(r"""(?:\A|,\s*)[\w-]+=|\^\Z""")
_VALUE = re.compile(r"""\s*+(?:(?P<name>[\w-]++)=)?(?:"(?P<quoted>(?:[^"\\]|\\.)*+)"|(?P<bare>[^,]*+))[^,]*+,?""")
_IN_VALUE = re.compile(r'\{[\w-]+\}|\\"|&#\d{1,5};')
_BREAKS_VALUE = re.compile('[,"=]')


class InlineReader:
    def __init__(self, collector: Collector) -> None:
        self._collector = collector
        self._text = collector.text
        self.references: list[Span] = []
        """Where each cross reference names its target."""

    def tokens(self, start: int, end: int, syntax: AsciiDocSyntax, depth: int = 0) -> list[Token]:
        """Footnotes and alternative text go straight to the collector, as blocks of their own."""
        check_depth(depth, self._text, start)
        # An excerpt, so that what stands before it cannot keep its first character from opening a mark.
        text = self._text[start:end]
        tokens = []
        position, done = 0, start
        unclosed: set[re.Pattern[str]] = set()
        while found := _START.search(text, position):
            position = found.end()
            closing = None
            if pattern := _closing_pattern(found):
                closing = None if pattern in unclosed else pattern.search(text, position + (not found["macro"]))
                if not closing:
                    unclosed.add(pattern)
                    continue
                position = closing.end()
            elif found["address"]:
                continue
            tokens.append(self._collector.token(TokenKind.TEXT, done, start + found.start()))
            done = start + position
            if closing:
                edges = (start + found.start(), start + found.end(), start + closing.start(), done)
                tokens += self._enclosed(found, edges, syntax, depth + 1)
            else:
                tokens += self._leaf(found, start, syntax, depth + 1)
        return [*tokens, self._collector.token(TokenKind.TEXT, done, end)]

    def read_image_attributes(self, start: int, end: int) -> None:
        for value in _VALUE.finditer(self._text, start, end):
            if value["name"] in ("alt", "title") or (value.start() == start and not value["name"]):
                style = "bare" if value["quoted"] is None else "quoted"
                escapes = (('\\"', '"'), ('"', '\\"'))
                frame = Quotable(value.span(style), _BREAKS_VALUE, escapes, is_quoted=style == "quoted")
                tokens = tokens_of(self._text, *frame.value, _IN_VALUE, _in_value)
                self._collector.add(list(tokens), Role.CAPTION, AttributeSyntax(), frame)

    def _leaf(self, found: re.Match[str], base: int, syntax: AsciiDocSyntax, depth: int) -> list[Token]:
        start, end = base + found.start(), base + found.end()
        if found["xref"]:
            self.references.append((start + 2, start + len(re.split(",|>>", found[0])[0])))
        if found["words"]:
            return self._marked(MarkKind.LINK, (start, base + found.start("words"), end - 2, end), syntax, depth)
        if found["attribute"] and found[0][1:-1] in CHARACTERS:
            return [Token(TokenKind.TEXT, start, end, CHARACTERS[found[0][1:-1]])]
        if found["escaped"] or found["entity"] or found["curved"]:
            return [Token(TokenKind.TEXT, start, end, found["escaped"] or _CURVED.get(found[0]) or unescape(found[0]))]
        is_silent = found["silent"] or found["break"] or found[0][0] in "^~"
        atom = self._collector.token(TokenKind.ATOM, start, end, MarkKind.SILENT if is_silent else MarkKind.CODE)
        return [atom, Token(TokenKind.TEXT, end, end, " ")] if found["break"] else [atom]

    def _enclosed(
        self, found: re.Match[str], edges: tuple[int, int, int, int], syntax: AsciiDocSyntax, depth: int
    ) -> list[Token]:
        start, first, last, end = edges
        name = found["name"]
        if not found["macro"]:
            if found[0][-1] in "*_#(":
                return self._marked(MarkKind.EMPHASIS, edges, syntax, depth)
        elif name == "btn":
            return self._marked(MarkKind.LABEL, edges, syntax, depth)
        elif name == "image":
            self.read_image_attributes(first, last)
        elif name == "footnote":
            inner = AsciiDocSyntax(syntax.separator, begins_line=False, in_brackets=True)
            self._collector.add(self.tokens(first, last, inner, depth), Role.PARAGRAPH, inner)
        elif name in (None, "link", "xref", "mailto"):
            if options := _LINK_OPTIONS.search(self._text[first:last]):
                last = first + options.start()
            if last - first > 2 and self._text[first] == self._text[last - 1] == '"':
                first, last = first + 1, last - 1
            if self._text[first:last].strip():
                return self._marked(MarkKind.LINK, (start, first, last, end), syntax, depth)
        is_silent = name in ("footnote", "footnoteref", "anchor", "indexterm")
        return [self._collector.token(TokenKind.ATOM, start, end, MarkKind.SILENT if is_silent else MarkKind.CODE)]

    def _marked(
        self, kind: MarkKind, edges: tuple[int, int, int, int], syntax: AsciiDocSyntax, depth: int
    ) -> list[Token]:
        start, first, last, end = edges
        return [
            self._collector.token(TokenKind.OPEN, start, first, kind),
            *self.tokens(first, last, syntax, depth),
            self._collector.token(TokenKind.CLOSE, last, end),
        ]


def _in_value(found: re.Match[str]) -> Token:
    return atom_token(found) if found[0].startswith("{") else text_token(found, unescape(found[0].lstrip("\\")))


def _closing_pattern(found: re.Match[str]) -> re.Pattern[str] | None:
    if found["macro"]:
        return _BRACKET_END
    delimiter = found[0].rpartition("]")[2]
    return _DOUBLE_ENDS[delimiter] if found["double"] else _SINGLE_ENDS[delimiter] if found["single"] else None
