"""Puts other text in the place of a run of written words, and keeps each word linked to its source."""

import re
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

from dragoman_engine.analysis.tokens import INSIDE_A_WORD
from dragoman_engine.meaning.form import NOUN, OPEN_CLASSES, PREPOSITION, VERB
from dragoman_engine.phrasing.row import Row, has_letters
from dragoman_engine.prose import ATOM
from dragoman_engine.synthesis.synthesiser import Synthesis
from dragoman_engine.synthesis.words import Written

_AGREEING = ("det", "poss", "mod", "count")
_CLAUSE = "comp"
_PROJECT = "project"
_CHUNK = re.compile(r"\S+")


@dataclass(frozen=True, slots=True)
class Edit:
    """`start:end` of the row's text, which holds `cells`, becomes `parts`. A range stands for cells that move."""

    start: int
    end: int
    cells: range
    parts: tuple[str | range, ...]


@dataclass(frozen=True, slots=True)
class Change:
    edits: tuple[Edit, ...]
    seen: frozenset[int]
    """The cells that had to be as they are, and not only fill a slot."""
    changed: frozenset[int]
    origin: str


def change(row: Row, run: range, slots: Sequence[range], parts: Sequence[str | int], origin: str) -> Change | None:
    """`parts` has a text before and after each slot's number. None where the change could break the rest."""
    cells, filled = row.cells, {index for slot in slots for index in slot}
    start, end = cells[run.start].start, cells[run.stop - 1].end
    if list(parts[1::2]) == list(range(len(slots))) and not _moves_content(row, run, slots, parts):
        bounds = [(run.start, start)]
        for slot in slots:
            bounds += [(slot.start, cells[slot.start].start), (slot.stop, cells[slot.stop - 1].end)]
        bounds.append((run.stop, end))
        stretches = zip(bounds[::2], bounds[1::2], parts[::2], strict=True)
        found = (_trimmed(row, a, b, range(first, last), str(text)) for (first, a), (last, b), text in stretches)
        edits = tuple(edit for edit in found if edit)
    else:
        edits = (Edit(start, end, run, tuple(p if isinstance(p, str) else slots[p] for p in parts)),)
    changed = frozenset(index for edit in edits for index in edit.cells)
    if all(_may_change(row, index, run, filled, edits) for index in changed - filled):
        return Change(edits, frozenset(run) - filled, changed, origin)
    return None


def _moves_content(row: Row, run: range, slots: Sequence[range], parts: Sequence[str | int]) -> bool:
    """Whether words come on a side of a slot that had none, and must take their links from another side."""
    bounds = [run.start, *(edge for slot in slots for edge in (slot.start, slot.stop)), run.stop]
    had = [any(cell.is_own for cell in row.cells[a:b]) for a, b in zip(bounds[::2], bounds[1::2], strict=True)]
    return any(had) and any(not own and len(str(text).split()) > 1 for own, text in zip(had, parts[::2], strict=True))


def _trimmed(row: Row, start: int, end: int, run: range, text: str) -> Edit | None:
    """Without the words at either end that stay."""
    if row.text[start:end] == text:
        return None
    first, last = run.start, run.stop
    while first < last and text.startswith(kept := row.text[start : row.cells[first].end]):
        if INSIDE_A_WORD.match(text, len(kept) - 1):
            break
        start, first, text = start + len(kept), first + 1, text[len(kept) :]
    while first < last and text.endswith(kept := row.text[row.cells[last - 1].start : end]):
        if len(text) > len(kept) and INSIDE_A_WORD.match(text, len(text) - len(kept) - 1):
            break
        end, last, text = end - len(kept), last - 1, text[: -len(kept)]
    return Edit(start, end, range(first, last), (text,))


def _may_change(row: Row, index: int, run: range, filled: Collection[int], edits: Sequence[Edit]) -> bool:
    """A word changes only together with its article, its particle and what agrees with it. A term never does.

    A verb needs its clause in sight, and a preposition one of the two words that it joins.
    """
    cell = row.cells[index]
    is_plain_literal = len(run) == 1 and not cell.is_own and not any(word.word for word in cell.words)
    if cell.is_sign or is_plain_literal:
        return True
    node, bound = cell.node, [cell.node]
    is_kept = any(isinstance(part, str) and cell.text in part for edit in edits for part in edit.parts)
    if ATOM in cell.text or (cell.is_own and node.entry and node.entry.concept.field == _PROJECT and not is_kept):
        return False
    if cell.is_own and node.pos == NOUN and "gender" in row.language.grammar.space.values:
        bound += [dependent for dependent in node.dependents if dependent.role in _AGREEING]
    if cell.is_own and node.pos == VERB and not is_kept:
        bound += node.in_role(_CLAUSE)
    if cell.is_own and node.pos == PREPOSITION and not is_kept:
        joined = (at for other in (node.up, *node.dependents) if other for at in row.places.get(other, ()))
        if not any(at in run and at not in filled for at in joined):
            return False
    return all(at in run for other in bound for at in row.places.get(other, ()))


