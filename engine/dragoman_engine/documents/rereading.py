"""After an edit of running text, reads only the paragraphs that it touched."""

import re
from bisect import bisect_left
from collections.abc import Callable, Sequence
from dataclasses import replace

from dragoman_engine.documents.core.limits import check_size
from dragoman_engine.documents.core.model import Block
from dragoman_engine.documents.formats import read_document
from dragoman_engine.prose import Role

_BLANK_LINES = ("\n\n", "\r\n\r\n")
_INLINE_LINK = re.compile(r"(?<!!)\[[\w\s.'-]+\]\([\w./:#-]+\)")
# No line can start a structure but a bullet, and no character starts or ends markup that reaches beyond a paragraph.
_RUNNING_TEXT = re.compile(
    r"(?:(?:[-*] |  )?(?:\*\*|[`\"(])?[^\W\d_][\w .,;:!?'\"()/*`“”’=+%@°-]*+(?:(?:\r?\n)++|\Z))++"
)
_INDENTED = re.compile(r"[\r\n]*[^\S\r\n]")
_FRAGMENT = re.compile(r"#\S*")


def reread_blocks(old: str, blocks: Sequence[Block], new: str, format: str) -> list[Block] | None:
    """What a fresh read of `new` gives, from the blocks of `old`. None where only a fresh read can tell."""
    if format != "markdown":
        return None
    check_size(new)
    head = _longest(min(len(old), len(new)), lambda length: old.startswith(new[:length]))
    tail = _longest(min(len(old), len(new)) - head, lambda length: old.endswith(new[len(new) - length :]))
    start = max((at + len(gap) for gap in _BLANK_LINES if (at := old.rfind(gap, 0, head)) >= 0), default=0)
    end = min((at for gap in _BLANK_LINES if (at := old.find(gap, len(old) - tail)) >= 0), default=len(old))
    growth = len(new) - len(old)
    # Indented text may continue a list, and a link to a heading changes how that heading is fixed.
    if _INDENTED.match(old, start) or _INDENTED.match(new, start) or _INDENTED.match(old, end):
        return None
    if _FRAGMENT.findall(old, start, end) != _FRAGMENT.findall(new, start, end + growth):
        return None
    before, after = _read_alone(old[start:end]), _read_alone(new[start : end + growth])
    first, last = (bisect_left(blocks, at, key=lambda block: block.source_range(0, 0)[0]) for at in (start, end))
    # The paragraphs that were there must owe nothing to their surroundings.
    if not (before and after) or [_outline(b, start) for b in before] != [_outline(b, 0) for b in blocks[first:last]]:
        return None
    if {block.passage.role for block in before} != {block.passage.role for block in after}:
        return None
    model = blocks[first]
    switches = model.switches.held_at(model.composition.starts[0])
    source = replace(after[0].source, line_end=model.source.line_end)
    return [
        *blocks[:first],
        *(replace(block, source=source, switches=switches, syntax=model.syntax, shift=start) for block in after),
        *(replace(block, shift=block.shift + growth) for block in blocks[last:]),
    ]


def _read_alone(text: str) -> Sequence[Block]:
    if not _RUNNING_TEXT.fullmatch(_INLINE_LINK.sub("link", text)):
        return ()
    blocks = read_document(text, "markdown").blocks
    return blocks if all(block.passage.role in (Role.PARAGRAPH, Role.ITEM) for block in blocks) else ()


def _outline(block: Block, shift: int) -> object:
    start, end = block.source_range(0, len(block.passage.prose.text))
    return block.passage, block.frame, type(block.syntax), start + shift, end + shift


def _longest(most: int, holds: Callable[[int], bool]) -> int:
    """By halving, which leaves the comparing of characters to C."""
    return bisect_left(range(1, most + 1), True, key=lambda length: not holds(length))
