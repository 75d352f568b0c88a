"""Finds, over many corrections, which new words come where a word of the engine's is missing."""

from collections import Counter
from collections.abc import Iterable

from dragoman_engine.phrasing.correspondence import Associations, Correspondence, Units

_LONGEST_SPACED, _LONGEST_UNSPACED = 3, 7
_LEAST_STRENGTH = 0.3
_MOST_FOR_A_WORD = 3


def associations(correspondences: Iterable[Correspondence]) -> Associations:
    """The strength is Dice's coefficient, a little smaller for rare words."""
    together: dict[Units, Counter[Units]] = {}
    missed, added = Counter[Units](), Counter[Units]()
    for one in correspondences:
        new = _new_runs(one)
        added.update(new)
        for word in {
            one.written[index] for index, cell in enumerate(one.row.cells) if cell.is_own and not one.keeps(index)
        }:
            missed[word] += 1
            together.setdefault(word, Counter()).update(new)
    found = {}
    for word, runs in together.items():
        ranked = ((2 * n / (missed[word] + added[run] + 1), len(run), run) for run, n in runs.items() if n > 1)
        best = sorted(ranked, reverse=True)[:_MOST_FOR_A_WORD]
        found[word] = {run: strength for strength, _, run in best if strength > _LEAST_STRENGTH}
    return found


def _new_runs(one: Correspondence) -> set[Units]:
    longest = _LONGEST_SPACED if one.row.language.lexicon.key(" ") else _LONGEST_UNSPACED
    size = len(one.units)
    is_new = [not one.is_kept(unit) and one.units[unit][0].isalnum() for unit in range(size)]
    return {
        one.units[first:last]
        for first in range(size)
        if is_new[first] and one.is_word_edge(first)
        for last in range(first + 1, min(first + longest, size) + 1)
        if is_new[last - 1] and one.is_word_edge(last) and all(unit[0].isalnum() for unit in one.units[first:last])
    }
