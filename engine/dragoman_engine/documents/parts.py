"""A stretch of a document from one seam to another, read by itself."""

from collections.abc import Callable
from dataclasses import dataclass

from dragoman_engine.documents.core.collector import Collector, ReadOptions
from dragoman_engine.documents.core.model import Block
from dragoman_engine.documents.core.names import Declaration, NameTable
from dragoman_engine.documents.core.seams import Context
from dragoman_engine.documents.core.source import Source
from dragoman_engine.documents.formats import front_end

_GROWTH = 3


@dataclass(frozen=True, slots=True, eq=False, weakref_slot=True)
class Part:
    """It does not know where it stands: its offsets count from its own beginning."""

    excerpt: str
    """Its text, and as much of what follows as the reading may depend on."""
    length: int
    before: Context
    after: Context | None
    """None if the document ends with it."""
    blocks: tuple[Block, ...]
    """Headings have no anchors here, because only the whole document can tell their addresses."""
    declarations: tuple[Declaration, ...]
    looked_up: NameTable

    def stands_at(self, text: str, start: int) -> bool:
        return text.startswith(self.excerpt, start) and (self.after is not None or start + self.length == len(text))

    def agrees_with(self, names: NameTable) -> bool:
        return all(names.get(key, frozenset()) == found for key, found in self.looked_up.items())


@dataclass(frozen=True, slots=True)
class PartReader:
    format: str
    options: ReadOptions
    size: int = 3000
    """Of an excerpt, in characters. One without a seam grows until it has one."""

    def read(self, text: str, start: int, before: Context, names: NameTable, is_known: Callable[[int], bool]) -> Part:
        """Ends the part, if it can, at an offset for which `is_known` says that a part begins there."""
        size = self.size
        while True:
            excerpt = text[start : start + size]
            source = Source.of(excerpt)
            collector = Collector(source, self.options, before, names)
            front_end(self.format)(collector)
            if start + size >= len(text):
                return _part(collector, source, len(source.text), None)
            if seams := collector.seams.certain():
                known = (seam for seam in reversed(seams) if is_known(start + source.original_offset(seam)))
                end = next(known, max(seams))
                return _part(collector, source, end, collector.context_at(end, seams[end]))
            size = max(size * _GROWTH, source.original_offset(collector.seams.tied_until) + self.size)


def _part(collector: Collector, source: Source, end: int, after: Context | None) -> Part:
    return Part(
        source.original,
        source.original_offset(end),
        collector.context,
        after,
        tuple(block for block in collector.finish() if block.composition.starts[0] < end),
        tuple(found for found in collector.names.declarations if found.offset < end),
        collector.names.looked_up,
    )
