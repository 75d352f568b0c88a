"""Puts a sentence's inline markup around the target words that translate its content."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from dragoman_engine.prose import ATOM, Mark, MarkKind, Prose
from dragoman_engine.synthesis.words import Written

_Range = tuple[int, int]


def mark_up(text: str, words: Sequence[Written], source: Prose, start: int, end: int) -> Prose:
    """The sentence stands at `start:end` of `source`."""
    marks = [mark for mark in source.marks if mark.start < end and mark.end > start]
    if not marks:
        return Prose(text)
    atoms = {mark.start: mark for mark in marks if mark.is_atom}
    placed: list[Mark] = []
    for word in reversed(words) if atoms else ():
        for at in reversed([word.start + i for i, character in enumerate(word.text) if character == ATOM]):
            own = [offset for offset in atoms if word.node.start <= offset < word.node.end]
            if own or atoms:
                placed.append(replace(atoms.pop(max(own or atoms)), start=at, end=at + 1))
    for mark in marks:
        if mark.start <= start and mark.end >= end and not mark.is_atom:
            placed.append(replace(mark, start=0, end=len(text)))
        elif not mark.is_atom:
            placed += (replace(mark, start=first, end=last) for first, last in _ranges(mark, words, len(text)))
    result = Prose(text, nested(placed))
    for atom in sorted(atoms.values(), key=lambda mark: mark.start):
        ending_there = [word.end for word in words if word.is_own and word.node.end == atom.start]
        result = insert_atom(result, atom, 0 if atom.start == start else max(ending_there, default=len(result.text)))
    return result


def insert_atom(prose: Prose, atom: Mark, at: int) -> Prose:
    text = ATOM if atom.kind is MarkKind.SILENT or not at else f" {ATOM}"
    moved = (
        replace(mark, start=mark.start + len(text) * (mark.start >= at), end=mark.end + len(text) * (mark.end > at))
        for mark in prose.marks
    )
    new = replace(atom, start=at + len(text) - 1, end=at + len(text))
    return Prose(prose.text[:at] + text + prose.text[at:], nested([*moved, new]))


def nested(marks: Iterable[Mark]) -> tuple[Mark, ...]:
    """In order, the outer one first. A mark that crosses the end of another is cut there."""
    result: list[Mark] = []
    for mark in sorted(marks, key=lambda mark: (mark.start, -mark.end, mark.is_atom)):
        ends = [outer.end for outer in result if mark.start < outer.end < mark.end]
        result.append(replace(mark, end=min(ends)) if ends else mark)
    return tuple(result)


def _ranges(mark: Mark, words: Sequence[Written], length: int) -> list[_Range]:
    """Runs of words whose source lies in the mark. A link stays one link, so it takes the longest run."""
    runs: list[_Range] = []
    is_open = False
    for word in words:
        node = word.node
        inside = mark.start <= node.end - 1 and node.start < mark.end and node.up is not None
        if inside and (word.is_own or any(mark.start <= first < mark.end for first, _, _ in node.function_words)):
            runs[-1:] = [(runs[-1][0], word.end)] if is_open else [*runs[-1:], (word.start, word.end)]
            is_open = True
        elif word.is_own:
            is_open = False
    if mark.kind is MarkKind.EMPHASIS:
        return runs
    return [max(runs, key=lambda run: run[1] - run[0], default=(0, length))]
