"""What a format must say about writing prose in one kind of place."""

from collections.abc import Sequence
from typing import ClassVar, Protocol

from dragoman_engine.results import Edit


class Syntax:
    """The defaults suit plain text."""

    __slots__ = ()
    nests: ClassVar[bool] = True
    """A mark may hold another."""

    def escape(self, text: str, within: str) -> str:
        """Source that reads as `text`. `within` is the opening of the innermost mark around it, if there is one."""
        return text

    def enclose(self, opening: str, content: str, closing: str, before: str, after: str) -> str:
        """A mark that is valid between the characters `before` and `after`. An atom has only its opening."""
        return opening + content + closing

    def guard(self, written: str) -> str:
        """Keeps a whole block from being read as another kind, as when it now begins like a list item."""
        return written


class Frame(Protocol):
    """Markup whose shape depends on the prose in it, such as an underlined heading or a drawn table."""

    def fit(self, text: str, edits: Sequence[Edit]) -> list[Edit]:
        """The edits that make the given ones and keep the frame valid."""
