"""The comments `dragoman off` and `dragoman on`, with or without the names of rules."""

import re
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterable

_SWITCH = re.compile(r"\W*dragoman[ \t]+(off|on)((?:[ \t,]+[a-z]+(?:-[a-z]+)*)*)\W*\Z", re.IGNORECASE)
_ALL = ""
_BEFORE = -2


class Switches:
    def __init__(self, before: Iterable[tuple[str, bool]] = ()) -> None:
        """`before` is what `held_at` gave where the text begins."""
        self._changes: defaultdict[str, list[tuple[int, bool]]] = defaultdict(list)
        for rule, is_off in before:
            self._changes[rule].append((_BEFORE if rule == _ALL else _BEFORE + 1, is_off))

    def read(self, comment: str, offset: int) -> None:
        """Takes note of a comment, given with its delimiters, if it is a switch."""
        if found := _SWITCH.match(comment):
            for rule in found[2].lower().replace(",", " ").split() or [_ALL]:
                changes = self._changes[rule]
                change = (offset, found[1].lower() == "off")
                changes.insert(bisect_right(changes, change), change)

    def is_off(self, rule: str, offset: int) -> bool:
        return max(self._last(rule, offset), self._last(_ALL, offset))[1]

    def held_at(self, offset: int) -> frozenset[tuple[str, bool]]:
        """Whether all rules are off, and the rules that differ from the rest."""
        are_off = self.is_off(_ALL, offset)
        exceptions = {(rule, not are_off) for rule in self._changes if self.is_off(rule, offset) != are_off}
        return frozenset(exceptions | {(_ALL, True)} if are_off else exceptions)

    def _last(self, rule: str, offset: int) -> tuple[int, bool]:
        changes = self._changes.get(rule, [])
        index = bisect_right(changes, (offset, True))
        return changes[index - 1] if index else (_BEFORE, False)
