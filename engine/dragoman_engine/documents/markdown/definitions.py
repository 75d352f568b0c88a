"""The definitions of links and footnotes, which an excerpt shares with the rest of its document."""

import re
from bisect import bisect_right
from collections.abc import Sequence
from itertools import accumulate

from dragoman_engine.documents.core.names import Names
from dragoman_engine.documents.markdown.events import Event

_LABEL = re.compile(r"\[((?:[^\[\]\\]|\\.){1,1000}+)\]", re.DOTALL)
_WRAP = re.compile(r"\s*\n[\s>]*")
_NOT_IN_KEY = re.compile(r"\W")
_INLINE = frozenset({"Link", "Image"})
_LOOKS_LIKE_DEFINITION = re.compile(r"^ {0,3}\[(?!\^)[^\[\]\n]+\]:", re.MULTILINE)
_ANY = "any"


def has_link_definitions(text: str, names: Names) -> bool:
    for found in _LOOKS_LIKE_DEFINITION.finditer(text):
        names.declare(found.start(), _ANY)
    return _ANY in names


def definitions_for(text: str, names: Names) -> str:
    """Stand-ins for those that the text may refer to. Where a link leads makes no difference to its words."""
    keys = {_key(label) for label in _LABEL.findall(text)}
    return "".join(f"[{label}]: x\n\n" for key in keys for label in names.spellings(key))


def declare_definitions(text: str, events: Sequence[Event], names: Names) -> None:
    """The parser is silent about a definition: it is a label and a colon that no event has taken."""
    if "]:" not in text:
        return
    taken = sorted((e.start, e.end) for e in events if e.action not in ("Start", "End") or e.name in _INLINE)
    reaches = [0, *accumulate((end for _, end in taken), max)]
    for found in _LABEL.finditer(text):
        colon = found.end()
        if text.startswith(":", colon) and reaches[bisect_right(taken, (colon, len(text)))] <= colon:
            names.declare(found.start(), _key(found[1]), _WRAP.sub(" ", found[1]))


def _key(label: str) -> str:
    """The same for all labels that the parser could take as equal."""
    return f"[{_NOT_IN_KEY.sub('', label.casefold())}]"
