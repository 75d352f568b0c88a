"""Where a front end puts what it finds."""

import re
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import reduce
from typing import TypeVar, cast

from dragoman_engine.documents.core.composition import Composition, compose
from dragoman_engine.documents.core.model import Anchor, Block
from dragoman_engine.documents.core.names import Names, NameTable
from dragoman_engine.documents.core.seams import Context, Seams
from dragoman_engine.documents.core.source import Source, Span
from dragoman_engine.documents.core.switches import Switches
from dragoman_engine.documents.core.syntax import Frame, Syntax
from dragoman_engine.documents.core.tokens import Token, TokenKind
from dragoman_engine.prose import MarkKind, Passage, Prose, Role

State = TypeVar("State", bound=Hashable)
_LETTER = re.compile(r"[^\W\d_]")

ADMONITIONS = {
    **dict.fromkeys(("warning", "caution", "danger", "attention", "error", "notice"), Role.WARNING),
    **dict.fromkeys(("note", "tip", "hint", "info", "important", "seealso", "admonition"), Role.NOTE),
}
"""The keywords with which markup, in any language, names an admonition."""


@dataclass(frozen=True, slots=True)
class ReadOptions:
    elements: Mapping[str, str] = field(default_factory=dict)
    """A project's own XML elements and MDX components, each with one of `ELEMENT_KINDS`."""


class Collector:
    def __init__(self, source: Source, options: ReadOptions, context: Context, names: NameTable | None = None) -> None:
        """With `names`, the source is an excerpt of the document that has them."""
        self.text = source.text
        self.options = options
        self.context = context
        self.is_excerpt = names is not None
        self.blocks: list[Block] = []
        self.names = Names(names)
        self.seams = Seams(self.text)
        self._source = source
        self._switches = Switches(context.switches)

    def resumed(self, initial: State) -> State:
        """The state that the front end gave the seam at which the text begins."""
        return initial if self.context.markup is None else cast(State, self.context.markup)

    def token(self, kind: TokenKind, start: int, end: int, mark: MarkKind = MarkKind.SILENT) -> Token:
        """A token that stands for itself."""
        return Token(kind, start, end, self.text[start:end], mark)

    def comment(self, start: int, end: int) -> None:
        self._switches.read(self.text[start:end], start)

    def add(self, tokens: Sequence[Token], role: Role, syntax: Syntax, frame: Frame | None = None) -> None:
        for composition in compose(tokens):
            if _LETTER.search(composition.prose.text):
                self.add_composed(composition, role, syntax, frame)

    def add_composed(self, composition: Composition, role: Role, syntax: Syntax, frame: Frame | None = None) -> None:
        composition = self._with_exact_addresses(composition)
        passage = Passage(composition.prose, role)
        self.blocks.append(Block(passage, composition, self._source, self._switches, syntax, frame))

    def anchor(self, indices: Iterable[int], anchor: Anchor) -> None:
        """Gives the anchor to those blocks of a heading that are its words."""
        for index in () if self.is_excerpt else indices:
            if self.blocks[index].passage.role is Role.HEADING:
                self.blocks[index] = replace(self.blocks[index], anchor=anchor)

    def finish(self) -> tuple[Block, ...]:
        blocks, step = self._in_order(), self.context.step
        for index, block in enumerate(blocks):
            if block.passage.role is Role.STEP:
                blocks[index] = replace(block, passage=replace(block.passage, previous=step))
            step = _step_after(step, block)
        return tuple(blocks)

    def context_at(self, seam: int, state: Hashable) -> Context:
        earlier = (block for block in self._in_order() if block.composition.starts[0] < seam)
        return Context(state, reduce(_step_after, earlier, self.context.step), self._switches.held_at(seam - 1))

    def _in_order(self) -> list[Block]:
        return sorted(self.blocks, key=lambda block: block.composition.starts[0])

    def _with_exact_addresses(self, composition: Composition) -> Composition:
        """An address was found in decoded text, but must be written back with its entities and escapes."""
        marks = tuple(
            replace(mark, opening=written)
            if mark.kind is MarkKind.CODE and "\n" not in (written := self._slice(placement.opening))
            else mark
            for mark, placement in zip(composition.prose.marks, composition.placements, strict=True)
        )
        return replace(composition, prose=Prose(composition.prose.text, marks)) if marks else composition

    def _slice(self, span: Span) -> str:
        return self.text[span[0] : span[1]]


def _step_after(step: Prose | None, block: Block) -> Prose | None:
    """The latest step of the procedure. A heading or a paragraph ends it."""
    role = block.passage.role
    return block.passage.prose if role is Role.STEP else None if role in (Role.HEADING, Role.PARAGRAPH) else step
