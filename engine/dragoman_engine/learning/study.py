"""One study of some corrections. The lessons that it finds stay in use until it ends."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice

from dragoman_engine.learning.corrections import ErrorClass, Offer
from dragoman_engine.learning.edits import missing_words, new_words
from dragoman_engine.learning.examples import Attempt, Example, Pair, replay
from dragoman_engine.learning.readings import reading_proposals
from dragoman_engine.learning.structures import structure_proposals
from dragoman_engine.learning.templates import template_lesson
from dragoman_engine.learning.words import Proposal, word_proposals
from dragoman_engine.meaning.form import LABEL
from dragoman_kb.lessons.lesson import Lesson, LessonKind

_LIGHT_EDIT = 0.25
"""Below this similarity to the engine's output, a correction is not even searched for a full explanation."""
_ALL_BUT_ARTICLES = 0.65
_MOST_LESSONS = 4
_MOST_PROPOSALS = 24
_MOST_REPLAYED = 24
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
        self._conflicts: set[Example] = set()
        self._tried: set[Lesson] = set()

    def run(self) -> None:
        """In a batch, what many pairs agree on comes first, so that the edits that remain stand out."""
        if len(self._corrections) > _MOST_REPLAYED:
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
        if example.now.score == 1 or len(self._kept_words(example)) == 0:
            return
        start, found = example.now, list[Proposal]()
        undo: list[tuple[list[Lesson], Lesson]] = []
        while (
            not (found and _is_explained(example)) and len(found) < _MOST_LESSONS and (step := self._best_step(example))
        ):
            found.append(step[0])
            undo.append((self._pair.knowledge.teach(step[0].reaches[:1]), step[0].reaches[0]))
            example.now = step[1]
        is_explained = _is_explained(example)
        for replaced, lesson in reversed(undo):
            self._pair.knowledge.teach(replaced, [lesson])
        example.now = start
        for proposal in found:
            if is_explained or (proposal.isolated and _fills_a_gap(proposal.reaches[0])):
                self._adopt_harmless(example, proposal)

    def _kept_words(self, example: Example) -> list[str]:
        """A correction that keeps nothing of a sentence is no edit of it, unless the sentence is a word or two."""
        words, missing = [w for w in example.now.derivation.synthesis.words if w.is_own], missing_words(example)
        kept = [word.text for word in words if word not in missing]
        return kept if kept or len(words) > 1 else [example.approved]

    def _best_step(self, example: Example) -> tuple[Proposal, Attempt] | None:
        """Of equally good lessons the first wins, and they come in the order of the stages."""
        best: tuple[Proposal, Attempt] | None = None
        for proposal in self._proposals(example):
            with self._pair.knowledge.trying(proposal.reaches[:1]):
                attempt = example.attempt(proposal.reaches[:1])
            if attempt.score > (best[1] if best else example.now).score:
                best = (proposal, attempt)
                if attempt.score == 1:
                    break
        return best

    def _proposals(self, example: Example) -> Iterator[Proposal]:
        is_light = example.now.score >= (_LIGHT_EDIT if len(self._corrections) > _MOST_REPLAYED else 0)
        words = [
            p for p in dict.fromkeys(word_proposals(example, self._pair)) if p.reaches[0].kind is not LessonKind.WORDING
        ]
        if is_light and not example.reason.idiom:
            yield from reading_proposals(example, self._pair)
        if not example.reason.idiom:
            ordered = sorted(words, key=lambda proposal: not proposal.isolated)
            yield from islice((proposal for proposal in ordered if is_light or proposal.isolated), _MOST_PROPOSALS)
        if is_light:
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
        touched = [e for e in self._all if lesson.kind is not LessonKind.TEMPLATE and e.is_touched_by(lesson)]
        self._pair.knowledge.teach([lesson])
        for other in touched:
            other.now = other.attempt([lesson])
        for offers in self.offers.values():
            offers[:] = [earlier for earlier in offers if earlier.lesson.key != lesson.key]
        self.offers[example].append(Offer(lesson, tuple(map(signed, offer.other_reaches)), offer.safe))


def _is_explained(example: Example) -> bool:
    """The engine now writes the correction, or all its words: an article that the source lacks cannot be learned."""
    if example.now.score == 1:
        return True
    lacks_words = any(arc.word and arc.word.entries[0].concept.id for arc in new_words(example))
    return example.now.score >= _ALL_BUT_ARTICLES and not lacks_words and not missing_words(example)


def _fills_a_gap(lesson: Lesson) -> bool:
    """Where the engine had only a guess, or a label's usual name, one sighting is better than that."""
    return lesson.kind is LessonKind.TERM or lesson.subject.endswith(f".{LABEL}")
