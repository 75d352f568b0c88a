"""The one model onto which every format is read."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from dragoman_engine.documents.core import fixing
from dragoman_engine.documents.core.composition import Composition
from dragoman_engine.documents.core.source import Source, in_order
from dragoman_engine.documents.core.switches import Switches
from dragoman_engine.documents.core.syntax import Frame, Syntax
from dragoman_engine.prose import Passage
from dragoman_engine.results import Edit


@dataclass(frozen=True, slots=True)
class Anchor:
    """The edits that keep a heading's address, which its words made, when those words change."""

    edits: tuple[Edit, ...]
    is_linked: bool
    """The document itself links to the heading."""


@dataclass(frozen=True, slots=True, eq=False)
class Block:
    """A run of prose. One inside another's atom, such as alternative text, is a block of its own."""

    passage: Passage
    composition: Composition = field(repr=False)
    source: Source = field(repr=False)
    switches: Switches = field(repr=False)
    syntax: Syntax = field(repr=False)
    frame: Frame | None = field(default=None, repr=False)
    anchor: Anchor | None = field(default=None, repr=False)
    shift: int = 0
    """Where its source begins in the document, if that is an excerpt."""

    def source_range(self, start: int, end: int) -> tuple[int, int]:
        """Where a stretch of the prose stands in the document's text, in code points."""
        starts, ends = self.composition.starts, self.composition.ends
        if start < end:
            first, last = starts[start], ends[end - 1]
        else:
            first = last = ends[start - 1] if start else starts[0]
        return self.source.original_offset(first) + self.shift, self.source.original_offset(last) + self.shift

    def source_edits(self, edits: Sequence[Edit]) -> tuple[Edit, ...]:
        """Edits of the document's text, in order, that make these edits of the prose."""
        result = fixing.source_edits(self.source.text, self.composition, edits, self.syntax)
        if result and self.frame:
            result = self.frame.fit(self.source.text, result)
        if result and self.anchor and self.anchor.is_linked:
            result += self.anchor.edits
        found = map(self.source.original_edit, in_order(result))
        return tuple(replace(edit, start=edit.start + self.shift, end=edit.end + self.shift) for edit in found)

    def is_off(self, rule: str, offset: int) -> bool:
        """Whether a comment has switched the rule off at this offset of the prose."""
        starts = self.composition.starts
        return self.switches.is_off(rule, starts[min(offset, len(starts) - 1)])


@dataclass(frozen=True, slots=True, eq=False)
class Document:
    format: str
    blocks: tuple[Block, ...]
    """In the order of their first characters."""
    source: Source = field(repr=False)

    @property
    def text(self) -> str:
        return self.source.original
