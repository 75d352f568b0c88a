"""A lesson: ordinary lexicon or rule data, with the pair of sentences that taught it."""

import hashlib
from dataclasses import dataclass, field
from enum import Enum


class LessonKind(Enum):
    WORD = "word"
    """`subject` is a concept, and `data` a choice for its cell in the target language, under `condition`."""
    TERM = "term"
    """`subject` is a new concept, with the cells `source_cell` and `data`."""
    STRUCTURE = "structure"
    """The transfer rule `data <= subject if condition` of the target language."""
    WORDING = "wording"
    """Where the rules write the words `subject`, `data` is written. Both may have slots."""
    READING = "reading"
    """A reading of the source language is preferred if one of its nodes meets the condition `subject`."""
    TEMPLATE = "template"
    """A sentence with slots, and its translation."""


@dataclass(frozen=True, slots=True)
class Lesson:
    kind: LessonKind
    source_language: str
    target_language: str
    subject: str
    data: str = ""
    condition: str = ""
    source_cell: str = ""
    summary: str = field(default="", compare=False)
    """In plain words, for the writer."""
    source: str = field(default="", compare=False)
    target: str = field(default="", compare=False)

    @property
    def key(self) -> tuple[str, ...]:
        """A later lesson replaces an earlier one with the same key."""
        concerns_source = self.kind in (LessonKind.TERM, LessonKind.READING, LessonKind.TEMPLATE)
        source = self.source_language if concerns_source else ""
        target = self.target_language if self.kind is not LessonKind.READING else ""
        return (
            self.kind.value,
            source,
            target,
            self.subject,
            "" if self.kind is LessonKind.STRUCTURE else self.condition,
        )

    @property
    def id(self) -> str:
        return hashlib.sha256("\t".join(self.key).encode()).hexdigest()[:8]
