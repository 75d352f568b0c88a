"""Tags and character references, read with tolerance: what is half typed is passed over."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from html import unescape
from html.entities import html5

from dragoman_engine.documents.core.limits import HORIZON
from dragoman_engine.documents.core.source import Span
from dragoman_engine.documents.core.tokens import Token, atom_token, text_token, tokens_of

_QUOTED = "|".join(rf"{mark}[^{mark}<]*+(?:<[^{mark}]{{0,{HORIZON}}}+)?{mark}" for mark in "\"'")
TAG_BEGINNING = re.compile(rf"""</?[^\W\d][\w:.-]*+(?![^\s/>])(?:[^<>=]++|=\s*+(?:{_QUOTED}|(?!["'])))*+""")
"""All of a tag but its closing bracket."""
VOID = frozenset(["area", "base", "br", "col", "embed", "hr", "img", "input", "link", "meta", "source", "track", "wbr"])
"""The elements of HTML that have no end tag."""
_ATTRIBUTE = re.compile(r"""(?<![\w:.-])([\w:.-]++)\s*+=\s*+(?:"([^"]*)"|'([^']*)'|([^\s"'<>{]+))""")
_SPECIAL = re.compile(r"&(?:#\d{1,7}|#[xX][0-9A-Fa-f]{1,6}|[^\W\d][\w.-]*+);|\{\{[^{}<]*\}\}|\{%[^{}<]*%\}")


@dataclass(frozen=True, slots=True)
class Tag:
    name: str
    start: int
    end: int
    is_end: bool = False
    is_empty: bool = False
    attributes: Mapping[str, Span] | None = None
    """Where the value of each stands."""


def read_tag(text: str, start: int, end: int) -> Tag:
    """The tag that is known to fill `start:end`."""
    is_end = text[start + 1] == "/"
    name = re.split(r"[\s/>]", text[start + 1 + is_end : min(end, start + 100)], maxsplit=1)[0]
    attributes = {
        found[1].lower(): found.span(found.lastindex or 0)
        for found in _ATTRIBUTE.finditer(text, start + 1 + len(name), end)
    }
    return Tag(name, start, end, is_end, text[end - 2] == "/", attributes)


def character_data(text: str, start: int, end: int) -> Iterator[Token]:
    return tokens_of(text, start, end, _SPECIAL, _special)


def _special(found: re.Match[str]) -> Token:
    """An entity that the document declares is a variable. It is never expanded, so it can neither grow nor fetch."""
    is_character = found[0].startswith("&#") or found[0][1:] in html5
    return text_token(found, unescape(found[0])) if is_character else atom_token(found)