def compatible(changes: Iterable[Change]) -> list[Change]:
    """Those that no earlier one disturbs."""
    taken: list[Change] = []
    for one in changes:
        if not any(_disturb(one, other) for other in taken):
            taken.append(one)
    return taken


def _disturb(one: Change, other: Change) -> bool:
    if one.changed & (other.seen | other.changed) or other.changed & one.seen:
        return True
    return any(
        (a.start < b.end and b.start < a.end) or a.start == b.start or a.end == b.end
        for a in one.edits
        for b in other.edits
    )


def changed_text(row: Row, changes: Sequence[Change]) -> str:
    """The text of `applied`, which costs less."""
    text = row.text
    for edit in sorted((edit for one in changes for edit in one.edits), key=lambda edit: -edit.start):
        new = "".join(part if isinstance(part, str) else row.between(part.start, part.stop) for part in edit.parts)
        text = text[: edit.start] + new + text[edit.end :]
    return text[:1].upper() + text[1:] if row.has_capital else text


def applied(row: Row, changes: Sequence[Change]) -> Synthesis:
    edits = sorted(((edit, one.origin) for one in changes for edit in one.edits), key=lambda pair: pair[0].start)
    if not edits:
        return row.synthesis
    pieces, at = list[str | Written](), 0
    for edit, origin in edits:
        pieces += _kept(row, at, edit.start)
        moved = {index for part in edit.parts if isinstance(part, range) for index in part}
        old = [word for index in edit.cells if index not in moved for word in row.cells[index].words]
        beside = row.cells[min(edit.cells.start, len(row.cells) - 1)].words[0]
        count = sum(len(_CHUNK.findall(part)) for part in edit.parts if isinstance(part, str))
        hosts = _hosts(old or [replace(beside, is_own=False)], count)
        for part in edit.parts:
            if isinstance(part, str):
                pieces += _new(part, old, hosts, origin)
            else:
                pieces += _kept(row, row.cells[part.start].start, row.cells[part.stop - 1].end)
        at = edit.end
    pieces += _kept(row, at, len(row.text))
    words = [piece for piece in pieces if isinstance(piece, Written)]
    first = next((word for word in words if has_letters(word.text)), None)
    if first and row.has_capital and not first.verbatim:
        first.text = first.text[0].upper() + first.text[1:]
    text = ""
    for piece in pieces:
        if isinstance(piece, Written):
            piece.start, piece.end = len(text), len(text) + len(piece.text)
        text += piece if isinstance(piece, str) else piece.text
    return Synthesis(text, words, row.synthesis.form)


def _kept(row: Row, start: int, end: int) -> Iterator[str | Written]:
    for word in row.synthesis.words:
        if start <= word.start and word.end <= end and word.text:
            yield row.text[start : word.start]
            yield replace(word, text=row.text[word.start : word.end])
            start = word.end
    yield row.text[start:end]


def _hosts(old: Sequence[Written], count: int) -> Iterator[Written]:
    """For each of `count` new words, the old content word that stood about where it stands."""
    content = [word for word in old if word.is_own and word.node.pos in OPEN_CLASSES]
    hosts = content or old
    return (hosts[(2 * number + 1) * len(hosts) // (2 * count)] for number in range(count))


def _new(text: str, old: Sequence[Written], hosts: Iterator[Written], origin: str) -> Iterator[str | Written]:
    """A new word takes over the link of the same old word, or else that of its host."""
    at = 0
    for chunk, host in zip(_CHUNK.finditer(text), hosts, strict=False):
        same = next((word for word in old if word.text == chunk[0]), None)
        yield text[at : chunk.start()]
        yield replace(same) if same else Written(chunk[0], host.node, origin, is_own=host.is_own)
        at = chunk.end()
    yield text[at:]
