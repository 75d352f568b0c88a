"""The comments `dragoman off` and `dragoman on`, with or without the names of rules."""

import re
from bisect import bisect_right
from collections import defaultdict

_SWITCH = re.compile(r"\W*dragoman[ \t]+(off|on)((?:[ \t,]+[a-z]+(?:-[a-z]+)*)*)\W*\Z", re.IGNORECASE)
_ALL = ""


class Switches:
    def __init__(self) -> None:
        self._changes: defaultdict[str, list[tuple[int, bool]]] = defaultdict(list)

    def read(self, comment: str, offset: int) -> None:
        """Takes note of a comment, given with its delimiters, if it is a switch."""
        if found := _SWITCH.match(comment):
            for rule in found[2].lower().replace(",", " ").split() or [_ALL]:
                changes = self._changes[rule]
                change = (offset, found[1].lower() == "off")
                changes.insert(bisect_right(changes, change), change)

    def is_off(self, rule: str, offset: int) -> bool:
        return max(self._last(rule, offset), self._last(_ALL, offset))[1]

    def held_at(self, offset: int) -> "Switches":
        """Switches that stand everywhere as these do at the offset."""
        held = Switches()
        held._changes[_ALL] = [(-1, self.is_off(_ALL, offset))]
        for rule in self._changes.keys() - {_ALL}:
            held._changes[rule] = [(0, self.is_off(rule, offset))]
        return held

    def _last(self, rule: str, offset: int) -> tuple[int, bool]:
        changes = self._changes.get(rule, [])
        index = bisect_right(changes, (offset, True))
        return changes[index - 1] if index else (-1, False)
