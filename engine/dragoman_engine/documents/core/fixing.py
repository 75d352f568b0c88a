"""From edits of the prose to edits of the source that leave its markup valid."""

from collections.abc import Sequence
from dataclasses import replace

from dragoman_engine.documents.core.composition import Composition
from dragoman_engine.documents.core.rendering import ordered, render
from dragoman_engine.documents.core.source import Span, apply_edits, in_order, narrowed, shared_length
from dragoman_engine.documents.core.syntax import Syntax
from dragoman_engine.prose import ATOM, Mark, MarkKind, Prose
from dragoman_engine.results import Edit


def source_edits(text: str, composition: Composition, edits: Sequence[Edit], syntax: Syntax) -> list[Edit]:
    prose = composition.prose
    if all(_is_clear_of_markup(text, composition, edit) for edit in edits):
        return [_direct(composition, edit, syntax) for edit in in_order(edits)]
    start, end = _reach(prose, min(edit.start for edit in edits), max(edit.end for edit in edits))
    marks = [_moved(mark, -start) for mark in prose.marks if start <= mark.start < end]
    local = [Edit(edit.start - start, edit.end - start, edit.text) for edit in in_order(edits)]
    written = render(edited(Prose(prose.text[start:end], tuple(marks)), local), syntax)
    edit = Edit(*composition.extent(start, end), written)
    return [narrowed(text, edit) if "\n" not in text[edit.start : edit.end] else edit]


def _direct(composition: Composition, edit: Edit, syntax: Syntax) -> Edit:
    around = [mark for mark in composition.prose.marks if mark.start <= edit.start < mark.end]
    return Edit(*_range(composition, edit), syntax.escape(edit.text, around[-1].opening if around else ""))


def _range(composition: Composition, edit: Edit) -> Span:
    start = composition.starts[edit.start] if edit.start < len(composition.starts) else composition.ends[-1]
    return start, composition.ends[edit.end - 1] if edit.end > edit.start else start


def _is_clear_of_markup(text: str, composition: Composition, edit: Edit) -> bool:
    """Next to a delimiter, only a word for a word is sure to leave it a delimiter.

    A mark that is not written as it was read has words that are also its address, so they cannot simply change.
    """
    old = composition.prose.text[edit.start : edit.end]
    word_for_word = all(c.isalnum() for c in (old[:1], old[-1:], edit.text[:1], edit.text[-1:]))
    start, end = _range(composition, edit)
    return ATOM not in edit.text and not any(
        any(first < end and start < last for first, last in (placement.opening, placement.closing))
        or (not word_for_word and {mark.start, mark.end} & {edit.start, edit.end})
        or (mark.start < edit.end and edit.start < mark.end and mark.closing != text[slice(*placement.closing)])
        for mark, placement in zip(composition.prose.marks, composition.placements, strict=True)
    )


def _reach(prose: Prose, start: int, end: int) -> Span:
    """The stretch to write again: whole marks, with a plain character on each side that no mark touches."""
    reach = None
    while reach != (start, end):
        reach = start, end
        for mark in prose.marks:
            if mark.start <= end and start <= mark.end:
                start = min(start, max(mark.start - 2, 0))
                end = max(end, min(mark.end + 2, len(prose.text)))
    return reach


def _moved(mark: Mark, distance: int) -> Mark:
    return replace(mark, start=mark.start + distance, end=mark.end + distance)


def edited(prose: Prose, edits: list[Edit]) -> Prose:
    text = apply_edits(prose.text, edits)
    inserted, shift = [], 0
    for edit in edits:
        inserted.append((edit.start + shift, edit.start + shift + len(edit.text)))
        shift += len(edit.text) - (edit.end - edit.start)
    marks: list[Mark] = []
    lost = []
    for mark in prose.marks:
        start, end = _follow(mark.start, edits, inserted, opens=True), _follow(mark.end, edits, inserted, opens=False)
        if any(edit.start <= mark.start and mark.end <= edit.end for edit in edits):
            taken = {other.start for other in marks if other.is_atom == mark.is_atom}
            if (place := _find_again(prose.text, mark, text, inserted, taken)) is not None:
                marks.append(_moved(mark, place - mark.start))
                continue
            if mark.is_atom:
                lost += [replace(mark, start=end, end=end + 1)] if mark.kind is MarkKind.SILENT else []
                continue
        marks.append(replace(mark, start=start, end=end))
    for atom in reversed(lost):
        text = text[: atom.start] + ATOM + text[atom.start :]
        marks = [replace(m, start=m.start + (m.start >= atom.start), end=m.end + (m.end > atom.start)) for m in marks]
        marks.append(atom)
    return Prose(text, ordered(marks))


def _follow(offset: int, edits: list[Edit], inserted: list[Span], *, opens: bool) -> int:
    """Where a mark's edge goes. A mark grows to hold a replacement that cuts it, and leaves an insertion outside."""
    shift = 0
    for edit, (start, end) in zip(edits, inserted, strict=True):
        if edit.start < offset < edit.end:
            return start if opens else end
        if edit.end <= offset and (opens or edit.start < offset):
            shift = end - edit.end
    return offset + shift


def _find_again(old: str, mark: Mark, new: str, inserted: list[Span], taken: set[int]) -> int | None:
    """A rewrite that moves words takes their mark along. Their neighbours tell equal words apart."""
    words = old[mark.start : mark.end]

    def likeness(place: int) -> int:
        left = shared_length(old[: mark.start][::-1].lower(), new[:place][::-1].lower())
        return left + shared_length(old[mark.end :], new[place + len(words) :])

    places = (place for start, end in inserted for place in range(start, end - len(words) + 1))
    return max((p for p in places if new.startswith(words, p) and p not in taken), key=likeness, default=None)
