"""Finds the lessons and terms that conflict with, shadow or repeat each other, and replays the approved sentences."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations

from dragoman_engine.engine import Engine
from dragoman_engine.learning.corrections import Reason
from dragoman_engine.learning.examples import Example, Pair
from dragoman_engine.prose import Passage
from dragoman_kb.knowledge import LANGUAGES, KnowledgeBase
from dragoman_kb.lessons.lesson import Lesson, LessonKind
from dragoman_kb.lexicon.tables import Row
from dragoman_kb.terms.term import choices_of, lemma_of

CONFLICT, SHADOWED, DUPLICATE, UNUSABLE, REGRESSION = "conflict", "shadowed", "duplicate", "unusable", "regression"
_MOST_REPLAYED_FOR_A_LESSON = 24


@dataclass(frozen=True, slots=True)
class Fault:
    kind: str
    at: Lesson | Row
    """A duplicate can be removed, and nothing changes."""
    message: str


def lesson_faults(knowledge: KnowledgeBase) -> Iterator[Fault]:
    lessons = knowledge.lessons
    for code in {code for one in lessons for code in (one.source_language, one.target_language)} & set(LANGUAGES):
        knowledge.language(code)
    problems, groups = knowledge.lesson_problems, dict[tuple[object, ...], list[Lesson]]()
    for lesson in lessons:
        if cause := problems.get(lesson.key) or _missing(lesson, knowledge):
            yield Fault(UNUSABLE, lesson, cause)
        elif lesson.kind is LessonKind.WORD:
            groups.setdefault((lesson.subject, lesson.target_language), []).append(lesson)
        elif lesson.kind is LessonKind.TERM:
            word = (lemma_of(lesson.source_cell), lesson.subject.rpartition(".")[2])
            groups.setdefault((*word, lesson.source_language, lesson.target_language), []).append(lesson)
    for group in groups.values():
        yield from (_word_faults if group[0].kind is LessonKind.WORD else _learned_term_faults)(group, knowledge)


def term_faults(rows: Sequence[Row], source: str) -> Iterator[Fault]:
    """Two rows for one word, with no condition to choose between them."""
    first: dict[tuple[str, ...], Row] = {}
    for row in rows:
        word = _first_word(row.cells.get(source, ""))
        earlier = first.setdefault((word, row.cells["pos"], row.concept.when), row)
        if not word or earlier is row:
            continue
        place = f"{earlier.file}:{earlier.line}"
        shared = [code for code in LANGUAGES if row.cells.get(code) and earlier.cells.get(code)]
        if any(_first_word(row.cells[code]) != _first_word(earlier.cells[code]) for code in shared):
            yield Fault(
                CONFLICT, row, f"{place} has another translation of ‘{word}’; delete one row, or fill in `when`"
            )
        elif all(not cell or earlier.cells.get(name) == cell for name, cell in row.cells.items() if name != "id"):
            yield Fault(DUPLICATE, row, f"{place} says all that this row says of ‘{word}’")


def replay_approved(
    engine: Engine, approved: Sequence[tuple[Passage, str]], source: str, target: str
) -> tuple[int, list[Fault]]:
    """How many the rules give exactly, and the lessons that move more of them away than nearer."""
    pair, knowledge, examples, faults = Pair(engine, source, target), engine.knowledge, [], []
    for passage, text in approved:
        if len(analyses := engine.analyse(passage, source)) == 1:
            examples.append(Example(pair, analyses[0], text, Reason()))
    for lesson in knowledge.lessons:
        if lesson.kind is LessonKind.TEMPLATE or (lesson.source_language, lesson.target_language) != pair.codes:
            continue
        touched = [example for example in examples if example.is_touched_by(lesson)]
        touched = touched[:: 1 + len(touched) // _MOST_REPLAYED_FOR_A_LESSON]
        knowledge.teach([], [lesson])
        try:
            losses = {example.source: example.attempt([lesson]).score - example.now.score for example in touched}
        finally:
            knowledge.teach([lesson])
        spoiled = [sentence for sentence, loss in losses.items() if loss > 0]
        if len(spoiled) > sum(loss < 0 for loss in losses.values()):
            cause = (
                f"it moves approved sentences away from their approved form ({len(spoiled)}), such as “{spoiled[0]}”"
            )
            faults.append(Fault(REGRESSION, lesson, cause))
    return sum(example.now.score == 1 for example in examples), faults


def _missing(lesson: Lesson, knowledge: KnowledgeBase) -> str:
    if unknown := [code for code in (lesson.source_language, lesson.target_language) if code not in LANGUAGES]:
        return f"Dragoman has no language {unknown[0]}"
    if lesson.kind is LessonKind.WORD and not knowledge.language(lesson.source_language).lexicon.entries(
        lesson.subject
    ):
        return f"the lexicon has no concept {lesson.subject}"
    return ""


def _word_faults(lessons: Sequence[Lesson], knowledge: KnowledgeBase) -> Iterator[Fault]:
    """The lessons are about one concept in one language."""
    concept, code = lessons[0].subject, lessons[0].target_language
    general = next((lesson for lesson in lessons if not lesson.condition), None)
    knowledge.teach([], lessons)
    try:
        below = knowledge.language(code).lexicon.entries(concept)
    finally:
        knowledge.teach(lessons)
    if len({lesson.data for lesson in lessons}) == 1:
        if below and not below[0].condition and below[0].text == lessons[0].data:
            yield from (Fault(DUPLICATE, lesson, "the lexicon or a term says the same") for lesson in lessons)
        elif general:
            cause = f"lesson {general.id} says the same everywhere"
            yield from (Fault(DUPLICATE, lesson, cause) for lesson in lessons if lesson is not general)
    row = knowledge.term_rows.get(concept)
    if general and row and (term := _first_word(row.cells.get(code, ""))) not in ("", lemma_of(general.data)):
        yield Fault(SHADOWED, row, f"‘{term}’ is never written, because of lesson {general.id}: {general.summary}")
    for one, other in combinations(lessons, 2):
        if one.data != other.data and (both := _alternatives(one.condition) & _alternatives(other.condition)):
            yield Fault(CONFLICT, other, f"lesson {one.id} has another word for {min(both)}; undo one of the two")


def _learned_term_faults(lessons: Sequence[Lesson], knowledge: KnowledgeBase) -> Iterator[Fault]:
    """The lessons are about one word."""
    first, *others = lessons
    for other in others:
        if other.data == first.data:
            yield Fault(DUPLICATE, other, f"lesson {first.id} says the same")
        else:
            yield Fault(CONFLICT, other, f"lesson {first.id} has another translation; undo one of the two")
    word = f"{lemma_of(first.source_cell)}.{first.subject.rpartition('.')[2]}"
    for entry in knowledge.language(first.source_language).lexicon.project_entries(word)[:1]:
        row = knowledge.term_rows[entry.concept.id]
        if term := _first_word(row.cells.get(first.target_language, "")):
            kind = DUPLICATE if term == lemma_of(first.data) else CONFLICT
            yield Fault(kind, first, f"the term at {row.file}:{row.line} translates this word as ‘{term}’")


def _first_word(cell: str) -> str:
    return next(map(lemma_of, choices_of(cell)), "")


def _alternatives(condition: str) -> set[str]:
    """`obj=a` and `obj=b` for `obj=a|b`. A condition of several tests stays whole."""
    found = set()
    for part in filter(None, condition.split(" or ")):
        path, sign, values = part.partition("=")
        found |= {" ".join(sorted(part.split()))} if " " in part else {path + sign + v for v in values.split("|")}
    return found
