"""Merges the variants of an idiom that share a translation.

"Keep an eye on" and "have one's eye on" become {keep, have} {an, one's} eye on, so each part goes with each other.
"""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import islice, product

from dragoman_kb.lessons.lesson import Lesson
from dragoman_kb.rules.phrases import CONCEPT

_KEYWORDS = (".noun", ".verb", ".adj", ".adv")
_MOST_VARIANTS = 32


def implied_variants(structures: Iterable[Lesson]) -> Iterator[Lesson]:
    """The lessons that nobody taught, but that follow from those with one shape, one keyword and one translation."""
    taught = {lesson.subject: lesson for lesson in sorted(structures, key=lambda lesson: lesson.key)}
    groups: dict[tuple[object, ...], list[Lesson]] = {}
    for subject, lesson in taught.items():
        for place, concept in enumerate(CONCEPT.findall(subject)):
            if concept.endswith(_KEYWORDS):
                key = (CONCEPT.sub("", subject), place, concept, lesson.data, lesson.condition)
                groups.setdefault(key, []).append(lesson)
    for first, *others in groups.values():
        columns = zip(*(CONCEPT.findall(lesson.subject) for lesson in (first, *others)), strict=True)
        for concepts in islice(product(*map(dict.fromkeys, columns)), _MOST_VARIANTS):
            texts = zip(CONCEPT.split(first.subject), (*concepts, ""), strict=True)
            if (subject := "".join(text + concept for text, concept in texts)) not in taught:
                yield replace(first, subject=subject)
