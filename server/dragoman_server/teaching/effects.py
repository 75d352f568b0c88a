"""What lessons would do to the other sentences of a project."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from dragoman_engine.learning.learner import changes
from dragoman_engine.prose import Passage, excerpt, plain
from dragoman_engine.translation.exact import passage_key
from dragoman_kb.lessons.lesson import Lesson, LessonKind
from dragoman_kb.lexicon.lexicon import Lexicon
from dragoman_kb.terms.term import lemma_of
from dragoman_server.teaching.teacher import Teacher

_CONCEPT = re.compile(r"[\w/-]+\.(?:noun|verb|adj|adv)\b")


@dataclass(frozen=True, slots=True)
class Change:
    source: str
    before: str
    after: str


@dataclass(frozen=True, slots=True)
class Effect:
    changes: tuple[Change, ...]
    is_complete: bool
    """Every passage that could change was looked at."""

    @property
    def phrase(self) -> str:
        count = len(self.changes)
        if not count:
            return "changes no other sentence" if self.is_complete else "changes none of the sentences tried"
        return f"changes {'' if self.is_complete else 'at least '}{count} other sentence{'s' * (count > 1)}"


def candidates(teacher: Teacher, lessons: Sequence[Lesson], passages: Iterable[Passage]) -> list[Passage]:
    """Those with a word that a lesson concerns. The others need no analysis."""
    lexicon = teacher.workbench.knowledge.language(teacher.workbench.source).lexicon
    cues = {lexicon.key(cue) for lesson in lessons for cue in _cues(lesson, lexicon) or [""]}
    pattern = re.compile("|".join(map(re.escape, cues)))
    return [passage for passage in dict.fromkeys(passages) if pattern.search(lexicon.key(passage.prose.text))]


def changes_in(teacher: Teacher, lessons: Sequence[Lesson], passages: Sequence[Passage]) -> Iterator[Change]:
    """The memory is taken without the correction, whose fuzzy matches would hide what its lessons do."""
    knowledge = teacher.workbench.knowledge
    current, knowledge.memory = knowledge.memory, teacher.memory
    try:
        found = changes(teacher.workbench.engine, lessons, passages, *teacher.codes)
    finally:
        knowledge.memory = current
    for passage, old, new in found:
        yield Change(passage_key(excerpt(passage.prose, old.start, old.end)), plain(old.target), plain(new.target))


def as_diff(found: Iterable[Change]) -> str:
    return "\n".join(f"  {change.source}\n- {change.before}\n+ {change.after}\n" for change in found)


def _cues(lesson: Lesson, lexicon: Lexicon) -> list[str]:
    if lesson.kind is LessonKind.TERM:
        return [lemma_of(lesson.source_cell)]
    if lesson.kind is LessonKind.TEMPLATE:
        return [max(re.findall(r"\w+", re.sub(r"\{.*?\}", " ", lesson.subject)), key=len, default="")]
    concepts = [lesson.subject] if lesson.kind is LessonKind.WORD else _CONCEPT.findall(lesson.subject)
    entries = (entry for concept in concepts for entry in lexicon.entries(concept))
    return [form.text for entry in entries for form in lexicon.inflection(entry).forms]
