"""Finds the words that several corrections agree on. A free translation teaches no others."""

from collections.abc import Collection, Iterator, Sequence

from dragoman_engine.learning.corrections import Offer
from dragoman_engine.learning.edits import changed_words
from dragoman_engine.learning.examples import Example, Pair, replay
from dragoman_engine.learning.words import Proposal, word_proposals
from dragoman_kb.lessons.lesson import Lesson, LessonKind

_AGREEING_PAIRS = 2
_LEAST_SHARE = 0.25
_FEW_WORDS = 3
_RIVAL_SHARE = 0.6
_MOST_RIVALS, _REPLAYED_FOR_A_RIVAL = 4, 3
_MOST_REPLAYED = 10
_BETTER_FOR_EACH_WORSE = 1.5


class Consensus:
    def __init__(self, pair: Pair, examples: Sequence[Example], teachers: Collection[Example]) -> None:
        """A lesson needs one of `teachers` among the pairs that show it."""
        self._pair, self._examples, self._teachers = pair, examples, teachers
        self._tried: set[Lesson] = set()

    def offers(self) -> Iterator[tuple[Example, Offer]]:
        """The best attested first. The caller adopts each before it asks for the next."""
        votes: dict[Lesson, dict[Example, Proposal]] = {}
        for example in self._examples:
            for proposal in word_proposals(example, self._pair) if _is_telling(example) else ():
                for lesson in (lesson for lesson in proposal.reaches if "@" not in lesson.condition):
                    votes.setdefault(lesson, {}).setdefault(example, proposal)
        rivals: dict[tuple[str, ...], list[Lesson]] = {}
        for lesson in sorted(votes, key=lambda one: (-len(votes[one]), bool(one.condition), -len(one.data))):
            if lesson not in self._tried and _is_attested(lesson, votes[lesson].values()):
                rivals.setdefault(lesson.key, []).append(lesson)
        for lessons in rivals.values():
            voters = votes[lessons[0]]
            close = [lesson for lesson in lessons if len(votes[lesson]) >= _RIVAL_SHARE * len(voters)][:_MOST_RIVALS]
            self._tried.update(lessons)
            teacher = next((example for example in voters if example in self._teachers), None)
            if teacher and self._is_usual(lessons[0], voters) and (found := self._best(close, voters)):
                best, is_safe = found
                others = tuple(other for other in next(iter(votes[best].values())).reaches if other != best)
                yield teacher, Offer(best, others, is_safe)

    def _is_usual(self, lesson: Lesson, voters: Collection[Example]) -> bool:
        """Counting is cheap, and spares most replays. An earlier lesson may have satisfied some voters."""
        uses = [example for example in self._examples if example.is_touched_by(lesson, widely=False)]
        if lesson.kind is LessonKind.WORD:
            unhappy = [e for e in uses if any(word.node.concept == lesson.subject for word in changed_words(e))]
            count = sum(example in voters for example in unhappy)
            is_outvoted = not lesson.condition and count <= len(uses) - len(unhappy)
            return count >= max(_AGREEING_PAIRS, _LEAST_SHARE * len(uses)) and not is_outvoted
        return len(voters) >= _LEAST_SHARE * len(uses)

    def _best(self, rivals: Sequence[Lesson], voters: Collection[Example]) -> tuple[Lesson, bool] | None:
        """The lesson, and whether it spoils no sentence."""
        best = rivals[0]
        if len(rivals) > 1:
            best = max(rivals, key=lambda one: replay(self._pair, [one], voters, _REPLAYED_FOR_A_RIVAL).gain)
        result = replay(self._pair, [best], self._examples, _MOST_REPLAYED)
        is_good = result.gain > 0 and result.better >= max(_AGREEING_PAIRS, _BETTER_FOR_EACH_WORSE * result.worse)
        return (best, not result.worse) if is_good else None


def _is_telling(example: Example) -> bool:
    """A translation that keeps no content word at all may not be one of this sentence."""
    match = example.as_written()
    content = [index for index, cell in enumerate(match.row.cells) if cell.is_content]
    return example.now.score < 1 and (len(content) <= _FEW_WORDS or any(map(match.keeps, content)))


def _is_attested(lesson: Lesson, votes: Collection[Proposal]) -> bool:
    """A word that is only found somewhere in the same sentences may be there by chance.

    One that goes with its partner holds everywhere only if it was seen with several.
    """
    if len(votes) < _AGREEING_PAIRS + (not any(vote.is_placed for vote in votes)):
        return False
    partners = {vote.reaches[0].condition for vote in votes}
    return bool(lesson.condition) or "" in partners or len(partners) > 1
