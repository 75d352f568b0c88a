"""What the learner is given, and what it answers."""

from dataclasses import dataclass
from enum import Enum

from dragoman_engine.prose import Passage
from dragoman_kb.lessons.lesson import Lesson
from dragoman_kb.project.memory import Approved


@dataclass(frozen=True, slots=True)
class Reason:
    """What the post-editor says about a correction. Each is text of the source sentence."""

    conflicts_with: str = ""
    """The word that the old choice does not go with."""
    term: str = ""
    idiom: str = ""


@dataclass(frozen=True, slots=True)
class Correction:
    passage: Passage
    text: str
    offset: int | None = None
    """A place in the sentence that is corrected. With none, `text` translates the whole passage."""
    reason: Reason = Reason()


@dataclass(frozen=True, slots=True)
class Offer:
    lesson: Lesson
    """With the reach that is recommended."""
    other_reaches: tuple[Lesson, ...] = ()
    safe: bool = True
    """It moves no approved sentence away from its approved form."""


class ErrorClass(Enum):
    """The stage at which a difference stayed unexplained."""

    ANALYSIS = "analysis"
    """The source sentence has no whole analysis."""
    WORD = "word"
    STRUCTURE = "structure"
    WORDING = "wording"
    """The correction reads back to the same meaning."""
    FREE = "free translation"
    CONFLICT = "conflict"
    """A lesson would explain it, but would spoil approved sentences."""


@dataclass(frozen=True, slots=True)
class Outcome:
    approvals: tuple[Approved, ...]
    offers: tuple[Offer, ...] = ()
    pending: ErrorClass | None = None
    question: str = ""
    """Why the correction looks like a mistake. It then teaches nothing."""
