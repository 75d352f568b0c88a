"""HTML and XML. The scanner is our own because a parser stops at the first error, and an editor's text has many."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from enum import Enum, auto

from dragoman_engine.documents.core.collector import Collector
from dragoman_engine.documents.core.limits import MAX_DEPTH
from dragoman_engine.documents.front_matter import read_front_matter
from dragoman_engine.documents.tagged import vocabularies
from dragoman_engine.documents.tagged.elements import Vocabulary
from dragoman_engine.documents.tagged.flow import Flow
from dragoman_engine.documents.tagged.syntax import TaggedSyntax
from dragoman_engine.documents.tagged.tags import TAG, Tag, character_data, read_tag
from dragoman_engine.prose import MarkKind

_MARKUP = re.compile(
    r"(?P<COMMENT><!--.*?(?:-->|\Z)|<\?.*?(?:\?>|\Z))"
    r"|(?P<VERBATIM><!\[CDATA\[.*?(?:\]\]>|\Z))"
    r"""|(?P<OTHER><!(?:"[^"]*+"|'[^'<>]*+'|[^<>\[])*+(?:\[(?:<!--.*?-->|"[^"]*+"|[^\]])*+\]?\s*+)?>?)"""
    rf"|(?P<TAG>{TAG.pattern})"
    r"|(?P<HALF></?[^\W\d][^<>\n]*+)",
    re.DOTALL,
)
_RAW_TEXT_END = {name: re.compile(rf"</{name}\b|\Z", re.IGNORECASE) for name in ("script", "style", "textarea")}
_ROOTS = (
    (re.compile(r"<(?:dmodule|pm)[\s>]"), vocabularies.S1000D),
    (re.compile(r"<!DOCTYPE\s+html|<html[\s>]", re.IGNORECASE), vocabularies.HTML),
    (re.compile(r"//DTD DITA|<(?:topic|task|concept|dita|bookmap|glossentry)[\s>]|<refbody"), vocabularies.DITA),
    (re.compile(r"(?i:docbook)|<(?:book|article|chapter|section|sect1|refentry|appendix)[\s>]"), vocabularies.DOCBOOK),
)


class _Kind(Enum):
    TEXT = auto()
    COMMENT = auto()
    VERBATIM = auto()
    OTHER = auto()


@dataclass(frozen=True, slots=True)
class _Stretch:
    kind: _Kind
    start: int
    end: int


def read_html(collector: Collector) -> None:
    _read(collector, vocabularies.HTML, read_front_matter(collector))


def read_dita(collector: Collector) -> None:
    _read(collector, vocabularies.DITA)


def read_docbook(collector: Collector) -> None:
    _read(collector, vocabularies.DOCBOOK)


def read_xml(collector: Collector) -> None:
    """The document type, or else the first telling element, chooses the vocabulary."""
    signs = [(found.start(), known) for sign, known in _ROOTS if (found := sign.search(collector.text, 0, 5000))]
    _read(collector, min(signs, key=lambda sign: sign[0])[1] if signs else vocabularies.OTHER_XML)


def _read(collector: Collector, vocabulary: Vocabulary, start: int = 0) -> None:
    flow = Flow(collector, vocabulary, TaggedSyntax())
    read_tagged(flow, collector.text, start, len(collector.text), is_html=vocabulary.is_html)
    flow.finish()


def read_tagged(flow: Flow, text: str, start: int, end: int, *, is_html: bool) -> None:
    items = list(_scan(text, start, end, is_html=is_html))
    beside_words = _beside_words(text, items)
    for item in items:
        if isinstance(item, Tag):
            flow.add_tag(item, in_text=item.start in beside_words)
        elif item.kind is _Kind.TEXT:
            flow.add(character_data(text, item.start, item.end))
        elif item.kind is _Kind.COMMENT:
            flow.add_comment(item.start, item.end)
        elif item.kind is _Kind.VERBATIM:
            flow.add_atom(item.start, item.end, MarkKind.CODE)
        else:
            flow.flush()


def _scan(text: str, position: int, end: int, *, is_html: bool) -> Iterator[Tag | _Stretch]:
    while found := _MARKUP.search(text, position, end):
        if position < found.start():
            yield _Stretch(_Kind.TEXT, position, found.start())
        position = found.end()
        if found.lastgroup != "TAG":
            yield _Stretch(_Kind.__members__.get(found.lastgroup or "", _Kind.OTHER), *found.span())
            continue
        yield (tag := read_tag(text, *found.span()))
        raw_end = _RAW_TEXT_END.get(tag.name.lower()) if is_html and not (tag.is_end or tag.is_empty) else None
        if raw_end and (closing := raw_end.search(text, position, end)):
            position = closing.start()
    if position < end:
        yield _Stretch(_Kind.TEXT, position, end)


def _beside_words(text: str, items: list[Tag | _Stretch]) -> set[int]:
    """The offsets of the start tags whose parent holds words of its own."""
    path: list[tuple[str, int]] = [("", -1)]
    parents: dict[int, int] = {}
    worded = set()
    for item in items:
        if not isinstance(item, Tag):
            if item.kind is _Kind.TEXT and not text[item.start : item.end].isspace():
                worded.add(path[-1][1])
        elif not item.is_end:
            parents[item.start] = path[-1][1]
            if not item.is_empty and len(path) <= MAX_DEPTH:
                path.append((item.name, item.start))
        else:
            del path[next((i for i in range(len(path) - 1, 0, -1) if path[i][0] == item.name), len(path)) :]
    return {start for start, parent in parents.items() if parent in worded}
