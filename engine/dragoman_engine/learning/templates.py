"""Draws a template from an approved sentence whose numbers, names or labels stand in its translation."""

from dragoman_engine.learning.examples import Example, Pair
from dragoman_engine.meaning.form import NOUN
from dragoman_engine.translation.diff import occurrences
from dragoman_engine.translation.templates import Filler, filler_text, fillers
from dragoman_kb.lessons.lesson import Lesson, LessonKind

_MOST_SLOTS = 9
_FEWEST_FIXED_LETTERS = 8


def template_lesson(example: Example, pair: Pair) -> Lesson | None:
    """A noun phrase becomes a slot only where the post-editor says that the rest is an idiom."""
    analysis, source, target = example.now.analysis, example.source, example.approved
    if "{" in source + target:
        return None
    slots: list[tuple[Filler, int, int]] = []
    idiom = example.reason.idiom.lower()
    for filler in fillers(analysis):
        is_slot = filler.node.pos != NOUN or (idiom and filler.node.text.lower() not in idiom)
        if is_slot and all(filler.end <= other.start or filler.start >= other.end for other, _, _ in slots):
            text = filler_text(analysis, filler, example.now.derivation.synthesis)
            places = occurrences(target, text) if text else []
            if len(places) == 1 and all(places[0] >= end or places[0] + len(text) <= start for _, start, end in slots):
                slots.append((filler, places[0], places[0] + len(text)))
    fixed = sum(map(str.isalpha, source)) - sum(sum(map(str.isalpha, source[f.start : f.end])) for f, _, _ in slots)
    if not 0 < len(slots) <= _MOST_SLOTS or fixed < _FEWEST_FIXED_LETTERS / (
        1 + (not pair.source.language.lexicon.key(" "))
    ):
        return None
    numbered = list(enumerate(sorted(slots, key=lambda slot: slot[0].start), 1))
    for number, (filler, _, _) in reversed(numbered):
        source = f"{source[: filler.start]}{{{number}:{filler.node.pos}}}{source[filler.end :]}"
    for number, (_, start, end) in sorted(numbered, key=lambda item: -item[1][1]):
        target = f"{target[:start]}{{{number}}}{target[end:]}"
    return pair.lesson(LessonKind.TEMPLATE, source, target, f"Translate “{source}” as “{target}”")
