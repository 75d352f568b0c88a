"""Compiles one layer of one language into plain data for the cache: its cells, and every form of their words."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from dragoman_kb.errors import KnowledgeError
from dragoman_kb.lexicon.cells import read_cell
from dragoman_kb.lexicon.entries import CLASSES, Concept, Entry, Standing
from dragoman_kb.lexicon.inflection import entry_meets, inflect
from dragoman_kb.lexicon.lexical import LexicalRules
from dragoman_kb.lexicon.tables import Row
from dragoman_kb.rules.conditions import condition_from_text, refuse_patterns
from dragoman_kb.rules.grammar import Grammar
from dragoman_kb.rules.morphology import Cell

ConceptData = tuple[Sequence[str], Sequence[str], str, str, str]
"""Classes, frames, `when`, field and the language's cell."""
ReadingData = tuple[str, int, float, str, bool]
"""Word, number of its signature, cost, the detached part that it needs, and whether it has a capital."""

_BREAK = re.compile(r"[^\w]|(?<=\W)\w")
_SYNONYM_COST = 0.25
_NO_CONCEPT = Concept("")


@dataclass(frozen=True, slots=True)
class Index:
    concepts: Mapping[str, ConceptData] = field(default_factory=dict)
    words: Mapping[str, Sequence[str]] = field(default_factory=dict)
    """For each word, the concepts whose cells have it."""
    forms: Mapping[str, Sequence[ReadingData]] = field(default_factory=dict)
    beginnings: Sequence[str] = ()
    """The starts of forms that span several tokens."""
    signatures: Sequence[tuple[str, str]] = ()
    """Categories with their feature bits, in hexadecimal."""
    problems: Sequence[str] = ()


def form_key(text: str, spaced: bool) -> str:
    key = text.lower().replace("’", "'").replace("\u00a0", " ").replace("\u202f", " ")
    return key if spaced else key.replace(" ", "")


def own_entries(grammar: Grammar) -> Iterator[tuple[Entry, int]]:
    """The words that a grammar lists with no concept, each with the number of its statement."""
    for number, cell in enumerate(grammar.cells):
        if not cell.concept:
            try:
                entries = read_cell(cell.text, _NO_CONCEPT, cell.pos, grammar.declared)
            except KnowledgeError as error:
                raise KnowledgeError(f"{cell.file}:{cell.line}: {error}") from None
            yield from ((entry, number) for entry in entries)


def build_index(rows: Iterable[Row], language: str, grammar: Grammar, *, with_grammar: bool) -> Index:
    """`with_grammar` adds the cells, function words and literals of the rule files."""
    builder = _Builder(grammar)
    own = {cell.concept: cell for cell in grammar.cells if cell.concept and with_grammar}
    for row in rows:
        if row.concept.id in builder.concepts:
            builder.problems.append(f"{row.file}:{row.line}: {row.concept.id} has a row already")
        elif cell := own.pop(row.concept.id, None):
            builder.add_row(row.concept, cell.text, cell.file, cell.line)
        else:
            builder.add_row(row.concept, row.cells.get(language, ""), row.file, row.line)
    builder.problems += [f"{c.file}:{c.line}: no table has the concept {c.concept}" for c in own.values()]
    if with_grammar:
        builder.add_grammar_words()
    return builder.finish()


