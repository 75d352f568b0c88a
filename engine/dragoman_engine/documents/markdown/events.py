"""The parser's events, with offsets in code points."""

from collections.abc import Iterator, Sequence
from itertools import accumulate
from typing import Any, NamedTuple

import pyromark

from dragoman_engine.documents.core.limits import check_depth

_OPTIONS = (
    pyromark.Options.ENABLE_TABLES
    | pyromark.Options.ENABLE_FOOTNOTES
    | pyromark.Options.ENABLE_STRIKETHROUGH
    | pyromark.Options.ENABLE_TASKLISTS
    | pyromark.Options.ENABLE_MATH
    | pyromark.Options.ENABLE_GFM
    | pyromark.Options.ENABLE_DEFINITION_LIST
)
_BEGINS_CHARACTER = bytes(not 0x80 <= byte < 0xC0 for byte in range(256))


class Event(NamedTuple):
    action: str
    """`Start`, `End`, or the name of a leaf such as `Text`."""
    name: str
    detail: Any
    start: int
    end: int


def parse(text: str, definitions: str = "") -> list[Event]:
    """The text is read as if it also had these definitions of links and footnotes."""
    if not definitions:
        return list(_events(text))
    prefix = f"{definitions}***\n\n"
    shift = len(prefix)
    return [e._replace(start=e.start - shift, end=e.end - shift) for e in _events(prefix + text) if e.start >= shift]


def _events(text: str, places: Sequence[int] | None = None) -> Iterator[Event]:
    """`places` gives the offset in the document of each character, where the text is an excerpt."""
    data = text.encode()
    offsets: Sequence[int] = range(len(data) + 1)
    if len(data) != len(text):
        offsets = [0, *accumulate(data.translate(_BEGINS_CHARACTER))]
    for event, span in pyromark.events_with_range(text, options=_OPTIONS):
        start, end = offsets[span["start"]], offsets[span["end"]]
        if places:
            start, end = places[start], places[end - 1] + 1 if end > start else places[start]
        action, detail = _variant(event)
        name, detail = _variant(detail) if action in ("Start", "End") else (action, detail)
        yield Event(action, name, detail, start, end)


def _variant(value: Any) -> tuple[str, Any]:
    return (value, None) if isinstance(value, str) else next(iter(value.items()))


def without_indented_code(text: str, events: Iterator[Event], depth: int = 0) -> Iterator[Event]:
    """In MDX indentation means nothing, so what the parser took for code is parsed again without it."""
    for event in events:
        if event.name != "CodeBlock" or event.detail != "Indented":
            yield event
            continue
        check_depth(depth, text, event.start)
        places: list[int] = []
        while (line := next(events)).action != "End":
            places += range(line.start, line.end)
        excerpt = "".join(map(text.__getitem__, places))
        yield from without_indented_code(text, _events(excerpt, [*places, event.end]), depth + 1)
