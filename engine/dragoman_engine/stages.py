"""All the stages of one language. Each is built when it is first needed."""

from collections.abc import Collection
from functools import cached_property, lru_cache

from dragoman_engine.analysis.analyser import Analyser, Analysis, Sentence
from dragoman_engine.following import Following
from dragoman_engine.meaning.conditions import Conditions, Predicate
from dragoman_engine.meaning.form import Node
from dragoman_engine.meaning.rewriting import Rule
from dragoman_engine.meaning.sameness import Sameness
from dragoman_engine.meaning.sieve import Sieve
from dragoman_engine.phrasing.phrasebook import Phrasebook
from dragoman_engine.prose import Prose, Role
from dragoman_engine.synthesis.synthesiser import Synthesiser
from dragoman_engine.transfer.transfer import Transfer
from dragoman_kb.language import Language
from dragoman_kb.lessons.wordings import Wording

_CACHED_LABELS = 256


class Stages:
    def __init__(self, language: Language, fields: Collection[str]) -> None:
        self.language, self._fields = language, fields
        self.conditions = Conditions(language)
        self._labels = lru_cache(_CACHED_LABELS)(self._analyse_label)
        self._phrasebook = Following[tuple[Wording, ...], Phrasebook](Phrasebook)

    @cached_property
    def analyser(self) -> Analyser:
        return Analyser(self.conditions, self._fields)

    @cached_property
    def transfer(self) -> Transfer:
        return Transfer(self.conditions)

    @cached_property
    def synthesiser(self) -> Synthesiser:
        return Synthesiser(self.conditions, self.transfer.chooser)

    def label_analysis(self, text: str) -> Analysis:
        """A manual names the same few labels again and again."""
        return self._labels(text, self.language.learned.revision)

    def _analyse_label(self, text: str, _revision: int) -> Analysis:
        return self.analyser.analyse(Sentence(Prose(text), 0, len(text), Role.HEADING))

    @property
    def phrasebook(self) -> Phrasebook:
        return self._phrasebook(self.language.learned.wordings)

    @cached_property
    def sameness(self) -> Sameness:
        return Sameness(self.conditions)

    @cached_property
    def rewrites(self) -> dict[str, list[tuple[str, Rule]]]:
        """For a rule of the controlled language, the ways to mend what it finds, each with its title."""
        return {
            name: [(title, Rule(rewrite, self.conditions)) for title, rewrite in ways]
            for name, ways in self.language.grammar.rewrites.items()
        }

    def doubts(self, form: Node) -> list[str]:
        """What the grammar itself says that it cannot be sure of in this form."""
        found = {(at, reason) for node in form.walk() for at, holds, reason in self._doubts(node) if holds(node)}
        return [reason for _, reason in sorted(found)]

    @cached_property
    def _doubts(self) -> Sieve[tuple[int, Predicate, str]]:
        grammar = self.language.grammar
        rules = [
            ((at, self.conditions.predicate(condition), reason), condition)
            for at, (condition, reason) in enumerate(grammar.doubts)
        ]
        return Sieve(rules, grammar.declared.meanings, by_features=True)
