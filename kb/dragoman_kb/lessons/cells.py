"""Joins the lessons about one concept into its cell."""

import re
from collections.abc import Sequence

from dragoman_kb.lessons.lesson import Lesson
from dragoman_kb.lexicon.lexicon import Lexicon
from dragoman_kb.rules.conditions import Vocabulary

_PARTNER = re.compile(r"([a-z.]+)=([^\s|@]+\.[a-z]+)")


def learned_cell(lessons: Sequence[Lesson], lexicon: Lexicon, vocabulary: Vocabulary) -> str:
    """A word that was taught with several partners holds for their common class: the union of their conditions.

    Every choice for a single word comes before those, so a contrary correction takes its word out of the class.
    """
    ordered = sorted(lessons, key=lambda lesson: (not lesson.condition, "@" in lesson.condition, lesson.key))
    partners: dict[tuple[str, str], list[str]] = {}
    for lesson in ordered:
        if found := _PARTNER.fullmatch(lesson.condition):
            partners.setdefault((lesson.data, found[1]), []).append(found[2])
    widened: dict[str, list[str]] = {}
    for (choice, path), concepts in partners.items():
        if len(concepts) > 1 and (name := common_class(concepts, lexicon, vocabulary)):
            widened.setdefault(f"{path}=@{name}", []).append(choice)
    by_depth = sorted(widened, key=lambda condition: -len(vocabulary.ancestry(condition.partition("@")[2])))
    choices = [f"{lesson.data} if {lesson.condition}" for lesson in ordered if lesson.condition]
    choices += [f"{widened[condition][0]} if {condition}" for condition in by_depth if len(widened[condition]) == 1]
    return "; ".join(choices + [lesson.data for lesson in ordered if not lesson.condition])


def common_class(concepts: Sequence[str], lexicon: Lexicon, vocabulary: Vocabulary) -> str:
    """The narrowest class that has them all. A class at the top of the hierarchy says nothing, and does not count."""
    shared = frozenset.intersection(*(lexicon.tags(concept) for concept in concepts))
    depths = {tag[1:]: len(vocabulary.ancestry(tag[1:])) for tag in sorted(shared) if tag.startswith("@")}
    return max((name for name, depth in depths.items() if depth > 1), key=depths.__getitem__, default="")
