"""Short ways to state what a text reads as, and what a change does to it."""

import re

from dragoman_engine.documents import ReadOptions, read_document, write_document
from dragoman_engine.documents.core.rendering import ordered
from dragoman_engine.documents.core.source import apply_edits
from dragoman_engine.prose import ATOM, Mark, Prose
from dragoman_engine.results import Edit


def outline(text: str, format: str, **elements: str) -> list[str]:
    """Each block as `role: prose`, with `@` for an atom."""
    blocks = read_document(text, format, ReadOptions(elements)).blocks
    return [f"{block.passage.role.value}: {block.passage.prose.text.replace(ATOM, '@')}" for block in blocks]


def fixed(text: str, format: str, old: str, new: str) -> str:
    """The text after the first `old` in its prose has become `new`."""
    old, new = old.replace("@", ATOM), new.replace("@", ATOM)
    block = next(block for block in read_document(text, format).blocks if old in block.passage.prose.text)
    start = block.passage.prose.text.index(old)
    return apply_edits(text, block.source_edits([Edit(start, start + len(old), new)]))


def written(text: str, format: str, *targets: str | None) -> str:
    """In a target, `‹0words›` puts the block's first mark around the words, and `‹1@›` places its second, an atom."""
    document = read_document(text, format)
    pairs = zip(targets, document.blocks, strict=True)
    return write_document(document, [_prose(target, b.passage.prose) if target else None for target, b in pairs])


def _prose(target: str, source: Prose) -> Prose:
    text, opened, marks = "", [], []
    for part in re.split(r"(‹\d|›)", target.replace("@", ATOM)):
        if part.startswith("‹"):
            opened.append((source.marks[int(part[1])], len(text)))
        elif part == "›":
            mark, start = opened.pop()
            marks.append(Mark(mark.kind, start, len(text), mark.opening, mark.closing))
        else:
            text += part
    return Prose(text, ordered(marks))
