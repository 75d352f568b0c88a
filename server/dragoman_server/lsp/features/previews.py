"""Translations as inlay hints after their sentences."""

import time
from collections.abc import Callable, Iterable
from math import inf

from lsprotocol import types

from dragoman_engine.prose import Passage, plain
from dragoman_engine.results import Grade, Translation
from dragoman_server.lsp.documents import OpenDocument
from dragoman_server.lsp.protocol import Json
from dragoman_server.lsp.readings import PlacedBlock
from dragoman_server.lsp.versions import Version
from dragoman_server.lsp.worker import Job, Urgency

MARKS = {Grade.APPROVED: "★", Grade.CHECKED: "✓", Grade.DRAFT: "~", Grade.ROUGH: "?"}
MOST_VISIBLE_LINES = 300
"""A request for previews of more lines than this says nothing about what is on the screen."""
_REFRESHING_SECONDS = 2
_CHARACTERS_BESIDE_AN_EDIT = 200
"""An edit may change a whole screen, as when it opens a note. Its own preview waits for no more than this."""


def previews(
    document: OpenDocument, version: Version, place: types.Range, may_postpone: bool
) -> Job[tuple[list[Json], bool]]:
    """The hints, and whether some were left for later. Neovim asks for all of a document after each key."""
    reading, target = document.read(version), document.targets[0]
    start, end = asked = version.positions.span(place)
    is_first = may_postpone and document.previewed is not version
    if is_first:
        first, last = document.visible_span(version, margin=MOST_VISIBLE_LINES // 2)
        start, end = max(start, first), min(end, last)
    allowance = _CHARACTERS_BESIDE_AN_EDIT if is_first and document.previewed else inf
    document.previewed = version
    hints, is_partial, visible = [], (start, end) != asked, document.visible_span(version)
    for placed in reading.within(start, end):
        passage = placed.block.passage
        if document.known_translations(passage, target) is None:
            if may_postpone and placed.distance(*version.edited):
                if placed.distance(*visible) or len(passage.prose.text) > allowance:
                    is_partial = True
                    continue
                allowance -= len(passage.prose.text)
            yield Urgency.AWAITED
        for sentence in document.translations(passage, target):
            _, offset = placed.block.source_range(sentence.start, sentence.end)
            if start <= offset <= end:
                hints.append((offset, _hint(version.positions.position(offset), sentence)))
    hints.sort(key=lambda pair: pair[0])
    return [hint for _, hint in hints], is_partial or (may_postpone and not reading.is_complete)


def catch_up(document: OpenDocument, version: Version, place: types.Range, refresh: Callable[[], None]) -> Job[None]:
    """Translates what was left for later, and has the editor ask again from time to time."""
    reading, target = document.read(version), document.targets[0]
    visible = document.visible_span(version)
    on_screen = _untranslated(document, reading.within(*visible), target)
    for passage in on_screen:
        document.translations(passage, target)
        yield Urgency.BACKGROUND
    if on_screen:
        refresh()
    while not reading.is_complete:
        reading.advance()
        yield Urgency.BACKGROUND
    rest = sorted(reading.within(*version.positions.span(place)), key=lambda placed: placed.distance(*visible))
    refreshed_at = time.monotonic()
    for passage in _untranslated(document, rest, target):
        yield Urgency.BACKGROUND
        document.translations(passage, target)
        if time.monotonic() - refreshed_at > _REFRESHING_SECONDS:
            refresh()
            refreshed_at = time.monotonic()
    refresh()


def _untranslated(document: OpenDocument, blocks: Iterable[PlacedBlock], target: str) -> list[Passage]:
    passages = (placed.block.passage for placed in blocks)
    return [passage for passage in passages if document.known_translations(passage, target) is None]


def _hint(position: types.Position, sentence: Translation) -> Json:
    return {
        "position": {"line": position.line, "character": position.character},
        "label": f"{MARKS[sentence.grade]} {' '.join(plain(sentence.target).splitlines())}",
        "tooltip": "\n".join((sentence.grade.value, *sentence.doubts)),
        "paddingLeft": True,
    }
