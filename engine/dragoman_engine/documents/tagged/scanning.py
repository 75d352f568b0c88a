"""Tags and what lies between them. The scanner is our own because a parser stops at an editor's first error."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from enum import Enum, auto

from dragoman_engine.documents.core.limits import HORIZON
from dragoman_engine.documents.tagged.tags import TAG_BEGINNING, VOID, Tag, read_tag

NEAR = 1000
"""Words that begin further than this after a start tag do not stand beside its element."""
RAW_TEXT_END = {name: re.compile(rf"</{name}\b|\Z", re.IGNORECASE) for name in ("script", "style", "textarea")}
_MARKUP = re.compile(
    r"<(?:(?P<COMMENT>!--.*?(?:-->|\Z)|\?.*?(?:\?>|\Z))"
    r"|(?P<VERBATIM>!\[CDATA\[.*?(?:\]\]>|\Z))"
    r"""|(?P<DECLARATION>!(?:"[^"]*+"?|'[^'<>]*+'|[^<>\[])*+"""
    r"""(?:\[(?:<!--.*?(?:-->|\Z)|"[^"]*+"?|[^\]])*+\]?\s*+)?>?)"""
    rf"|(?P<TAG>{TAG_BEGINNING.pattern[1:]}>)"
    r"|(?P<HALF_TAG>/?[^\W\d][^<>\n]*+>?))",
    re.DOTALL,
)


class Kind(Enum):
    TEXT = auto()
    COMMENT = auto()
    VERBATIM = auto()
    DECLARATION = auto()
    HALF_TAG = auto()


@dataclass(frozen=True, slots=True)
class Stretch:
    kind: Kind
    start: int
    end: int


def scan(text: str, position: int, end: int, *, is_html: bool) -> Iterator[Tag | Stretch]:
    while found := _MARKUP.search(text, position, end):
        if position < found.start():
            yield Stretch(Kind.TEXT, position, found.start())
        position = found.end()
        if found.lastgroup != "TAG":
            yield Stretch(Kind[found.lastgroup or ""], *found.span())
            continue
        tag = read_tag(text, *found.span())
        name = tag.name.lower() if is_html and not (tag.is_end or tag.is_empty) else ""
        yield replace(tag, is_empty=True) if name in VOID else tag
        if name in RAW_TEXT_END and (closing := RAW_TEXT_END[name].search(text, position, end)):
            position = closing.start()
    if position < end:
        yield Stretch(Kind.TEXT, position, end)


def searched_until(text: str, half_tag: Stretch) -> int:
    """How far the scanner looked for the end of the tag."""
    beginning = TAG_BEGINNING.match(text, half_tag.start)
    end = beginning.end() if beginning else half_tag.end
    return text.find("<", end) % (len(text) + 1) + HORIZON + 2 if text.startswith("=", end) else end + 1


def is_before_words(text: str, items: Sequence[Tag | Stretch], index: int) -> bool:
    """Whether the parent of the element that begins here has words of its own after it."""
    path: list[str] = []
    limit = items[index].start + NEAR
    for item in map(items.__getitem__, range(index, len(items))):
        if item.start >= limit:
            break
        if isinstance(item, Stretch):
            if item.kind is Kind.TEXT and not path and text[item.start : min(item.end, limit)].strip():
                return True
        elif item.is_end and item.name not in path:
            break
        elif item.is_end:
            while path.pop() != item.name:
                pass
        elif not item.is_empty:
            path.append(item.name)
    return False
