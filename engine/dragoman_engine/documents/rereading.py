"""Reads a version of a document part by part, and only those parts that the version before it does not have."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from dragoman_engine.documents.core.limits import DocumentError, check_size
from dragoman_engine.documents.core.names import NameTable, name_table
from dragoman_engine.documents.core.seams import Context
from dragoman_engine.documents.formats import read_document
from dragoman_engine.documents.parts import Part, PartReader

_KEY_LENGTH = 200
_KEPT_TEXTS = 4
"""The parts that are kept hold at most so many times the document's text."""


class PlacedPart(NamedTuple):
    start: int
    part: Part

    @property
    def end(self) -> int:
        return self.start + self.part.length


class Rereading:
    """Once it is complete, its blocks are those of `read_document`.

    Until then the names are those of the earlier version. If they turn out to differ, `parts` begins again.
    """

    def __init__(self, text: str, reader: PartReader, earlier: "Rereading | None" = None) -> None:
        self.text = text
        self.parts: list[PlacedPart] = []
        self.is_complete = False
        self._reader = reader
        self._key_length = min(_KEY_LENGTH, reader.size)
        self._names: NameTable = earlier._names if earlier else {}
        self._spare: list[PlacedPart] = []
        """Parts whose text is still there. An open code fence hides them, and they are needed once it is closed."""
        self._known: defaultdict[str, dict[Part, None]] = defaultdict(dict)
        if earlier:
            inherited = dict.fromkeys((*earlier.parts, *earlier._spare))
            self._spare = list(_still_there(inherited, text, len(text) - len(earlier.text)))
            for _, part in inherited:
                self._know(part)

    @property
    def end(self) -> int:
        """How far the text has been read."""
        return self.parts[-1].end if self.parts else 0

    def advance(self) -> None:
        """Takes over known parts, and reads at most one. Raises `DocumentError` past a limit."""
        check_size(self.text)
        is_fresh = False
        while context := self.parts[-1].part.after if self.parts else Context():
            start = self.end
            fitting = (p for p in self._known_at(start) if p.before == context and p.agrees_with(self._names))
            part = next(fitting, None)
            if part is None and is_fresh:
                return
            if part is None:
                part, is_fresh = self._read(start, context), True
            self.parts.append(PlacedPart(start, part))
        names = name_table(found for _, part in self.parts for found in part.declarations)
        self.is_complete = names == self._names or all(part.agrees_with(names) for _, part in self.parts)
        self._names = names
        if not self.is_complete:
            self._spare[:0], self.parts = self.parts, []

    def _read(self, start: int, context: Context) -> Part:
        try:
            part = self._reader.read(self.text, start, context, self._names, lambda at: any(self._known_at(at)))
        except DocumentError:
            # For a message that counts lines from the top.
            read_document(self.text, self._reader.format, self._reader.options)
            raise
        self._know(part)
        return part

    def _know(self, part: Part) -> None:
        self._known[part.excerpt[: self._key_length]][part] = None

    def _known_at(self, start: int) -> Iterator[Part]:
        candidates = self._known.get(self.text[start : start + self._key_length], ())
        return (part for part in candidates if part.stands_at(self.text, start))


def _still_there(parts: Iterable[PlacedPart], text: str, growth: int) -> Iterator[PlacedPart]:
    room = _KEPT_TEXTS * len(text)
    for start, part in parts:
        places = (place for place in (start, start + growth) if place >= 0 and part.stands_at(text, place))
        if (place := next(places, None)) is not None and (room := room - len(part.excerpt)) >= 0:
            yield PlacedPart(place, part)
