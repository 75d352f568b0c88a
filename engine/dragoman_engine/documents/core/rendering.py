"""From prose and its marks to source."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from dragoman_engine.documents.core.composition import ADDRESS
from dragoman_engine.documents.core.syntax import Syntax
from dragoman_engine.prose import ATOM, Mark, Prose

_BARE_ADDRESS = re.compile(ADDRESS)
_LINE_ENDS = re.compile(r"\s*[\r\n]\s*")


@dataclass(slots=True)
class _Node:
    mark: Mark
    start: int
    end: int
    children: list["_Node"] = field(default_factory=list)


def render(prose: Prose, syntax: Syntax) -> str:
    nodes = _tree(prose)
    if not syntax.nests:
        nodes = [flat for node in nodes for flat in _flattened(prose.text, node)]
    return _render(prose.text, nodes, 0, len(prose.text), None, syntax)


def _tree(prose: Prose) -> list[_Node]:
    """No format lets a mark be empty or have spaces at its edges, and marks that cross are cut to nest."""
    nodes = [node for mark in prose.marks for node in _trimmed(prose.text, mark, mark.start, mark.end)]
    roots: list[_Node] = []
    path: list[_Node] = []
    for node in sorted(nodes, key=lambda node: (node.start, -node.end, node.mark.is_atom)):
        while path and path[-1].end <= node.start:
            path.pop()
        if path:
            node.end = min(node.end, path[-1].end)
        (path[-1].children if path else roots).append(node)
        path.append(node)
    return roots


def _trimmed(text: str, mark: Mark, start: int, end: int) -> Iterator[_Node]:
    content = text[start:end]
    if content.strip():
        yield _Node(mark, end - len(content.lstrip()), start + len(content.rstrip()))


def _flattened(text: str, node: _Node) -> Iterator[_Node]:
    """The mark is repeated on each side of those inside it. A bare address is no markup, and may stay."""
    if all(_BARE_ADDRESS.fullmatch(child.mark.opening) for child in node.children):
        yield node
        return
    start = node.start
    for child in node.children:
        yield from _trimmed(text, node.mark, start, child.start)
        yield from _flattened(text, child)
        start = child.end
    yield from _trimmed(text, node.mark, start, node.end)


def _render(text: str, nodes: list[_Node], start: int, end: int, outer: Mark | None, syntax: Syntax) -> str:
    opening, closing = (outer.opening, outer.closing) if outer else ("", "")
    edges = [start, *(edge for node in nodes for edge in (node.start, node.end)), end]
    gaps = [syntax.escape(_plain(text[a:b]), opening) for a, b in zip(edges[::2], edges[1::2], strict=True)]
    parts = [gaps[0]]
    before = (gaps[0] or opening)[-1:]
    for index, node in enumerate(nodes, 1):
        mark, gap = node.mark, gaps[index]
        after = (gap or (nodes[index].mark.opening if index < len(nodes) else closing))[:1]
        if not mark.is_atom:
            content = _render(text, node.children, node.start, node.end, mark, syntax)
            written = syntax.enclose(mark.opening, content, mark.closing, before, after)
        elif _BARE_ADDRESS.fullmatch(mark.opening):
            written = _set_apart(mark.opening, before, after)
        else:
            written = syntax.enclose(mark.opening, "", "", before, after)
        if "\n" in written[len(written.rstrip(" \t>")) - 1 :]:
            gap = gap.lstrip(" ")
        parts += [written, gap]
        before = (gap or written or before)[-1:]
    return "".join(parts)


def _plain(text: str) -> str:
    return _LINE_ENDS.sub(" ", text.replace(ATOM, ""))


def _set_apart(address: str, before: str, after: str) -> str:
    """Readers of every format would take a letter that touches a bare address as a part of it."""
    left, right = (c.isalnum() or c >= "\u2e80" for c in (before, after))
    return " " * (left or before in (".", ",")) + address + " " * right


def ordered(marks: Iterable[Mark]) -> tuple[Mark, ...]:
    return tuple(sorted(marks, key=lambda mark: (mark.start, -mark.end, mark.is_atom)))
