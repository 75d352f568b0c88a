"""Hides what CommonMark does not know behind what it does, without moving a character.

A line of markup becomes an empty heading, which ends a paragraph and nothing else. A MkDocs admonition becomes a
list item, which also holds what is indented by four. Anything inside a line becomes punctuation.
"""

import re

from dragoman_engine.documents.core.seams import Seams
from dragoman_engine.documents.core.source import apply_edits
from dragoman_engine.documents.markdown.islands import Island, IslandKind, find_islands
from dragoman_engine.results import Edit

_LINE_START = re.compile(r"[ \t>]*")
_LINE_REST = re.compile(r"[ \t]*(?:\n|\Z)")


def mask(text: str, start: int, seams: Seams, *, is_mdx: bool) -> tuple[str, list[Island]]:
    """Blanks all before `start` too."""
    islands = find_islands(text, start, seams, is_mdx=is_mdx)
    edits = [Edit(0, start, "\n" * start)]
    result: list[Island] = []
    for group in _groups(text, islands):
        first, last = group[0], group[-1]
        if first.kind is IslandKind.INDENTED:
            edits.append(Edit(first.start, first.end, "+   #".ljust(first.end - first.start)))
        elif first.has_own_line or _fills_line(text, group):
            edits.append(Edit(first.start, last.end, "#".ljust(last.end - first.start)))
        else:
            edits += [Edit(island.start, island.end, "%" * (island.end - island.start)) for island in group]
            result += group
            continue
        result += [Island(island.kind, island.start, island.end, has_own_line=True) for island in group]
    return apply_edits(text, edits), result


def _groups(text: str, islands: list[Island]) -> list[list[Island]]:
    """Runs of islands with nothing but spaces between them."""
    groups: list[list[Island]] = []
    for island in islands:
        if groups and not text[groups[-1][-1].end : island.start].strip(" \t"):
            groups[-1].append(island)
        else:
            groups.append([island])
    return groups


def _fills_line(text: str, group: list[Island]) -> bool:
    """A variable alone on a line may still be a word of a wrapped sentence."""
    start = group[0].start
    return (
        bool(_LINE_REST.match(text, group[-1].end))
        and any(island.kind is not IslandKind.VARIABLE for island in group)
        and bool(_LINE_START.fullmatch(text, text.rfind("\n", 0, start) + 1, start))
    )
