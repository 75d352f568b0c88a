"""The places at which reading can stop, to be taken up again with only the text that follows."""

from collections.abc import Hashable
from dataclasses import dataclass

from dragoman_engine.documents.core.source import Span
from dragoman_engine.prose import Prose


@dataclass(frozen=True, slots=True)
class Context:
    """All that the text before a seam means for the text after it."""

    markup: Hashable = None
    """The front end's own state, such as the open elements. None at the beginning of the document."""
    step: Prose | None = None
    switches: frozenset[tuple[str, bool]] = frozenset()


class Seams:
    """What a front end reads before a seam may depend on the text up to the second seam after it, and on no more."""

    def __init__(self, text: str) -> None:
        self._text = text
        self._states: dict[int, Hashable] = {}
        self._ties: list[Span] = []

    def add(self, offset: int, state: Hashable) -> None:
        # At the beginning of a text, U+FEFF would be taken for a byte-order mark.
        if offset and not self._text.startswith("\ufeff", offset):
            self._states[offset] = state

    def add_after_empty_line(self, offset: int, state: Hashable) -> None:
        if self._text.endswith("\n\n", 0, offset):
            self.add(offset, state)

    def tie(self, start: int, end: int) -> None:
        """No seam can lie in this stretch, as when the reader has searched it in vain for a closing delimiter."""
        self._ties.append((start, end))

    @property
    def tied_until(self) -> int:
        return max((end for _, end in self._ties), default=0)

    def certain(self) -> dict[int, Hashable]:
        """In order, those that hold however the text goes on."""
        ties, tied_until, found = sorted(self._ties, reverse=True), 0, []
        for offset, state in self._states.items():
            while ties and ties[-1][0] < offset:
                tied_until = max(tied_until, ties.pop()[1])
            if offset >= tied_until:
                found.append((offset, state))
        return dict(found[:-2])
