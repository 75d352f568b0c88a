"""Keeping the identifiers that Asciidoctor makes from the words of section titles."""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from dragoman_engine.documents.core.collector import Collector
from dragoman_engine.documents.core.model import Anchor
from dragoman_engine.documents.core.source import Span
from dragoman_engine.results import Edit

_NOT_IN_ID = re.compile(r"\(\(\(.*?\)\)\)|&#?\w+;|(?<!\w)_+|_+(?!\w)|[^ \w.-]")
_VALID_ID = re.compile(r"[^\W\d][\w:.-]*")


@dataclass(frozen=True, slots=True)
class Section:
    title: str
    line_start: int
    identifier: str
    """The one that the writer gave it, if any."""
    blocks: range


def anchor_sections(
    collector: Collector, sections: Iterable[Section], references: Iterable[Span], attributes: Mapping[str, str]
) -> None:
    """A reference that names a section by its title is pointed at the identifier instead."""
    by_target = defaultdict(list)
    for start, end in references:
        by_target[collector.text[start:end]].append((start, end))
    used: dict[str, int] = {}
    separator = attributes.get("idseparator", "_")[:1]
    for section in sections:
        identifier, edits = section.identifier, []
        if not identifier:
            identifier = _identifier(section.title, attributes, separator)
            used[identifier] = count = used.get(identifier, 0) + 1
            identifier += f"{separator}{count}" if count > 1 else ""
            line = f"[[{identifier}]]\n" if _VALID_ID.fullmatch(identifier) else f'[id="{identifier}"]\n'
            edits.append(Edit(section.line_start, section.line_start, line))
        by_title = [Edit(*span, identifier) for span in by_target.pop(section.title, [])]
        is_linked = bool(by_title) or identifier in by_target or f"#{identifier}" in by_target
        collector.anchor(section.blocks, Anchor((*edits, *by_title), is_linked))


def _identifier(title: str, attributes: Mapping[str, str], separator: str) -> str:
    title = re.sub(r"\{([\w-]+)\}", lambda found: attributes.get(found[1], found[0]), title)
    prefix = attributes.get("idprefix", "_")
    words = prefix + _NOT_IN_ID.sub("", title.lower())
    if not separator:
        return words.replace(" ", "")
    identifier = re.sub(rf"[ .\-{re.escape(separator)}]+", lambda _: separator, words).removesuffix(separator)
    return identifier if prefix else identifier.removeprefix(separator)
