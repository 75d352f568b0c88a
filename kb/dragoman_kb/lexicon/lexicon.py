"""One language's view of the layered lexicon. Entries are read from their cells when they are first asked for."""

from collections.abc import Sequence
from dataclasses import dataclass

from dragoman_kb.lexicon.cells import concept_tags, read_cell
from dragoman_kb.lexicon.entries import Concept, Entry, Word
from dragoman_kb.lexicon.index import ConceptData, Index, form_key, own_entries
from dragoman_kb.lexicon.inflection import Inflection, inflect
from dragoman_kb.rules.grammar import Grammar
from dragoman_kb.rules.phrases import Meaning

_LAYER_BONUS = 0.5
_IMPORTED = -1
_GENERAL = ("grammar", "general")


@dataclass(frozen=True, slots=True)
class Reading:
    """One way to read a form. A literal of the grammar and a detached part have no word."""

    word: Word | None
    category: str
    bits: int
    cost: float
    part: str
    has_capital: bool


class Lexicon:
    """Each layer overrides the one before it. An imported dictionary has only the forms that no layer has."""

    def __init__(self, grammar: Grammar, layers: Sequence[Index], imported: Index | None = None) -> None:
        self._learned_concepts: dict[str, ConceptData] = {}
        self._learned_words: dict[str, Sequence[str]] = {}
        self._grammar, self._layers = grammar, [*layers, Index(self._learned_concepts, self._learned_words)]
        self._imported = imported or Index()
        self._learned: dict[str, Index] = {}
        self._learned_forms: dict[str, Sequence[str]] = {}
        self._spaced = grammar.declared.option("spaces") != "no"
        self.beginnings = set[str]().union(*(layer.beginnings for layer in (*layers, self._imported)))
        self._own: dict[str, list[Entry]] = {}
        self._meanings: dict[str, Meaning] = {}
        for entry, number in own_entries(grammar):
            self._own.setdefault(entry.word, []).append(entry)
            self._meanings[entry.word] = grammar.cells[number].meaning
        self._cells: dict[tuple[str, int], tuple[Entry, ...]] = {}
        self._words: dict[str, Word] = {}
        self._readings: dict[str, tuple[Reading, ...]] = {}
        self._inflections: dict[Entry, Inflection] = {}
        self._unlisted: dict[str, Entry] = {}
        self._tags: dict[str, frozenset[str]] = {}

    @property
    def problems(self) -> list[str]:
        """Rows that were left out, each with its file, line and cause."""
        return [problem for layer in self._layers for problem in layer.problems]

    def concept_ids(self) -> list[str]:
        return list({name: None for layer in self._layers for name in layer.concepts})

    def concept(self, name: str) -> Concept | None:
        """A row of a higher layer keeps what it leaves empty from the row that it overrides."""
        concept = None
        for number, layer in ((0, self._imported), *enumerate(self._layers)):
            if data := layer.concepts.get(name):
                below = concept or Concept(name, field=data[3], layer=number)
                classes, frames = tuple(data[0]) or below.classes, tuple(data[1]) or below.frames
                concept = Concept(name, classes, frames, data[2] or below.when, below.field, below.layer)
        return concept

    def tags(self, name: str) -> frozenset[str]:
        if name not in self._tags:
            self._tags[name] = frozenset(concept_tags(self.concept(name) or Concept(name), self._grammar.declared))
        return self._tags[name]

    def entries(self, concept: str) -> tuple[Entry, ...]:
        """The choices of the concept's cell, in the highest layer that has one."""
        for number in (*reversed(range(len(self._layers))), _IMPORTED):
            if entries := self._cell(concept, number):
                return entries
        return ()

    def cell_text(self, concept: str) -> str:
        cells = (layer.concepts[concept][4] for layer in reversed(self._layers) if concept in layer.concepts)
        return next(filter(None, cells), "")

    def learn(self, concept: str, index: Index) -> None:
        """Puts one compiled row in the top layer."""
        self._learned[concept] = index
        self._learned_concepts |= index.concepts
        self.beginnings.update(index.beginnings)
        self._relink(concept, index, (concept,))

    def forget(self, concept: str) -> bool:
        index = self._learned.pop(concept, None)
        if index is not None:
            self._learned_concepts.pop(concept, None)
            self._relink(concept, index, ())
        return index is not None

    def word(self, key: str) -> Word | None:
        if key not in self._words:
            entries = [
                entry
                for number, layer in reversed(list(enumerate(self._layers)))
                for concept in layer.words.get(key, ())
                for entry in self._cell(concept, number)
                if entry.word == key
            ]
            # A higher layer's cell may repeat a choice of the one below, and then says how it stands.
            highest: dict[tuple[str, str], Entry] = {}
            for entry in entries:
                highest.setdefault((entry.concept.id, entry.text), entry)
            entries = list(highest.values())
            entries.sort(key=_likeliest_first)
            entries += self._own.get(key, ())
            if not entries and any(key in layer.words and not layer.words[key] for layer in self._layers[:-1]):
                # A word that only stands in a term, such as its adjective.
                entries = [self._unlisted_entry(key)]
            if not entries:
                cells = (self._cell(concept, _IMPORTED) for concept in self._imported.words.get(key, ()))
                entries = [entry for cell in cells for entry in cell if entry.word == key]
            if not entries:
                return None
            tags = frozenset(tag for entry in entries for tag in entry.tags)
            markers = frozenset(
                name for e in entries for g in e.government for name in (g.relation if g.marker == "obj" else g.marker,)
            )
            self._words[key] = Word(key, entries[0].lemma, entries[0].pos, tuple(entries), tags, markers)
        return self._words[key]

    def project_entries(self, key: str) -> list[Entry]:
        """The entries of a word in the project's term tables, which lie between the built-in and the learned layer."""
        return [
            entry
            for number in range(1, len(self._layers) - 1)
            for concept in self._layers[number].words.get(key, ())
            for entry in self._cell(concept, number)
            if entry.word == key
        ]

    def function_word(self, key: str) -> Entry:
        """The entry of a word that a rule writes. A rule need not list a word that has no attributes."""
        if word := self.word(key):
            return next((entry for entry in word.entries if not entry.concept.id), word.entries[0])
        return self._unlisted_entry(key)

    def _unlisted_entry(self, key: str) -> Entry:
        if key not in self._unlisted:
            lemma, _, pos = key.rpartition(".")
            self._unlisted[key] = read_cell(lemma, Concept(""), pos, self._grammar.declared)[0]
        return self._unlisted[key]

    def meaning(self, word: Word) -> Meaning | None:
        """What a function word adds to the word that it goes with."""
        return self._meanings.get(word.key)

    def key(self, text: str) -> str:
        return form_key(text, self._spaced)

    def readings(self, key: str) -> tuple[Reading, ...]:
        if known := self._readings.get(key):
            return known
        found: list[Reading] = []
        learned = [self._learned[concept] for concept in self._learned_forms.get(key, ())]
        for number, layer in (*enumerate(self._layers), *((1, index) for index in learned), (0, self._imported)):
            if layer is self._imported and found:
                break
            for word, signature, cost, part, has_capital in layer.forms.get(key, ()):
                category, bits = layer.signatures[signature]
                cost -= _LAYER_BONUS * number
                found.append(Reading(self.word(word), category, int(bits, 16), cost, part, has_capital))
        if found:
            self._readings[key] = tuple(found)
        return tuple(found)

    def inflection(self, entry: Entry) -> Inflection:
        if entry not in self._inflections:
            self._inflections[entry] = inflect(entry, self._grammar)
        return self._inflections[entry]

    def _relink(self, concept: str, index: Index, present: tuple[str, ...]) -> None:
        for table, keys in ((self._learned_words, index.words), (self._learned_forms, index.forms)):
            for key in keys:
                table[key] = sorted((*(other for other in table.get(key, ()) if other != concept), *present))
        self._cells.pop((concept, len(self._layers) - 1), None)
        self._tags.pop(concept, None)
        for word in index.words:
            self._words.pop(word, None)
        self._readings.clear()

    def _cell(self, name: str, layer: int) -> tuple[Entry, ...]:
        data = (self._imported if layer == _IMPORTED else self._layers[layer]).concepts.get(name)
        if data is None:
            return ()
        if (name, layer) not in self._cells:
            concept, pos = self.concept(name) or Concept(name), name.rpartition(".")[2]
            self._cells[name, layer] = tuple(read_cell(data[4], concept, pos, self._grammar.declared))
        return self._cells[name, layer]


def _likeliest_first(entry: Entry) -> tuple[int, int, bool, bool, bool]:
    """Among equals, the tables have the commoner concept first."""
    concept = entry.concept
    return -concept.layer, entry.standing, "/" in concept.id, bool(entry.condition), concept.field not in _GENERAL
