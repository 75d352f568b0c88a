"""The lessons as text: one on each line, with the pair of sentences that taught it."""

from dragoman_kb.lessons.lesson import Lesson, LessonKind
from dragoman_kb.project.records import RecordFormat, expect_cells, language_cell

_HEADER = ("kind", "from", "to", "subject", "data", "condition", "source cell", "summary", "source", "target")
_REQUIRED = 4
_EVERY_LANGUAGE = "*"
"""The target of a sense that the writer chose."""


def _parse(cells: list[str]) -> Lesson:
    expect_cells(cells, _HEADER, _REQUIRED)
    kinds = [kind.value for kind in LessonKind]
    if cells[0] not in kinds:
        raise ValueError(f"unknown kind of lesson {cells[0]!r}; the kinds are {', '.join(kinds)}")
    target = "" if cells[2] == _EVERY_LANGUAGE else language_cell(cells[2])
    return Lesson(LessonKind(cells[0]), language_cell(cells[1]), target, *cells[3:])


def _cells(lesson: Lesson) -> tuple[str, ...]:
    rule = (lesson.subject, lesson.data, lesson.condition, lesson.source_cell)
    origin = (lesson.summary, lesson.source, lesson.target)
    return (lesson.kind.value, lesson.source_language, lesson.target_language or _EVERY_LANGUAGE, *rule, *origin)


LESSONS = RecordFormat(_parse, _cells, lambda lesson: lesson.key, "another lesson on the same matter", _HEADER)
