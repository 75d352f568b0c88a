"""Writing a document again with other prose in its blocks."""

from bisect import bisect_left
from collections import Counter, defaultdict, deque
from collections.abc import Sequence
from dataclasses import replace

from dragoman_engine.documents.core.model import Block, Document
from dragoman_engine.documents.core.rendering import render
from dragoman_engine.documents.core.source import Span, apply_edits, in_order
from dragoman_engine.documents.core.syntax import Frame
from dragoman_engine.prose import Mark, MarkKind, Prose
from dragoman_engine.results import Edit


def write_document(document: Document, targets: Sequence[Prose | None]) -> str:
    """The document's text with one target for each block. `None` leaves a block as it is."""
    source = document.source
    changed = [
        (block.composition.extent(0, len(block.passage.prose.text)), block, target)
        for block, target in zip(document.blocks, targets, strict=True)
        if target is not None and target.text.strip() and target != block.passage.prose
    ]
    anchors = {id(block.anchor): block.anchor for _, block, _ in changed if block.anchor}
    pending = _Pending([edit for anchor in anchors.values() for edit in anchor.edits])
    framed: defaultdict[Frame, list[Edit]] = defaultdict(list)
    frame_sizes = Counter(block.frame for _, block, _ in changed)
    # From the end, a block inside an atom comes before the block that holds the atom.
    for extent, block, target in sorted(changed, key=lambda change: change[0], reverse=True):
        prose = _with_inner_edits(block, target, pending)
        edit = Edit(*extent, block.syntax.guard(render(prose, block.syntax).strip(" ")))
        if not block.frame:
            pending.add(edit)
            continue
        framed[block.frame].append(edit)
        if len(framed[block.frame]) == frame_sizes[block.frame]:
            for fitted in reversed(in_order(block.frame.fit(source.text, in_order(framed[block.frame])))):
                pending.add(fitted)
    return apply_edits(source.original, map(source.original_edit, pending.edits))


class _Pending:
    """Edits that no outer block has taken yet. The last in the text is first, so that a new one is appended."""

    def __init__(self, edits: list[Edit]) -> None:
        self.edits = in_order(edits)[::-1]

    def add(self, edit: Edit) -> None:
        self.edits.insert(self._index(edit.start), edit)

    def take(self, span: Span) -> list[Edit]:
        first, last = self._index(span[1] - 1), self._index(span[0] - 1)
        taken = self.edits[first:last]
        del self.edits[first:last]
        return taken

    def _index(self, offset: int) -> int:
        return bisect_left(self.edits, -offset, key=lambda edit: -edit.start)


def _with_inner_edits(block: Block, target: Prose, pending: _Pending) -> Prose:
    """The target's marks with the changes made inside them, such as translated alternative text."""
    text = block.source.text

    def edited(written: str, span: Span) -> str:
        edits = pending.take(span)
        return apply_edits(text, edits, *span) if edits else written

    versions: defaultdict[tuple[MarkKind, str, str], deque[tuple[str, str]]] = defaultdict(deque)
    for mark, placement in zip(block.passage.prose.marks, block.composition.placements, strict=True):
        version = edited(mark.opening, placement.opening), edited(mark.closing, placement.closing)
        versions[mark.kind, mark.opening, mark.closing].append(version)

    def current(mark: Mark) -> Mark:
        queue = versions[mark.kind, mark.opening, mark.closing]
        if not queue:
            return mark
        opening, closing = queue[0]
        queue.rotate(-1)
        return replace(mark, opening=opening, closing=closing)

    return Prose(target.text, tuple(map(current, target.marks)))
