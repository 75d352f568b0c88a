"""The lessons as one language sees them. They change while the engine runs, one lesson at a time."""

from collections.abc import Iterable
from dataclasses import replace

from dragoman_kb.errors import KnowledgeError
from dragoman_kb.lessons.cells import learned_cell
from dragoman_kb.lessons.lesson import Lesson, LessonKind
from dragoman_kb.lessons.variants import implied_variants
from dragoman_kb.lessons.wordings import Wording, parse_wording
from dragoman_kb.lexicon.entries import Concept
from dragoman_kb.lexicon.index import build_index
from dragoman_kb.lexicon.lexicon import Lexicon
from dragoman_kb.lexicon.tables import Row
from dragoman_kb.rules.conditions import Condition, condition_from_text, refuse_patterns
from dragoman_kb.rules.grammar import Grammar
from dragoman_kb.rules.source import Scanner
from dragoman_kb.rules.trees import Rewrite, parse_equivalence

_Key = tuple[str, ...]


class Learned:
    """Each tuple is replaced when its rules change, so a stage can tell by identity whether it is up to date."""

    def __init__(self, code: str, grammar: Grammar, lexicon: Lexicon) -> None:
        self._code, self._grammar, self._lexicon = code, grammar, lexicon
        self._concepts: dict[str, dict[_Key, Lesson]] = {}
        self._structures: dict[_Key, tuple[Lesson, Rewrite]] = {}
        self._wordings: dict[_Key, Wording] = {}
        self._readings: dict[_Key, Condition] = {}
        self.structures: tuple[Rewrite, ...] = ()
        self.wordings: tuple[Wording, ...] = ()
        self.readings: tuple[Condition, ...] = ()
        self.problems: dict[_Key, str] = {}
        """Why a lesson cannot be used. The others still are."""
        self.revision = 0
        """Counts the changes that can alter an analysis."""

    def change(self, removed: Iterable[Lesson], added: Iterable[Lesson]) -> None:
        concepts, kinds = set(), set()
        for lesson, is_added in (*((lesson, False) for lesson in removed), *((lesson, True) for lesson in added)):
            self.problems.pop(lesson.key, None)
            try:
                if lesson.kind in (LessonKind.WORD, LessonKind.TERM):
                    self._change_word(lesson, is_added)
                    concepts.add(lesson.subject)
                elif self._change_rule(lesson, is_added):
                    kinds.add(lesson.kind)
            except KnowledgeError as error:
                self.problems[lesson.key] = str(error).partition("\n")[0]
        for concept in sorted(concepts):
            self._compile(concept)
        if LessonKind.STRUCTURE in kinds:
            taught = [self._structures[key] for key in sorted(self._structures)]
            implied = (self._structure(variant) for variant in implied_variants(lesson for lesson, _ in taught))
            self.structures = (*(rule for _, rule in taught), *filter(None, implied))
        if LessonKind.WORDING in kinds:
            self.wordings = tuple(self._wordings[key] for key in sorted(self._wordings))
        if LessonKind.READING in kinds:
            self.readings = tuple(self._readings[key] for key in sorted(self._readings))
            self.revision += 1

    def _change_word(self, lesson: Lesson, is_added: bool) -> None:
        lessons = self._concepts.setdefault(lesson.subject, {})
        lessons.pop(lesson.key, None)
        if is_added and (lesson.kind is LessonKind.TERM or lesson.target_language == self._code):
            lessons[lesson.key] = lesson

    def _change_rule(self, lesson: Lesson, is_added: bool) -> bool:
        vocabulary, key, name = self._grammar.vocabulary, lesson.key, f"lesson {lesson.id}"
        if self._code != (lesson.source_language if lesson.kind is LessonKind.READING else lesson.target_language):
            return False
        for rules in (self._structures, self._wordings, self._readings):
            rules.pop(key, None)
        if is_added and lesson.kind is LessonKind.STRUCTURE:
            if rule := self._structure(lesson):
                self._structures[key] = (lesson, rule)
        elif is_added and lesson.kind is LessonKind.WORDING:
            self._wordings[key] = parse_wording(name, lesson.subject, lesson.data)
        elif is_added and lesson.kind is LessonKind.READING:
            self._readings[key] = condition_from_text(refuse_patterns(lesson.subject), vocabulary, name)
        return True

    def _structure(self, lesson: Lesson) -> Rewrite | None:
        name, guard = f"lesson {lesson.id}", f" if {lesson.condition}" if lesson.condition else ""
        scanner = Scanner(refuse_patterns(f"{lesson.data} <= {lesson.subject}{guard}"), name, 1)
        rule = parse_equivalence(name, scanner, self._grammar.vocabulary).outward
        scanner.finish()
        return rule

    def _compile(self, name: str) -> None:
        lexicon, lessons = self._lexicon, sorted(self._concepts[name].values(), key=lambda lesson: lesson.key)
        was_learned = lexicon.forget(name)
        self.revision += was_learned or bool(lessons)
        if not lessons:
            return
        words = [lesson for lesson in lessons if lesson.kind is LessonKind.WORD]
        terms = [lesson for lesson in lessons if lesson.kind is LessonKind.TERM]
        cells = [learned_cell(words, lexicon, self._grammar.vocabulary)]
        cells += [term.data for term in terms if term.target_language == self._code]
        cells += [term.source_cell for term in terms if term.source_language == self._code]
        cell = "; ".join(dict.fromkeys(filter(None, (*cells, lexicon.cell_text(name)))))
        concept = lexicon.concept(name) or Concept(name, frames=("t", "i") * name.endswith(".verb"), field="project")
        row = Row(replace(concept, when="", layer=1), {self._code: cell}, "lesson", 1)
        index = build_index([row], self._code, self._grammar, with_grammar=False)
        for lesson in lessons if index.problems else ():
            self.problems[lesson.key] = (
                f"lesson {lesson.id}: " + index.problems[0].partition(": ")[2].partition("\n")[0]
            )
        lexicon.learn(name, index)
