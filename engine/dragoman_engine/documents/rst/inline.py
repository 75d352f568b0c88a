"""Inline markup. It never nests, and counts only between certain characters."""

import re
from collections.abc import Container, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from dragoman_engine.documents.core.composition import ADDRESS
from dragoman_engine.documents.core.tokens import Token, TokenKind, text_token, tokens_of
from dragoman_engine.documents.rst.lines import Line
from dragoman_engine.documents.rst.syntax import is_quoted, may_follow, may_precede
from dragoman_engine.prose import MarkKind

_NAME = r"[^\W_]++(?:[-._+:][^\W_]++){0,20}+"
_START = re.compile(
    rf"\\(?P<escaped>.)|(?P<address>{ADDRESS})|(?P<pair>``|\*\*|\*|\||(?::(?P<role>{_NAME}):|_)?`)(?=\S)"
    rf"|(?P<footnote>\[[\w#*.-]++\]_)|(?<![\w.+:-])(?P<word>{_NAME})__?",
    re.DOTALL,
)
_ENDS = {
    "``": re.compile(r"(?<=\S)``(?!`)"),
    "**": re.compile(r"(?<=[^\s\\])\*\*"),
    "*": re.compile(r"(?<=[^\s\\])\*"),
    "|": re.compile(r"(?<=[^\s\\])\|_{0,2}"),
    "`": re.compile(rf"(?<=[^\s\\])`(?:__?|:{_NAME}:)?"),
}
_ESCAPE = re.compile(r"\\(.)", re.DOTALL)
_TARGET = re.compile(r"(?:\A|(?<=\S)\s++)<[^<>]+>\Z")
_WRAP = re.compile(r"\n *")
_REFERENCE = re.compile(rf"`([^`<>]+)`_(?!_)|<([^<>]+)_>`|(?<![\w.+:-])({_NAME})_(?!\w)|:ref:`(?:[^`<]*<)?([^`<>]+)")
_PARAGRAPH = re.compile(r"(?:.+\n?)++")
_ROLES = {
    **dict.fromkeys(("guilabel", "menuselection"), MarkKind.LABEL),
    **dict.fromkeys(("emphasis", "strong", "dfn"), MarkKind.EMPHASIS),
}
_LINK_ROLES = frozenset({"ref", "doc", "term", "numref", "download", "any"})


def reference_name(words: str) -> str:
    return " ".join(words.lower().split())


def references(text: str) -> Iterator[tuple[int, str]]:
    """The names that the text refers to, each with its offset."""
    for paragraph in _PARAGRAPH.finditer(text):
        if "_" in paragraph[0] or ":ref:" in paragraph[0]:
            for found in _REFERENCE.finditer(text, *paragraph.span()):
                yield found.start(), reference_name(found[found.lastindex or 0])


def read_inline(lines: Sequence[Line], referenced: Container[str]) -> list[Token]:
    """What lies between the lines, be it other cells of a table, is read as white space."""
    text = lines[0].text + "".join("\n".ljust(line.start - last.end) + line.text for last, line in pairwise(lines))
    base = lines[0].start
    return [replace(token, start=token.start + base, end=token.end + base) for token in _scan(text, referenced)]


def _scan(text: str, referenced: Container[str]) -> Iterator[Token]:
    position = done = 0
    unclosed: set[str] = set()
    while found := _START.search(text, position):
        start, position = found.span()
        before = text[start - 1 : start]
        if found["escaped"] or found["address"] or not may_precede(before):
            continue
        if found["pair"]:
            delimiter = found["pair"] if found["pair"] in _ENDS else "`"
            if delimiter in unclosed or is_quoted(before, text[position]):
                continue
            ends = _ENDS[delimiter].finditer(text, position + 1)
            closing = next((end for end in ends if may_follow(text[end.end() : end.end() + 1])), None)
            if not closing:
                unclosed.add(delimiter)
                continue
            tokens, position = _pair(text, found, closing, referenced), closing.end()
        elif not may_follow(text[position : position + 1]):
            continue
        elif found["word"]:
            target = "" if found[0].endswith("__") else f" <{found['word']}_>"
            tokens = _marked(text, MarkKind.LINK, (start, start, found.end("word"), position), "`", target + "`__")
        else:
            # The space before a footnote reference is part of its markup.
            start -= before == " " and start > done and text[start - 2 : start] != "\\ "
            tokens = [Token(TokenKind.ATOM, start, position, found[0])]
        yield from _text(text, done, start)
        yield from tokens
        done = position
    yield from _text(text, done, len(text))


def _pair(text: str, opening: re.Match[str], closing: re.Match[str], referenced: Container[str]) -> list[Token]:
    content = _WRAP.sub(" ", text[opening.end() : closing.start()])
    target = _TARGET.search(text[opening.end() : closing.start()])
    words_end = opening.end() + target.start() if target else closing.start()
    written = _WRAP.sub(" ", text[words_end : closing.end()])
    role = opening["role"] or ""
    kind = None
    if opening[0] in ("*", "**") or role in _ROLES:
        kind, words_end, written = _ROLES.get(role, MarkKind.EMPHASIS), closing.start(), closing[0]
    elif role.rpartition(":")[2] in _LINK_ROLES and (target or role == "term"):
        kind, written = MarkKind.LINK, written if target else f" <{content}>`"
    elif opening[0] == "`" and closing[0] == "`__":
        kind = MarkKind.LINK
    elif opening[0] == "`" and closing[0] == "`_" and not target:
        kind, written = MarkKind.LINK, f" <{content}_>`__"
    elif opening[0] == "`" and closing[0] == "`_" and reference_name(text[opening.end() : words_end]) not in referenced:
        # Its words name a target, and two names that are translated alike would clash.
        kind, written = MarkKind.LINK, written + "_"
    if kind and words_end > opening.end():
        return _marked(text, kind, (*opening.span(), words_end, closing.end()), opening[0], written)
    return [Token(TokenKind.ATOM, opening.start(), closing.end(), opening[0] + content + closing[0], MarkKind.CODE)]


def _marked(text: str, kind: MarkKind, edges: tuple[int, int, int, int], opening: str, closing: str) -> list[Token]:
    start, words_start, words_end, end = edges
    return [
        Token(TokenKind.OPEN, start, words_start, opening, kind),
        *_text(text, words_start, words_end),
        Token(TokenKind.CLOSE, words_end, end, closing),
    ]


def _text(text: str, start: int, end: int) -> Iterator[Token]:
    return tokens_of(text, start, end, _ESCAPE, lambda found: text_token(found, found[1].strip()))
