"""What the API answers, in plain values. `start:end` is a slice of the text that was given."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True, kw_only=True)
class Edit:
    """Puts `text` in the place of `start:end`."""

    start: int
    end: int
    text: str


@dataclass(frozen=True, slots=True, kw_only=True)
class Fix:
    title: str
    safe: bool
    """It cannot change the meaning."""
    edits: tuple[Edit, ...]


@dataclass(frozen=True, slots=True, kw_only=True)
class Finding:
    rule: str
    severity: str
    """One of hint, information, warning and error."""
    message: str
    start: int
    end: int
    fixes: tuple[Fix, ...]


@dataclass(frozen=True, slots=True, kw_only=True)
class Sentence:
    start: int
    end: int
    source: str
    """As the document has it, with any markup inside it."""
    target: str
    """Plain text."""
    grade: str
    """One of approved, checked, draft and rough."""
    doubts: tuple[str, ...]
    """Why the grade is not higher."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Translation:
    text: str
    """The whole document, in which only the prose has changed."""
    sentences: tuple[Sentence, ...]


@dataclass(frozen=True, slots=True, kw_only=True)
class Lesson:
    id: str
    """What `dragoman kb undo` takes."""
    summary: str


@dataclass(frozen=True, slots=True, kw_only=True)
class Pending:
    """A pair that is stored and holds for its own sentence, but that no lesson explains in full."""

    source: str
    target: str
    reason: str
    """Why it looks like a mistake, or else its class on the pending list."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Learned:
    lessons: tuple[Lesson, ...]
    pending: tuple[Pending, ...]
