"""What the engine answers. Offsets count code points in the prose of the passage that was asked about."""

from dataclasses import dataclass
from enum import Enum

from dragoman_engine.prose import Prose
from dragoman_kb.lessons.lesson import Lesson


class Grade(Enum):
    """From the best to the worst."""

    APPROVED = "approved"
    CHECKED = "checked"
    DRAFT = "draft"
    ROUGH = "rough"


@dataclass(frozen=True, slots=True)
class Edit:
    start: int
    end: int
    text: str


@dataclass(frozen=True, slots=True)
class Fix:
    title: str
    edits: tuple[Edit, ...]
    safe: bool
    """It cannot change the meaning, so `--fix` may apply it unseen."""


@dataclass(frozen=True, slots=True)
class Choice:
    """One sense of a doubtful word. Storing the lesson settles the doubt for every target language."""

    title: str
    lesson: Lesson


@dataclass(frozen=True, slots=True, order=True)
class Occurrence:
    """A finding by its content, so that it is known again wherever its sentence moves."""

    rule: str
    sentence: str
    text: str


@dataclass(frozen=True, slots=True)
class Finding:
    rule: str
    severity: str
    """One of hint, information, warning and error."""
    message: str
    start: int
    end: int
    fixes: tuple[Fix, ...] = ()
    choices: tuple[Choice, ...] = ()
    occurrence: Occurrence = Occurrence("", "", "")


@dataclass(frozen=True, slots=True)
class Link:
    """A target word, the source words that it translates, and the entry or rule that wrote it."""

    start: int
    end: int
    source_start: int
    source_end: int
    origin: str


@dataclass(frozen=True, slots=True)
class Translation:
    """One sentence, which stands at `start:end` of its passage."""

    start: int
    end: int
    target: Prose
    grade: Grade
    engine: str
    """The micro-engine that gave it: memory, rules or fail-soft."""
    doubts: tuple[str, ...] = ()
    """Why the grade is not higher, in words for the writer."""
    links: tuple[Link, ...] = ()


@dataclass(frozen=True, slots=True)
class Definition:
    """The lexicon's entry for the word at `start:end`."""

    start: int
    end: int
    concept: str
    category: str
    classes: tuple[str, ...]
    words: tuple[tuple[str, str], ...]
    """Pairs of a language and its word."""
