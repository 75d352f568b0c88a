"""Checks and translates technical manuals, and learns from corrections. Only the names in `__all__` are public."""

from dragoman._api import Dragoman
from dragoman._errors import DragomanError
from dragoman._results import Edit, Finding, Fix, Learned, Lesson, Pending, Sentence, Translation

__all__ = [
    "Dragoman",
    "DragomanError",
    "Edit",
    "Finding",
    "Fix",
    "Learned",
    "Lesson",
    "Pending",
    "Sentence",
    "Translation",
]
