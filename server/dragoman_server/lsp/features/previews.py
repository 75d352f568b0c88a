"""Translations as inlay hints after their sentences."""

import time
from collections.abc import Callable, Sequence

from lsprotocol import types

from dragoman_engine.prose import Passage, plain
from dragoman_engine.results import Grade, Translation
from dragoman_server.lsp.documents import OpenDocument
from dragoman_server.lsp.versions import Version
from dragoman_server.lsp.worker import Job, Urgency

MARKS = {Grade.APPROVED: "★", Grade.CHECKED: "✓", Grade.DRAFT: "~", Grade.ROUGH: "?"}
_REFRESHING_SECONDS = 2


def previews(
    document: OpenDocument, version: Version, place: types.Range, may_postpone: bool
) -> Job[tuple[list[types.InlayHint], list[Passage]]]:
    """The hints, and the passages out of sight that were left for later. Neovim asks for all of a document at once."""
    start, end = version.positions.span(place)
    blocks = document.read(version).within(start, end)
    target = document.targets[0]
    hints, postponed = [], []
    for distance, placed in document.by_attention(version, blocks):
        passage = placed.block.passage
        if document.known_translations(passage, target) is None:
            if may_postpone and distance > 0:
                postponed.append(passage)
                continue
            yield Urgency.AWAITED
        for sentence in document.translations(passage, target):
            _, offset = placed.block.source_range(sentence.start, sentence.end)
            if start <= offset <= end:
                hints.append(_hint(version.positions.position(offset), sentence))
    return sorted(hints, key=lambda hint: (hint.position.line, hint.position.character)), postponed


def catch_up(document: OpenDocument, passages: Sequence[Passage], refresh: Callable[[], None]) -> Job[None]:
    """Translates what was postponed, and has the editor ask again from time to time."""
    refreshed_at = time.monotonic()
    for passage in passages:
        document.translations(passage, document.targets[0])
        if time.monotonic() - refreshed_at > _REFRESHING_SECONDS:
            refresh()
            refreshed_at = time.monotonic()
        yield Urgency.BACKGROUND
    refresh()


def _hint(position: types.Position, sentence: Translation) -> types.InlayHint:
    return types.InlayHint(
        position=position,
        label=f"{MARKS[sentence.grade]} {' '.join(plain(sentence.target).splitlines())}",
        tooltip="\n".join((sentence.grade.value, *sentence.doubts)),
        padding_left=True,
    )
