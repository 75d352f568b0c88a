"""Frames that several formats share."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from dragoman_engine.documents.core.characters import width
from dragoman_engine.documents.core.source import Span, apply_edits
from dragoman_engine.documents.core.tokens import Token, TokenKind
from dragoman_engine.results import Edit

_FIELD = re.compile(r'[ \t]*+(?:"(?P<quoted>(?:[^"]|"")*+)"|(?P<bare>[^,\n]+))')
_BREAKS_FIELD = re.compile('[,"]')


@dataclass(frozen=True, slots=True)
class Underlined:
    """A title with rules under it, and perhaps over it, that must be as long as it is."""

    title: Span
    rules: tuple[Span, ...]
    counts_columns: bool = True
    """A Chinese character takes two characters of the rule."""

    def fit(self, text: str, edits: Sequence[Edit]) -> list[Edit]:
        measure = width if self.counts_columns else len
        length = max(measure(apply_edits(text, edits, *self.title).rstrip()), 2)
        return [*edits, *(Edit(start, end, text[start] * length) for start, end in self.rules if end - start != length)]


@dataclass(frozen=True, slots=True)
class Quotable:
    """A value that stands bare until it holds something that needs quotation marks."""

    value: Span
    needs_quotes: re.Pattern[str]
    escapes: tuple[tuple[str, str], ...]
    """The replacements to make between quotation marks, in order."""
    is_quoted: bool = False

    def fit(self, text: str, edits: Sequence[Edit]) -> list[Edit]:
        value = apply_edits(text, edits, *self.value)
        if not self.needs_quotes.search(value):
            return list(edits)
        for old, new in self.escapes:
            value = value.replace(old, new)
        return [Edit(*self.value, value if self.is_quoted else f'"{value}"')]


def undoubled(tokens: Iterable[Token]) -> Iterator[Token]:
    """The tokens of a quoted field, in which two quotation marks stand for one."""
    for token in tokens:
        if token.kind is not TokenKind.TEXT or '""' not in token.text:
            yield token
            continue
        start = token.start
        for part in re.split('("")', token.text):
            yield Token(TokenKind.TEXT, start, start + len(part), part.replace('""', '"'))
            start += len(part)


def comma_separated(text: str, start: int, end: int) -> Iterator[Quotable]:
    """The fields of a table written as CSV."""
    for field in _FIELD.finditer(text, start, end):
        style = field.lastgroup or "bare"
        yield Quotable(field.span(style), _BREAKS_FIELD, (('""', '"'), ('"', '""')), is_quoted=style == "quoted")
