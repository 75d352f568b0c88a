"""Pairs the blocks and sentences of a document with those of its translation.

The engine translates the source, and texts are paired by how much they resemble that, in their order. What has no
clear partner is left out, since a wrong pair would be approved.
"""

import re
from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise

from dragoman_engine.engine import Engine
from dragoman_engine.learning.corrections import Correction
from dragoman_engine.prose import Passage, Role, excerpt, plain
from dragoman_engine.translation.diff import similarity

_BAND = 12
"""How far a partner may lie from its expected place, beyond the difference in the lengths of the two lists."""
_LEAST_LIKENESS = 0.12
_SURE_LIKENESS = 0.3
_LONGEST_RATIO = 2.5
_NUMBER = re.compile(r"\d+")


def align_documents(
    engine: Engine, originals: Sequence[Passage], translations: Sequence[Passage], source: str, target: str
) -> tuple[list[Correction], int]:
    """The corrections, and the number of source blocks that have no partner. Untranslated blocks give nothing."""
    sentences = [engine.translate(passage, source, target) for passage in originals]
    expected = [plain(engine.join(own, target)) for own in sentences]
    written = [plain(passage.prose) for passage in translations]

    def likeness(i: int, j: int) -> float:
        is_alike = (originals[i].role is Role.HEADING) == (translations[j].role is Role.HEADING)
        return _likeness(expected[i], written[j]) if is_alike else 0.0

    pairs, corrections = _align(len(expected), len(written), likeness), list[Correction]()
    for i, j in pairs:
        if written[j] != plain(originals[i].prose):
            corrections += _in_block(engine, originals[i], translations[j], source, target)
    return corrections, len(originals) - len(pairs)


def _in_block(
    engine: Engine, original: Passage, translation: Passage, source: str, target: str
) -> Iterator[Correction]:
    """Where the translator split or joined sentences, the block is kept whole, and its sure sentences beside it."""
    yield Correction(original, plain(translation.prose))
    spans = engine.sentences(translation, target)
    if len(spans) != len(engine.sentences(original, source)):
        own = engine.translate(original, source, target)
        written = [plain(excerpt(translation.prose, *span)) for span in spans]

        def likeness(i: int, j: int) -> float:
            expected = plain(own[i].target)
            joins = (" ".join(written[k : k + 2]) for k in (j - 1, j) if 0 <= k < len(written) - 1)
            splits = (plain(engine.join(own[k : k + 2], target)) for k in (i - 1, i) if 0 <= k < len(own) - 1)
            rivals = (*(_likeness(expected, text) for text in joins), *(_likeness(text, written[j]) for text in splits))
            alone = _likeness(expected, written[j])
            return alone if alone >= max((_SURE_LIKENESS, *rivals)) else 0.0

        yield from (Correction(original, written[j], own[i].start) for i, j in _align(len(own), len(written), likeness))


def _likeness(expected: str, written: str) -> float:
    if max(len(expected), len(written)) > _LONGEST_RATIO * min(len(expected), len(written)) + 10:
        return 0.0
    has_same_numbers = set(_NUMBER.findall(expected)) == set(_NUMBER.findall(written))
    return similarity(expected.lower(), written.lower()) * (1 if has_same_numbers else 0.5)


def _align(rows: int, columns: int, likeness: Callable[[int, int], float]) -> list[tuple[int, int]]:
    """The pairs, in order, whose likeness beyond the least is greatest in sum."""
    low, high = min(0, columns - rows) - _BAND, max(0, columns - rows) + _BAND
    totals: dict[tuple[int, int], tuple[float, tuple[int, int]]] = {}

    def total(cell: tuple[int, int]) -> float:
        return totals[cell][0] if cell in totals else 0.0

    for i in range(rows):
        for j in range(max(0, i + low), min(columns, i + high + 1)):
            steps = {(i - 1, j): 0.0, (i, j - 1): 0.0, (i - 1, j - 1): likeness(i, j) - _LEAST_LIKENESS}
            before = max(steps, key=lambda cell: total(cell) + steps[cell])
            totals[i, j] = total(before) + steps[before], before
    pairs, cell = [], (rows - 1, columns - 1)
    while cell in totals:
        before = totals[cell][1]
        if before == (cell[0] - 1, cell[1] - 1):
            pairs.append(cell)
        cell = before
    return _with_lone_gaps(pairs[::-1], rows, columns, likeness)


def _with_lone_gaps(
    pairs: list[tuple[int, int]], rows: int, columns: int, likeness: Callable[[int, int], float]
) -> list[tuple[int, int]]:
    """A free translation has its partner by place: one text on each side, between neighbours that are paired."""
    bounds = [(-1, -1), *pairs, (rows, columns)]
    lone = [(i + 1, j + 1) for (i, j), after in pairwise(bounds) if pairs and after == (i + 2, j + 2)]
    return sorted([*pairs, *(cell for cell in lone if likeness(*cell) > 0)])
