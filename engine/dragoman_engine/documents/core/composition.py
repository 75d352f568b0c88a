"""From a scanner's tokens to clean prose that remembers where each character came from."""

import re
import unicodedata
from array import array
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby

from dragoman_engine.documents.core.characters import UNSPACED
from dragoman_engine.documents.core.source import Span
from dragoman_engine.documents.core.tokens import Token, TokenKind
from dragoman_engine.prose import ATOM, Mark, MarkKind, Prose

_IN_ADDRESS = rf"[^\s<>\"`|“”„«»…{ATOM}{UNSPACED}()\[\]]"
ADDRESS = (
    r"(?<![A-Za-z0-9])(?:(?:https?|s?ftps?|file|ssh|git|irc)://|www\.(?=\w)|mailto:)"
    rf"(?:{_IN_ADDRESS}|\({_IN_ADDRESS}*+\))+(?<![.,;:!?'’*_])"
)
_MAIL = r"(?<![A-Za-z0-9._+-])[A-Za-z0-9._+-]++@[A-Za-z0-9-]++(?:\.[A-Za-z0-9-]++)+"
_SPECIAL = re.compile(rf"(?P<space>\s\s+|[^\S ]|\A\s|\s\Z)|{ATOM}|{ADDRESS}|{_MAIL}")
_ODD_SPACE = re.compile(r"(?P<space>\s\s+|[^\S ]|\A\s|\s\Z)")
_INVISIBLE = re.compile("[\x00-\x08\x0e-\x1b\xad\u200b\u2060\ufeff]")
_UNSPACED_PAIR = re.compile(f"[{UNSPACED}]{{2}}")


@dataclass(frozen=True, slots=True)
class Placement:
    """Where a mark's opening and closing stand in the source."""

    opening: Span
    closing: Span


@dataclass(frozen=True, slots=True)
class Composition:
    prose: Prose
    starts: Sequence[int]
    ends: Sequence[int]
    """The source range of each character of the prose."""
    placements: tuple[Placement, ...]
    """One for each mark."""

    def extent(self, start: int, end: int) -> Span:
        """The source of a stretch of prose, with the markup of the marks that lie inside it."""
        first, last = self.starts[start], self.ends[end - 1]
        for mark, placement in zip(self.prose.marks, self.placements, strict=True):
            if start <= mark.start and mark.end <= end:
                first, last = min(first, placement.opening[0]), max(last, placement.closing[1])
        return first, last


def compose(tokens: Sequence[Token]) -> Iterator[Composition]:
    """Markup that lacks its partner cannot move with the words, so it divides the prose."""
    opened: list[int] = []
    strays = []
    for index, token in enumerate(tokens):
        if token.kind is TokenKind.OPEN:
            opened.append(index)
        elif token.kind is TokenKind.CLOSE and opened:
            opened.pop()
        elif token.kind is TokenKind.CLOSE:
            strays.append(index)
    start = 0
    for end in [*strays, *opened, len(tokens)]:
        composition = _Composer().compose(_trimmed(_without_empty_marks(tokens[start:end])))
        if composition.prose.text:
            yield composition
        start = end + 1


def _is_blank(token: Token) -> bool:
    return token.kind is TokenKind.TEXT and not _INVISIBLE.sub("", token.text).strip()


def _without_empty_marks(tokens: Iterable[Token]) -> list[Token]:
    """A pair around nothing, such as an anchor, becomes a silent atom."""
    result: list[Token] = []
    for token in tokens:
        if token.kind is TokenKind.CLOSE:
            index = len(result) - 1
            while _is_blank(result[index]):
                index -= 1
            if result[index].kind is TokenKind.OPEN:
                whole = "".join(part.text for part in result[index:]) + token.text
                result[index:] = [Token(TokenKind.ATOM, result[index].start, token.end, whole)]
                continue
        result.append(token)
    return result


def _trimmed(tokens: list[Token]) -> list[Token]:
    """Silent atoms at the edges stay in the source, out of the translator's way."""
    kept = [
        index
        for index, token in enumerate(tokens)
        if not (_is_blank(token) or (token.kind is TokenKind.ATOM and token.mark is MarkKind.SILENT))
    ]
    return tokens[kept[0] : kept[-1] + 1] if kept else []