class _Builder:
    def __init__(self, grammar: Grammar) -> None:
        self.concepts: dict[str, ConceptData] = {}
        self.problems: list[str] = []
        self._grammar = grammar
        self._spaced = grammar.declared.option("spaces") != "no"
        self._lexical = LexicalRules(grammar.lexical)
        self._entries: dict[str, list[Entry]] = {}
        self._forms: dict[str, list[ReadingData]] = {}
        self._signatures: dict[tuple[str, int], int] = {}
        self._bits: dict[tuple[Cell | None, tuple[tuple[str, frozenset[str]], ...]], int] = {}

    def add_row(self, concept: Concept, cell: str, file: str, line: int) -> None:
        vocabulary = self._grammar.vocabulary
        try:
            if unknown := [name for name in concept.classes if name not in vocabulary.classes]:
                raise KnowledgeError(f"no class is called {unknown[0]}")
            pos = concept.id.rpartition(".")[2]
            if concept.layer and pos not in CLASSES:
                raise KnowledgeError(f"no part of speech is called {pos}; choose from {', '.join(CLASSES)}")
            entries = read_cell(cell, concept, pos, self._grammar.declared)
            for condition in filter(None, (concept.when, *(entry.condition for entry in entries))):
                condition_from_text(refuse_patterns(condition) if concept.layer else condition, vocabulary)
        except KnowledgeError as error:
            self.problems.append(f"{file}:{line}: {concept.id}: {error}")
            return
        self.concepts[concept.id] = (concept.classes, concept.frames, concept.when, concept.field, cell)
        for entry in entries:
            self._entries.setdefault(entry.word, []).append(entry)

    def add_grammar_words(self) -> None:
        for entry, _ in own_entries(self._grammar):
            self._entries.setdefault(entry.word, []).append(entry)
        for category in self._grammar.literals:
            self._add_form(category[1:], "", category, self._grammar.space.plain, 0.0, "")

    def finish(self) -> Index:
        implied = self._grammar.declared.implied
        named = (
            f"{e.attributes[n]}.{implied[n][1]}"
            for es in self._entries.values()
            for e in es
            for n in implied
            if n in e.attributes
        )
        for word in [word for word in named if word not in self._entries]:
            lemma, _, pos = word.rpartition(".")
            self._entries[word] = read_cell(lemma, _NO_CONCEPT, pos, self._grammar.declared)
        words = {}
        for word, entries in self._entries.items():
            words[word] = tuple(dict.fromkeys(entry.concept.id for entry in entries if entry.concept.id))
            self._add_word(word, entries)
        signatures = [(category, f"{bits:x}") for category, bits in self._signatures]
        return Index(self.concepts, words, self._forms, self._beginnings(), signatures, self.problems)

    def _beginnings(self) -> list[str]:
        beginnings: set[str] = set()
        for key in self._forms:
            if not self._spaced:
                beginnings.update(key[:end] for end in range(1, len(key)))
            elif not key.isalpha():
                beginnings.update(key[: found.start()] for found in _BREAK.finditer(key))
        return sorted(beginnings)

    def _add_word(self, word: str, entries: list[Entry]) -> None:
        """Senses that inflect alike share their readings, so that a word puts few arcs on the chart."""
        readings: dict[tuple[str, str, str], tuple[list[int], float]] = {}
        for entry in entries:
            category, features, cost = self._classify(entry)
            part = entry.attributes.get("part", "").strip()
            if part:
                self._add_form(part, "", "Part", self._grammar.space.plain, 0.0, part)
            for form in inflect(entry, self._grammar).forms:
                if (form.cell, features) not in self._bits:
                    self._bits[form.cell, features] = self._grammar.space.of({**dict(features), **form.features})
                key = (form.text, category, part if form.lacks_part else "")
                known, cheapest = readings.get(key, ([], cost))
                readings[key] = ([*known, self._bits[form.cell, features]], min(cost, cheapest))
        for (text, category, part), (alternatives, cost) in readings.items():
            for bits in self._grammar.space.merge(self._grammar.space.merge(alternatives)):
                self._add_form(text, word, category, bits, cost, part)

    def _classify(self, entry: Entry) -> tuple[str, tuple[tuple[str, frozenset[str]], ...], float]:
        known = self._grammar.space.values
        features = {
            name: frozenset([value]) for name, value in entry.attributes.items() if value in known.get(name, ())
        }
        if "frame" in known:
            features["frame"] = frozenset(entry.concept.frames) & set(known["frame"]) or frozenset(known["frame"][:1])
        category, cost = entry.pos.capitalize(), _SYNONYM_COST * (entry.standing is not Standing.WRITTEN)
        for rule in self._lexical.candidates(entry):
            if entry_meets(rule.condition, entry, entry.attributes):
                category, cost = rule.category or category, cost + rule.cost
                features |= {name: frozenset(values) for name, values in rule.features.items()}
        return category, tuple(features.items()), cost

    def _add_form(self, text: str, word: str, category: str, bits: int, cost: float, part: str) -> None:
        signature = self._signatures.setdefault((category, bits), len(self._signatures))
        reading = (word, signature, cost, form_key(part, self._spaced), bool(word) and text[:1].isupper())
        readings = self._forms.setdefault(form_key(text, self._spaced), [])
        if reading not in readings:
            readings.append(reading)
