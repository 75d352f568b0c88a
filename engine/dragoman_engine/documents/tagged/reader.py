"""HTML and the vocabularies of XML."""

import re
from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

from dragoman_engine.documents.core.collector import Collector
from dragoman_engine.documents.front_matter import read_front_matter
from dragoman_engine.documents.tagged import vocabularies
from dragoman_engine.documents.tagged.elements import Vocabulary
from dragoman_engine.documents.tagged.flow import ROOT, Flow, OpenElement
from dragoman_engine.documents.tagged.scanning import (
    NEAR,
    RAW_TEXT_END,
    Kind,
    Stretch,
    is_before_words,
    scan,
    searched_until,
)
from dragoman_engine.documents.tagged.syntax import TaggedSyntax
from dragoman_engine.documents.tagged.tags import Tag
from dragoman_engine.prose import MarkKind

_ROOTS = (
    (re.compile(r"<(?:dmodule|pm)[\s>]"), vocabularies.S1000D),
    (re.compile(r"<!DOCTYPE\s+html|<html[\s>]", re.IGNORECASE), vocabularies.HTML),
    (re.compile(r"//DTD DITA|<(?:topic|task|concept|dita|bookmap|glossentry)[\s>]|<refbody"), vocabularies.DITA),
    (re.compile(r"(?i:docbook)|<(?:book|article|chapter|section|sect1|refentry|appendix)[\s>]"), vocabularies.DOCBOOK),
)
_BEGINNING = 5000


class _State(NamedTuple):
    vocabulary: Vocabulary
    path: tuple[OpenElement, ...] = ROOT


def read_html(collector: Collector) -> None:
    _read(collector, vocabularies.HTML, read_front_matter(collector))


def read_dita(collector: Collector) -> None:
    _read(collector, vocabularies.DITA)


def read_docbook(collector: Collector) -> None:
    _read(collector, vocabularies.DOCBOOK)


def read_xml(collector: Collector) -> None:
    """The document type, or else the first telling element, chooses the vocabulary."""
    signs = [(found.start(), known) for sign, known in _ROOTS if (found := sign.search(collector.text, 0, _BEGINNING))]
    if collector.context.markup is None:
        collector.seams.tie(0, _BEGINNING)
    _read(collector, min(signs, key=lambda sign: sign[0])[1] if signs else vocabularies.OTHER_XML)


def read_tagged(flow: Flow, text: str, start: int, end: int, *, is_html: bool) -> Iterator[Tag | Stretch]:
    """Gives each item once the flow has taken it."""
    items = list(scan(text, start, end, is_html=is_html))
    for index, item in enumerate(items):
        if isinstance(item, Tag):
            flow.add_tag(item, partial(is_before_words, text, items, index))
        elif item.kind is Kind.TEXT:
            flow.add_character_data(item.start, item.end)
        elif item.kind is Kind.COMMENT:
            flow.add_comment(item.start, item.end)
        elif item.kind is Kind.VERBATIM:
            flow.add_atom(item.start, item.end, MarkKind.CODE)
        else:
            flow.flush()
        yield item


def _read(collector: Collector, vocabulary: Vocabulary, start: int = 0) -> None:
    text = collector.text
    vocabulary, path = collector.resumed(_State(vocabulary))
    flow = Flow(collector, vocabulary, TaggedSyntax(), path)
    for item in read_tagged(flow, text, start, len(text), is_html=vocabulary.is_html):
        if not collector.is_excerpt:
            continue
        if isinstance(item, Stretch):
            if item.kind is Kind.HALF_TAG:
                # If it is a tag after all, what follows it is no longer words beside an earlier element.
                collector.seams.tie(item.start - NEAR, searched_until(text, item))
        elif item.end + NEAR < len(text) and item.name.lower() not in RAW_TEXT_END and (now := flow.path()):
            collector.seams.add(item.end, _State(vocabulary, now))
    flow.finish()
