"""What a front end cuts the source of a block into."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from enum import Enum, auto

from dragoman_engine.prose import MarkKind


class TokenKind(Enum):
    TEXT = auto()
    OPEN = auto()
    CLOSE = auto()
    ATOM = auto()


@dataclass(frozen=True, slots=True)
class Token:
    """A stretch of source. `text` is what it says if it is text, and what is written for it if it is markup."""

    kind: TokenKind
    start: int
    end: int
    text: str
    mark: MarkKind = MarkKind.SILENT


def text_token(found: re.Match[str], text: str) -> Token:
    """For an escape or a reference that stands for this text."""
    return Token(TokenKind.TEXT, *found.span(), text)


def atom_token(found: re.Match[str], mark: MarkKind = MarkKind.CODE) -> Token:
    return Token(TokenKind.ATOM, *found.span(), found[0], mark)


def tokens_of(
    text: str, start: int, end: int, special: re.Pattern[str], read: Callable[[re.Match[str]], Token]
) -> Iterator[Token]:
    """For a stretch that is plain text wherever the pattern does not match."""
    for found in special.finditer(text, start, end):
        yield Token(TokenKind.TEXT, start, found.start(), text[start : found.start()])
        yield read(found)
        start = found.end()
    yield Token(TokenKind.TEXT, start, end, text[start:end])
