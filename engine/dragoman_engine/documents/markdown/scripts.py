"""Where a tag or an expression of MDX ends."""

import re

from dragoman_engine.documents.core.limits import HORIZON
from dragoman_engine.documents.core.seams import Seams

_SIGN = re.compile(
    rf"""/\*.{{0,2000}}?\*/|"[^"\n]*+"|'[^'\n]*+'|`[^`]{{0,{HORIZON}}}+`|[{{}}<>]|(?P<unclosed>`|/\*)""", re.DOTALL
)
_LONGEST_SCRIPT = 400
"""In strings and brackets. It bounds the search for the end of an expression that is still being typed."""
_MOST_FAILURES = 8
"""After so many searches in vain through the same text, the rest of that text is not searched again."""


class Scripts:
    def __init__(self, text: str, seams: Seams) -> None:
        self._text, self._seams = text, seams
        self._failures = self._searched_until = self._skipped_until = 0

    def end(self, start: int, *, in_tag: bool) -> int | None:
        """`start` is past the opening brace, or past the tag's name."""
        if start <= self._skipped_until:
            return None
        end, is_closed = self._search(start, in_tag=in_tag)
        if is_closed:
            return end
        self._failures = 1 if start > self._searched_until else self._failures + 1
        self._searched_until = max(self._searched_until, end)
        self._skipped_until = self._text.find("\n", start) % (len(self._text) + 1)
        if self._failures >= _MOST_FAILURES:
            self._skipped_until = max(self._skipped_until, self._searched_until)
        self._seams.tie(start, end + 1)
        return None

    def _search(self, start: int, *, in_tag: bool) -> tuple[int, bool]:
        depth, position = 0 if in_tag else 1, start
        for _ in range(_LONGEST_SCRIPT):
            found = _SIGN.search(self._text, position)
            if not found or found.start() > position + HORIZON:
                return position + HORIZON, False
            position = found.end()
            if found["unclosed"]:
                self._seams.tie(start, position + HORIZON + 1)
            depth += (found[0] == "{") - (found[0] == "}")
            if depth < 0 or (depth == 0 and found[0] == "<"):
                break
            if depth == 0 and found[0] == (">" if in_tag else "}"):
                return position, True
        return position, False
