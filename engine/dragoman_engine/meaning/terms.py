"""The terms of the lexicon that are kinds of a noun: a brake pedal is a pedal, but a check box is no box."""

from collections.abc import Iterable
from functools import cached_property

from dragoman_engine.meaning.form import NOUN
from dragoman_kb.lexicon.entries import base_of
from dragoman_kb.lexicon.lexicon import Lexicon


class Terms:
    def __init__(self, lexicon: Lexicon) -> None:
        self._lexicon = lexicon
        self._kinds: dict[str, list[str]] = {}

    def with_heads(self, names: Iterable[str]) -> set[str]:
        """Each ends in one of these nouns, and shares a class with its usual sense."""
        return {term for name in names if name in self._by_head for term in self._kinds_of(name)}

    def _kinds_of(self, head: str) -> list[str]:
        if head not in self._kinds:
            classes = self._classes(f"{head}.{NOUN}")
            self._kinds[head] = [term for term in self._by_head[head] if classes and classes & self._classes(term)]
        return self._kinds[head]

    def _classes(self, name: str) -> set[str]:
        concept = self._lexicon.concept(name)
        return set(concept.classes if concept else ())

    @cached_property
    def _by_head(self) -> dict[str, list[str]]:
        terms: dict[str, list[str]] = {}
        for name in self._lexicon.concept_ids():
            if "-" in name and name.endswith(f".{NOUN}") and "-" in (base := base_of(name)):
                terms.setdefault(base.rpartition("-")[2], []).append(name)
        return terms
