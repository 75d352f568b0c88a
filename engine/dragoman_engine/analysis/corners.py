"""With which words a phrase can begin, so that the parser does not wait for one that cannot come."""

from collections.abc import Iterable

from dragoman_kb.rules.phrases import Production


class LeftCorners:
    """A set of categories is a number, with one bit for each."""

    def __init__(self, productions: Iterable[Production]) -> None:
        self._firsts: dict[str, set[str]] = {}
        for production in productions:
            self._firsts.setdefault(production.category, set()).update(production.daughters[0].categories)
        self._bits: dict[str, int] = {}
        self._corners: dict[str, tuple[str, int]] = {}

    def bit(self, category: str) -> int:
        return self._bits.setdefault(category, 1 << len(self._bits))

    def of(self, category: str) -> tuple[str, int]:
        """The category, and the set of itself, its first daughters, theirs, and so on down."""
        if category not in self._corners:
            self._corners[category] = category, sum(map(self.bit, self._reached(category)))
        return self._corners[category]

    def _reached(self, category: str) -> set[str]:
        reached, pending = {category}, [category]
        while pending:
            new = self._firsts.get(pending.pop(), set()) - reached
            reached |= new
            pending += new
        return reached
