"""Text without its markup: what a document hands to the checker and the translator, and what it gets back."""

from dataclasses import dataclass, replace
from enum import Enum

ATOM = "\ufffc"
"""Stands in the text for something that is never read or changed, such as inline code."""


class Role(Enum):
    HEADING = "heading"
    STEP = "step"
    ITEM = "item"
    PARAGRAPH = "paragraph"
    CELL = "cell"
    CAPTION = "caption"
    NOTE = "note"
    WARNING = "warning"


class MarkKind(Enum):
    EMPHASIS = "emphasis"
    LINK = "link"
    LABEL = "label"
    """The markup says that the words are an interface label."""
    CODE = "code"
    """An atom that acts as a name in its sentence: code, an address, a variable, an inline image."""
    SILENT = "silent"
    """An atom with no part in the sentence: a footnote reference, an anchor, a comment, a line break."""


@dataclass(frozen=True, slots=True)
class Mark:
    """Inline markup over `start:end` of the text. An atom covers one ATOM, and `opening` is its whole source."""

    kind: MarkKind
    start: int
    end: int
    opening: str
    closing: str = ""

    @property
    def is_atom(self) -> bool:
        return self.kind in (MarkKind.CODE, MarkKind.SILENT)


@dataclass(frozen=True, slots=True)
class Prose:
    """One line of composed text. Marks nest, and are sorted by start, the outer one first."""

    text: str
    marks: tuple[Mark, ...] = ()


@dataclass(frozen=True, slots=True)
class Passage:
    """A block's prose with all that its analysis depends on. Equal passages give equal results."""

    prose: Prose
    role: Role = Role.PARAGRAPH
    previous: Prose | None = None
    """The step before this one, in which a pronoun may find its referent."""


def plain(prose: Prose) -> str:
    """The text as a reader sees it: code as it was written, and no other markup."""
    atoms = {mark.start: mark.opening if mark.kind is MarkKind.CODE else "" for mark in prose.marks if mark.is_atom}
    if not atoms:
        return prose.text
    shown = "".join(atoms.get(offset, character) for offset, character in enumerate(prose.text))
    return " ".join(filter(None, shown.split(" ")))


def excerpt(prose: Prose, start: int, end: int) -> Prose:
    """A stretch of the text, with the marks that touch it cut to fit."""
    marks = (
        replace(mark, start=max(mark.start, start) - start, end=min(mark.end, end) - start)
        for mark in prose.marks
        if mark.start < end and mark.end > start
    )
    return Prose(prose.text[start:end], tuple(marks))
