"""Approved pairs of sentences, each with what the engine makes of its source under the lessons in use."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

from dragoman_engine.analysis.analyser import Analysis, Sentence
from dragoman_engine.analysis.chart import Chart
from dragoman_engine.engine import Engine
from dragoman_engine.learning.corrections import Reason
from dragoman_engine.meaning.form import Node
from dragoman_engine.phrasing.correspondence import Associations, Correspondence
from dragoman_engine.phrasing.row import Row
from dragoman_engine.prose import Prose, plain
from dragoman_engine.synthesis.markup import mark_up
from dragoman_engine.synthesis.synthesiser import Synthesis
from dragoman_engine.translation.derivation import Derivation, derive, reworded
from dragoman_engine.translation.diff import Likeness
from dragoman_engine.translation.exact import memory_key
from dragoman_kb.lessons.lesson import Lesson, LessonKind
from dragoman_kb.lessons.wordings import fixed_parts
from dragoman_kb.rules.phrases import CONCEPT

_CHANGES_ANALYSIS = (LessonKind.TERM, LessonKind.READING)


class Pair:
    """The two languages of a study, and the engine that has them."""

    def __init__(self, engine: Engine, source: str, target: str) -> None:
        self.knowledge, self.codes = engine.knowledge, (source, target)
        self.source, self.target = engine.stages(source), engine.stages(target)
        self.associations: Associations = {}

    def may_widen(self, lesson: Lesson) -> bool:
        """Whether the same word has been taught with another partner."""
        others = (other for other in self.knowledge.lessons if other.subject == lesson.subject)
        return any(other.data == lesson.data and other.condition != lesson.condition for other in others)

    def lesson(
        self, kind: LessonKind, subject: str, data: str, summary: str, condition: str = "", source_cell: str = ""
    ) -> Lesson:
        return Lesson(kind, *self.codes, subject, data, condition, source_cell, summary)


@dataclass(frozen=True, slots=True)
class Attempt:
    analysis: Analysis
    derivation: Derivation
    score: float
    concepts: frozenset[str]


class Example:
    def __init__(self, pair: Pair, analysis: Analysis, approved: str, reason: Reason) -> None:
        self._pair, self.approved, self.reason = pair, approved, reason
        self.source = memory_key(analysis.sentence)
        self._likeness = Likeness(approved)
        self._matches: dict[str, tuple[Synthesis, Associations, Correspondence]] = {}
        self.now = self.judge(analysis)

    def as_written(self) -> Correspondence:
        """Where the words that the engine now writes stand in the approved text."""
        return self._match(self.now.derivation.synthesis)

    def by_rules(self) -> Correspondence:
        """The same for its words before any wording changes them."""
        return self._match(self.now.derivation.by_rules)

    def _match(self, synthesis: Synthesis) -> Correspondence:
        pair, known = self._pair, self._matches.get(synthesis.text)
        if known is None or known[0] is not synthesis or known[1] is not pair.associations:
            row, prose = Row(synthesis, pair.target.language), self.now.analysis.sentence.prose
            known = (synthesis, pair.associations, Correspondence(row, self.words, prose, pair.associations))
            self._matches[synthesis.text] = known
        return known[2]

    @cached_property
    def words(self) -> Chart:
        """The words of the approved text. They cost far less than its analysis."""
        return self._pair.target.analyser.words(self._approved_sentence)

    @property
    def _approved_sentence(self) -> Sentence:
        return Sentence(Prose(self.approved), 0, len(self.approved), self.now.analysis.sentence.role)

    @cached_property
    def reverse(self) -> Analysis:
        """The approved text, analysed by the grammar of its own language."""
        sentence = self._approved_sentence
        return self._pair.target.analyser.analyse(
            sentence, expected={n.concept for n in self.now.derivation.interlingua.walk()}
        )

    def attempt(self, lessons: Sequence[Lesson]) -> Attempt:
        """The derivation under the lessons in use, which have changed by `lessons`."""
        analysis = self.now.analysis
        if all(lesson.kind is LessonKind.WORDING for lesson in lessons):
            return self._judged(analysis, reworded(self.now.derivation, self._pair.target))
        if any(lesson.kind in _CHANGES_ANALYSIS for lesson in lessons):
            analysis = self._pair.source.analyser.analyse(analysis.sentence, analysis.best.form.referent)
        return self.judge(analysis)

    def judge(self, analysis: Analysis) -> Attempt:
        return self._judged(analysis, derive(analysis.best, self._pair.source, self._pair.target))

    def _judged(self, analysis: Analysis, derivation: Derivation) -> Attempt:
        sentence = analysis.sentence
        text = mark_up(
            derivation.synthesis.text, derivation.synthesis.words, sentence.prose, sentence.start, sentence.end
        )
        forms = (derivation.interlingua, derivation.synthesis.form)
        concepts = frozenset(node.concept for form in forms for node in form.walk())
        return Attempt(analysis, derivation, self._likeness(plain(text)), concepts)

    def is_touched_by(self, lesson: Lesson, widely: bool = True) -> bool:
        """`widely` counts every use of a word, since a lesson for one partner may join others in a class."""
        derivation = self.now.derivation
        if lesson.kind is LessonKind.TERM:
            return lesson.source_cell.partition(" [")[0].lower() in self.source.lower()
        if lesson.kind is LessonKind.TEMPLATE:
            return self.source.startswith(lesson.subject.partition("{")[0])
        if lesson.kind is LessonKind.WORDING:
            text = "".join(derivation.by_rules.text.lower().split())
            return all("".join(part.lower().split()) in text for part in fixed_parts(lesson.subject))
        if lesson.kind is LessonKind.READING:
            lemmas = {arc.word.lemma for arc in self.now.analysis.chart.arcs if arc.word}
            return lemmas.issuperset(lesson.subject.split('"')[1::2])
        if lesson.kind is LessonKind.STRUCTURE:
            return self.now.concepts.issuperset(CONCEPT.findall(lesson.subject))
        partners = CONCEPT.findall(lesson.condition.partition("=")[2])
        return lesson.subject in self.now.concepts and (widely or self.now.concepts.issuperset(partners))

    def source_text(self, node: Node) -> str:
        """The source of the node's own word. That of a label is without its quotation marks."""
        source = self.source_node(node)
        return source.text if source else node.text

    def source_node(self, node: Node) -> Node | None:
        """The node of the source form that stands where `node` came from."""
        nodes = self.now.analysis.best.form.walk()
        return next((n for n in nodes if (n.start, n.end, n.pos) == (node.start, node.end, node.pos)), None)


@dataclass(frozen=True, slots=True)
class Replay:
    """What some lessons do to the approved sentences that they touch."""

    better: int
    worse: int
    gain: float


def replay(pair: Pair, lessons: Sequence[Lesson], examples: Iterable[Example], most: int) -> Replay:
    reaches = [(lesson, pair.may_widen(lesson)) for lesson in lessons]
    touched = [example for example in examples if any(example.is_touched_by(*reach) for reach in reaches)]
    sample = touched[:: max(1, -(-len(touched) // most))]
    if not sample:
        return Replay(0, 0, 0.0)
    with pair.knowledge.trying(lessons):
        changes = [example.attempt(lessons).score - example.now.score for example in sample]
    return Replay(sum(change > 0 for change in changes), sum(change < 0 for change in changes), sum(changes))
