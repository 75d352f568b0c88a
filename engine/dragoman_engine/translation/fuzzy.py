"""The fuzzy-match recognizer: an approved sentence that is nearly the same, with its differing part put right.

The rules translate both sentences. What differs between those two translations is then changed in the approved one, so
it comes inflected. If any difference finds no place there, the match is not used: nothing is ever dropped.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Mapping, Sequence
from itertools import product

from dragoman_engine.analysis.analyser import Analysis, Sentence
from dragoman_engine.analysis.tokens import UNIT
from dragoman_engine.meaning.form import Node
from dragoman_engine.prose import Prose
from dragoman_engine.stages import Stages
from dragoman_engine.translation.derivation import derive
from dragoman_engine.translation.diff import Hunk, hunks, occurrences
from dragoman_engine.translation.exact import memory_key
from dragoman_kb.project.memory import Memory

_LEAST_SIMILARITY = 60
_LEAST_FOR_A_WHOLE = 72
_LENGTH_TOLERANCE = 0.3
_MOST_SCANNED = 20_000
_NEVER_DROPPED = ("neg", "num")


def near_sentences(sentence: str, sources: Sequence[str], most: int) -> dict[str, float]:
    """Each with its similarity, from 100 down.

    `sources` is sorted by length. In a very large memory, only those nearest in length are looked at.
    """
    if not sources:
        return {}
    from rapidfuzz import fuzz, process

    size, slack = len(sentence), _LENGTH_TOLERANCE * len(sentence)
    middle = bisect_left(sources, size, key=len)
    first = max(bisect_left(sources, size - slack, key=len), middle - _MOST_SCANNED // 2)
    last = min(bisect_right(sources, size + slack, key=len), middle + _MOST_SCANNED // 2)
    found = process.extract(
        sentence, sources[first:last], scorer=fuzz.ratio, score_cutoff=_LEAST_SIMILARITY, limit=most
    )
    return {text: similarity for text, similarity, _ in found}


def fuzzy_match(analysis: Analysis, near: Mapping[str, float], source: Stages, target: Stages, memory: Memory) -> str:
    """Empty where no approved sentence can be made to fit."""
    codes, text = (source.language.code, target.language.code), memory_key(analysis.sentence)
    nearest = [stored for stored, similarity in near.items() if similarity >= _LEAST_FOR_A_WHOLE]
    if not nearest:
        return ""

    def by_rules(sentence: str) -> tuple[str, list[str]]:
        whole = Sentence(Prose(sentence), 0, len(sentence), analysis.sentence.role)
        derivation = derive(source.analyser.analyse(whole, analysis.best.form.referent).best, source, target)
        return derivation.synthesis.text, _vital(derivation.interlingua)

    new, vital = by_rules(text)
    for stored in nearest:
        old, old_vital = by_rules(stored)
        is_unseen = old == new and vital != old_vital
        if not is_unseen and (patched := _patched(memory.lookup(*codes, stored)[0].target, old, new)):
            return patched
    return ""


def _vital(form: Node) -> list[str]:
    return [name for node in form.walk() for name in _NEVER_DROPPED if name in node.features]


def _patched(approved: str, old: str, new: str) -> str:
    edits = []
    for hunk in hunks(old, new):
        edit = next(_places(approved, old, new, hunk), None)
        if edit is None:
            return ""
        edits.append(edit)
    result, limit = approved, len(approved)
    for start, end, text in sorted(edits, reverse=True):
        if end > limit:
            return ""
        result, limit = result[:start] + text + result[end:], start
    return " ".join(filter(None, result.split(" ")))


def _places(approved: str, old: str, new: str, hunk: Hunk) -> Iterator[tuple[int, int, str]]:
    """Where the hunk stands just once in the approved text: with the words on both sides, on one, or alone."""
    before = [unit.start() for unit in UNIT.finditer(old, 0, hunk.start)][-1:]
    after = UNIT.search(old, hunk.end)
    new_before = [unit.start() for unit in UNIT.finditer(new, 0, hunk.new_start)][-1:]
    new_after = UNIT.search(new, hunk.new_end)
    lefts = list(zip(before, new_before, strict=False))
    # The word before may agree with this one, so it must be the same too, unless there are no words or no letters.
    if not lefts or " " not in old or not any(map(str.islower, old[hunk.start : hunk.end])):
        lefts.append((hunk.start, hunk.new_start))
    rights = [(after.end(), new_after.end())] if after and new_after else []
    rights.append((hunk.end, hunk.new_end))
    # An insertion has nothing of its own to be found by, so it needs the words on both sides.
    widths = list(product(lefts, rights))[: 1 if hunk.start == hunk.end else None]
    for (start, new_start), (end, new_end) in widths:
        part = old[start:end].strip()
        if part and len(found := occurrences(approved, part)) == 1 and (found[0] == 0) == (start == 0):
            yield found[0], found[0] + len(part), new[new_start:new_end].strip()
