"""The sentences that were met last, so that an edit costs only those that it changes or gives another context."""

from collections import OrderedDict
from collections.abc import Callable, Hashable, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from hashlib import blake2b
from typing import Any, NamedTuple, TypeVar

from dragoman_engine.analysis.analyser import Analysis, Sentence
from dragoman_engine.meaning.form import terms
from dragoman_engine.prose import Passage, Role
from dragoman_engine.sentences import split_sentences
from dragoman_engine.stages import Stages

Answer = TypeVar("Answer")
_KEPT_SENTENCES = 128


@dataclass
class _Record:
    analysis: Analysis
    wording: Hashable
    context: bytes
    answers: dict[str, tuple[object, Any]] = field(default_factory=dict)
    """To each question the last one, with the grounds on which it was given."""

    @cached_property
    def meaning(self) -> bytes:
        """Stands for all that the next sentence can see of this one. Through a pronoun it sees further back."""
        form = self.analysis.best.form
        nodes = form.walk()
        refers_back = any(node.referent and node.referent.top() is not form for node in nodes[1:])
        senses = [(node.concept, sorted(node.tags), sorted(node.loose)) for node in nodes]
        seen = self.wording, terms(form), senses, self.context if refers_back else b""
        return blake2b(ascii(seen).encode(), digest_size=16).digest()


class Recalled(NamedTuple):
    """A sentence of a passage. Its analysis may have been made in another passage, and has the offsets of that."""

    record: _Record
    start: int

    @property
    def analysis(self) -> Analysis:
        return self.record.analysis

    @property
    def distance(self) -> int:
        return self.start - self.analysis.sentence.start

    def answer(self, question: str, grounds: object, work: Callable[[], Answer]) -> Answer:
        """`grounds` is all that the work depends on besides the analysis."""
        answers = self.record.answers
        if question not in answers or answers[question][0] != grounds:
            answers[question] = grounds, work()
        found: Answer = answers[question][1]
        return found


class RecentSentences:
    def __init__(self) -> None:
        self._records: OrderedDict[Hashable, _Record] = OrderedDict()

    def of(self, passage: Passage, stages: Stages, *, in_place: bool = False) -> list[Recalled]:
        """With `in_place`, each analysis is one of this very passage."""
        earlier = list(self._recall(Passage(passage.previous, Role.STEP), stages, None)) if passage.previous else []
        found = list(self._recall(passage, stages, earlier[-1].record if earlier else None, in_place=in_place))
        while len(self._records) > max(_KEPT_SENTENCES, len(earlier) + len(found)):
            self._records.popitem(last=False)
        return found

    def _recall(
        self, passage: Passage, stages: Stages, before: _Record | None, *, in_place: bool = False
    ) -> Iterator[Recalled]:
        language = stages.language
        for start, end in split_sentences(passage.prose.text, language.splitting):
            sentence = Sentence(passage.prose, start, end, passage.role)
            wording, context = _wording(sentence), before.meaning if before else b""
            key = language.code, language.learned.revision, wording, context
            record = self._records.get(key)
            if record is None or (in_place and record.analysis.sentence != sentence):
                analysis = stages.analyser.analyse(sentence, before.analysis.best.form if before else None)
                record = self._records[key] = _Record(analysis, wording, context)
            self._records.move_to_end(key)
            yield Recalled(record, start)
            before = record


def _wording(sentence: Sentence) -> Hashable:
    """The sentence wherever it stands, with the character before it and the marks that touch it."""
    start, end, prose = sentence.start, sentence.end, sentence.prose
    marks = tuple(
        (mark.kind.value, max(mark.start - start, -1), min(mark.end, end + 1) - start, mark.opening, mark.closing)
        for mark in prose.marks
        if mark.start <= end and start <= mark.end
    )
    return prose.text[start - 1 : start], sentence.text, marks, sentence.role.value