def _characters(tokens: Iterable[Token]) -> tuple[str, list[int], list[int]]:
    parts: list[str] = []
    starts: list[int] = []
    ends: list[int] = []
    for token in tokens:
        parts.append(token.text)
        if len(token.text) == token.end - token.start:
            starts += range(token.start, token.end)
            ends += range(token.start + 1, token.end + 1)
        else:
            starts += [token.start] * len(token.text)
            ends += [token.end] * len(token.text)
    text = "".join(parts)
    if _INVISIBLE.search(text) or not unicodedata.is_normalized("NFC", text):
        return _characters(_clusters(text, starts, ends))
    return text, starts, ends


def _clusters(text: str, starts: list[int], ends: list[int]) -> Iterator[Token]:
    """Each visible character, composed with the accents that follow it."""
    cluster, start, end = "", 0, 0
    for index, character in enumerate(text):
        if _INVISIBLE.match(character):
            continue
        alone = unicodedata.normalize("NFC", character)
        joins = not unicodedata.is_normalized("NFC", cluster[-1:] + alone) or unicodedata.combining(alone[0])
        if cluster and not joins:
            yield Token(TokenKind.TEXT, start, end, unicodedata.normalize("NFC", cluster))
            cluster = ""
        start, end = start if cluster else starts[index], ends[index]
        # A pile of accents is left for the end, where it costs one pass.
        cluster = unicodedata.normalize("NFC", cluster + alone) if len(cluster) < 4 else cluster + alone
    yield Token(TokenKind.TEXT, start, end, unicodedata.normalize("NFC", cluster))


class _Composer:
    def __init__(self) -> None:
        self._parts: list[str] = []
        self._starts = array("i")
        self._ends = array("i")
        self._marks: list[Mark] = []
        self._placements: list[Placement] = []
        self._open: list[int] = []
        # Spaces and openings wait for the next character, so that no mark begins or ends with a space.
        self._space: Token | None = None
        self._openings: list[Token] = []

    def compose(self, tokens: Iterable[Token]) -> Composition:
        for kind, group in groupby(tokens, key=lambda token: token.kind):
            if kind is TokenKind.TEXT:
                self._add_text(*_characters(group))
            elif kind is TokenKind.OPEN:
                self._openings += group
            else:
                for token in group:
                    (self._add_atom if kind is TokenKind.ATOM else self._close)(token)
        prose = Prose("".join(self._parts), tuple(self._marks))
        return Composition(prose, self._starts, self._ends, tuple(self._placements))

    def _add_text(self, text: str, starts: list[int], ends: list[int]) -> None:
        position = 0
        may_hold_atoms = any(sign in text for sign in ("://", "www.", "@", ATOM))
        for found in (_SPECIAL if may_hold_atoms else _ODD_SPACE).finditer(text):
            start, end = found.span()
            self._append(text[position:start], starts[position:start], ends[position:start])
            if found.lastgroup == "space":
                self._space = self._space or Token(TokenKind.TEXT, starts[start], ends[end - 1], found[0])
            else:
                self._add_atom(Token(TokenKind.ATOM, starts[start], ends[end - 1], found[0], MarkKind.CODE))
            position = end
        self._append(text[position:], starts[position:], ends[position:])

    def _add_atom(self, token: Token) -> None:
        self._append(ATOM, [token.start], [token.end])
        self._marks.append(Mark(token.mark, len(self._starts) - 1, len(self._starts), token.text))
        self._placements.append(Placement((token.start, token.end), (token.end, token.end)))

    def _close(self, token: Token) -> None:
        index = self._open.pop()
        self._marks[index] = replace(self._marks[index], end=len(self._starts), closing=token.text)
        self._placements[index] = Placement(self._placements[index].opening, (token.start, token.end))

    def _append(self, text: str, starts: list[int], ends: list[int]) -> None:
        if not text:
            return
        space, self._space = self._space, None
        if space and self._parts and not ("\n" in space.text and _UNSPACED_PAIR.match(self._parts[-1][-1] + text[0])):
            self._parts.append(" ")
            self._starts.append(space.start)
            self._ends.append(space.end)
        for token in self._openings:
            self._open.append(len(self._marks))
            self._marks.append(Mark(token.mark, len(self._starts), len(self._starts), token.text))
            self._placements.append(Placement((token.start, token.end), (token.end, token.end)))
        self._openings.clear()
        self._parts.append(text)
        self._starts.extend(starts)
        self._ends.extend(ends)
