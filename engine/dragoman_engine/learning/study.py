"""One study of some corrections. The lessons that it finds stay in use until it ends."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack
from dataclasses import replace

from dragoman_engine.learning.corrections import ErrorClass, Offer
from dragoman_engine.learning.edits import missing_words, new_words
from dragoman_engine.learning.examples import Attempt, Example, Pair, replay
from dragoman_engine.learning.readings import reading_proposals
from dragoman_engine.learning.structures import structure_proposals
from dragoman_engine.learning.templates import template_lesson
from dragoman_engine.learning.words import Proposal, word_proposals
from dragoman_engine.meaning.form import LABEL, NOUN, Node
from dragoman_kb.lessons.lesson import Lesson, LessonKind

_BATCH = 24
_LIGHT_EDIT = 0.55
_MOST_IN_A_BATCH = 2
_ALL_BUT_ARTICLES = 0.65
_MOST_LESSONS = 4
_MOST_PROPOSALS = 16
_MOST_REPLAYED = 12
_AGREEING_PAIRS = 2
_AGREEING_WORDINGS = 3
_RIVALS_FOR_A_WORD = 3
_BETTER_FOR_EACH_WORSE = 2
_FREE = 0.5


class Study:
    def __init__(self, pair: Pair, corrections: Sequence[Example], approved: Sequence[Example]) -> None:
        """`approved` are the sentences of the memory that the corrections have words in common with."""
        self._pair, self._corrections, self._all = pair, corrections, [*corrections, *approved]
        self.offers: dict[Example, list[Offer]] = {example: [] for example in corrections}
        self._is_batch = len(corrections) > _BATCH
        self._conflicts: set[Example] = set()
        self._tried: set[Lesson] = set()

    def run(self) -> None:
        """In a batch, what many pairs agree on comes first, so that the edits that remain stand out."""
        if self._is_batch:
            self._find_consensus()
        for example in self._corrections:
            self._explain(example)
        if len(self._all) > 1:
            self._find_consensus()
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
        # In a batch, most pairs are translations made without the engine, and few differences mean anything.
        is_light = not self._is_batch or (example.now.score >= _LIGHT_EDIT and len(missing) <= _MOST_IN_A_BATCH)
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
            ordered = sorted(
                (p for p in words if p.reaches[0].kind is not LessonKind.WORDING), key=lambda p: not p.isolated
            )
            yield from ordered[:_MOST_PROPOSALS]
        yield from dict.fromkeys(structure_proposals(example, self._pair))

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
        """A free translation teaches only what several pairs agree on."""
        voters: dict[Lesson, list[Example]] = {}
        proposals: dict[Lesson, Proposal] = {}
        for example in self._all:
            found = list(word_proposals(example, self._pair)) if example.now.score < 1 else []
            reaches = {lesson: p for p in found for lesson in p.reaches if "@" not in lesson.condition}
            proposals |= reaches
            for lesson in reaches:
                voters.setdefault(lesson, []).append(example)
        rivals: Counter[tuple[str, ...]] = Counter()
        settled: set[tuple[str, ...]] = set()
        for lesson in sorted(
            voters, key=lambda lesson: (-len(voters[lesson]), bool(lesson.condition), -len(lesson.data))
        ):
            teacher = next((example for example in voters[lesson] if example in self.offers), None)
            needed = _AGREEING_WORDINGS if lesson.kind is LessonKind.WORDING else _AGREEING_PAIRS
            if teacher is None or len(voters[lesson]) < needed or lesson in self._tried or lesson.key in settled:
                continue
            rivals[lesson.key] += 1
            if rivals[lesson.key] > _RIVALS_FOR_A_WORD:
                continue
            same = [
                o
                for o in voters
                if o.key == lesson.key and len(voters[o]) >= 0.6 * len(voters[lesson]) and o not in self._tried
            ]
            same = sorted(same, key=lambda other: (-len(voters[other]), -len(other.data)))[: 2 * _RIVALS_FOR_A_WORD]
            self._tried.update(same)
            best = max(same, key=lambda other: replay(self._pair, [other], voters[lesson], _AGREEING_WORDINGS).gain)
            result = replay(self._pair, [best], self._all, _MOST_REPLAYED)
            if result.gain > 0 and result.better >= max(needed, _BETTER_FOR_EACH_WORSE * result.worse):
                settled.add(best.key)
                others = tuple(other for other in proposals[best].reaches if other != best)
                self._adopt(teacher, Offer(best, others, safe=not result.worse))

    def _adopt(self, example: Example, offer: Offer) -> None:
        def signed(lesson: Lesson) -> Lesson:
            return replace(lesson, source=example.source, target=example.approved)

        lesson = signed(offer.lesson)
        widely = self._pair.may_widen(lesson)
        touched = [e for e in self._all if lesson.kind is not LessonKind.TEMPLATE and e.is_touched_by(lesson, widely)]
        self._pair.knowledge.teach([lesson])
        for other in touched:
            other.now = other.attempt([lesson])
        for offers in self.offers.values():
            offers[:] = [earlier for earlier in offers if earlier.lesson.key != lesson.key]
        self.offers[example].append(Offer(lesson, tuple(map(signed, offer.other_reaches)), offer.safe))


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
