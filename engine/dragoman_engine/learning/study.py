"""One study of some corrections. The lessons that it finds stay in use until it ends."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack
from dataclasses import replace

from dragoman_engine.learning.associations import associations
from dragoman_engine.learning.consensus import Consensus
from dragoman_engine.learning.corrections import ErrorClass, Offer
from dragoman_engine.learning.edits import missing_words, new_words
from dragoman_engine.learning.examples import Attempt, Example, Pair, replay
from dragoman_engine.learning.readings import reading_proposals
from dragoman_engine.learning.recurrence import recurring_wordings
from dragoman_engine.learning.structures import structure_proposals
from dragoman_engine.learning.templates import template_lesson
from dragoman_engine.learning.wordings import wording_proposals
from dragoman_engine.learning.words import Proposal, word_proposals
from dragoman_engine.meaning.form import LABEL, NOUN, Node
from dragoman_kb.lessons.lesson import Lesson, LessonKind

_BATCH = 24
_LIGHT_EDIT = 0.55
_POST_EDITED = 0.8
_MOST_IN_A_BATCH = 2
_ALL_BUT_ARTICLES = 0.65
_MOST_LESSONS = 4
_MOST_PROPOSALS = 16
_MOST_REPLAYED = 12
_FREE = 0.5


class Study:
    def __init__(self, pair: Pair, corrections: Sequence[Example], approved: Sequence[Example]) -> None:
        """`approved` are the sentences of the memory that the corrections have words in common with."""
        self._pair, self._corrections, self._all = pair, corrections, [*corrections, *approved]
        self.offers: dict[Example, list[Offer]] = {example: [] for example in corrections}
        self._is_batch = len(corrections) > _BATCH
        self._teachers: dict[tuple[str, ...], Example] = {}
        self._is_free = False
        """The batch was translated without the engine, so that a small difference is no post-edit."""
        self._conflicts: set[Example] = set()
        self._consensus = Consensus(pair, self._all, self.offers)

    def run(self) -> None:
        """In a batch, what many pairs agree on comes first, so that the edits that remain stand out."""
        if self._is_batch:
            self._is_free = sum(map(_is_light, self._corrections)) < _POST_EDITED * len(self._corrections)
            self._find_wordings(only_signs=True)
            self._pair.associations = associations(example.as_written() for example in self._all)
            self._find_consensus()
        for example in self._corrections:
            self._explain(example)
        if len(self._all) > 1:
            self._find_consensus()
            self._find_wordings()
        for example in self._corrections:
            if example.now.score < 1 and (lesson := template_lesson(example, self._pair)):
                self._adopt(example, Offer(lesson))

    def error_class(self, example: Example) -> ErrorClass | None:
        if example.now.score == 1:
            return None
        if example in self._conflicts:
            return ErrorClass.CONFLICT
        if not example.now.analysis.is_whole:
            return ErrorClass.ANALYSIS
        if example.now.score < _FREE:
            return ErrorClass.FREE
        if missing_words(example):
            return ErrorClass.WORD
        target = self._pair.target
        read = target.transfer.to_interlingua(example.reverse.best.form, [])
        return (
            ErrorClass.STRUCTURE
            if target.sameness.difference(example.now.derivation.interlingua, read)
            else ErrorClass.WORDING
        )

    def _explain(self, example: Example) -> None:
        """A light edit teaches at once: the lessons that give it exactly, or else those for isolated words."""
        missing = missing_words(example)
        own = [word for word in example.now.derivation.synthesis.words if word.is_own]
        if example.now.score == 1 or (len(missing) == len(own) > 1 and not _shares_a_meaning(example)):
            return
        is_light = not self._is_batch or (not self._is_free and _is_light(example))
        most = _MOST_IN_A_BATCH if self._is_batch else _MOST_LESSONS
        start, found = example.now, list[Proposal]()
        with ExitStack() as trials:
            while len(found) < most and not (found and self._is_explained(example)):
                step = self._best_step(example, self._proposals(example) if is_light else _gaps(example, self._pair))
                if step is None:
                    break
                found.append(step[0])
                trials.enter_context(self._pair.knowledge.trying(step[0].reaches[:1]))
                example.now = step[1]
            is_explained = self._is_explained(example)
        example.now = start
        for proposal in found:
            if is_explained or _fills_a_gap(proposal):
                self._adopt_harmless(example, proposal)

    def _is_explained(self, example: Example) -> bool:
        """The engine now writes the correction, or all its words: an article that the source lacks is no lesson."""
        if example.now.score == 1 or self._is_batch or example.now.score < _ALL_BUT_ARTICLES:
            return example.now.score == 1
        lacks_words = any(arc.word and arc.word.entries[0].concept.id for arc in new_words(example))
        return not lacks_words and not missing_words(example)

    def _best_step(self, example: Example, proposals: Iterable[Proposal]) -> tuple[Proposal, Attempt] | None:
        """Of equally good lessons the first wins, and they come in the order of the stages."""
        best: tuple[Proposal, Attempt] | None = None
        for proposal in proposals:
            with self._pair.knowledge.trying(proposal.reaches[:1]):
                attempt = example.attempt(proposal.reaches[:1])
            if attempt.score > (best[1] if best else example.now).score:
                best = (proposal, attempt)
                if attempt.score == 1:
                    break
        return best

    def _proposals(self, example: Example) -> Iterator[Proposal]:
        if not example.reason.idiom:
            yield from reading_proposals(example, self._pair) if not self._is_batch else ()
            words = dict.fromkeys(word_proposals(example, self._pair))
            yield from sorted(words, key=lambda p: not p.isolated)[:_MOST_PROPOSALS]
        yield from dict.fromkeys(structure_proposals(example, self._pair))
        yield from wording_proposals(example, self._pair) if not self._is_batch else ()

    def _adopt_harmless(self, example: Example, proposal: Proposal) -> None:
        """A lesson that spoils an approved sentence is narrowed, or held back."""
        others = [other for other in self._all if other.source != example.source]
        first, *rest = proposal.reaches
        for lesson in (first, *(lesson for lesson in rest if lesson.condition or lesson.kind is LessonKind.STRUCTURE)):
            if not replay(self._pair, [lesson], others, _MOST_REPLAYED).worse:
                self._adopt(example, Offer(lesson, tuple(other for other in proposal.reaches if other != lesson)))
                return
            if lesson.condition:
                break
        self._conflicts.add(example)

    def _find_consensus(self) -> None:
        for teacher, offer in self._consensus.offers():
            self._adopt(teacher, offer)

    def _find_wordings(self, *, only_signs: bool = False) -> None:
        for found in list(recurring_wordings(self._pair, self._all, set(self.offers), only_signs=only_signs)):
            self._adopt(found.teacher, Offer(found.lesson, safe=found.is_safe))

    def _adopt(self, example: Example, offer: Offer) -> None:
        def signed(lesson: Lesson) -> Lesson:
            return replace(lesson, source=example.source, target=example.approved)

        lesson = signed(offer.lesson)
        widely = self._pair.may_widen(lesson)
        touched = [e for e in self._all if lesson.kind is not LessonKind.TEMPLATE and e.is_touched_by(lesson, widely)]
        self._pair.knowledge.teach([lesson])
        for other in touched:
            other.now = other.attempt([lesson])
        if earlier := self._teachers.get(lesson.key):
            self.offers[earlier] = [other for other in self.offers[earlier] if other.lesson.key != lesson.key]
        self._teachers[lesson.key] = example
        self.offers[example].append(Offer(lesson, tuple(map(signed, offer.other_reaches)), offer.safe))


def _is_light(example: Example) -> bool:
    return example.now.score >= _LIGHT_EDIT and len(missing_words(example)) <= _MOST_IN_A_BATCH


def _shares_a_meaning(example: Example) -> bool:
    """A correction that keeps no word is an edit only if it still speaks of the same things."""
    nodes = example.now.derivation.interlingua.walk()
    classes = {name for node in nodes if node.pos == NOUN and node.concept for name in _classes(example, node)}
    entries = (entry for arc in new_words(example) if arc.word for entry in arc.word.entries)
    return any(
        entry.concept.id in example.now.concepts or classes & set(entry.concept.classes)
        for entry in entries
        if entry.concept.id
    )


def _classes(example: Example, node: Node) -> tuple[str, ...]:
    source = example.source_node(node)
    return source.entry.concept.classes if source and source.entry else ()


def _gaps(example: Example, pair: Pair) -> list[Proposal]:
    return [proposal for proposal in dict.fromkeys(word_proposals(example, pair)) if _fills_a_gap(proposal)]


def _fills_a_gap(proposal: Proposal) -> bool:
    """Where the engine had only a guess, or a label's usual name, one sighting between known words is better."""
    lesson = proposal.reaches[0]
    return proposal.isolated and (lesson.kind is LessonKind.TERM or lesson.subject.endswith(f".{LABEL}"))
