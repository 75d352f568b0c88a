"""The logical form: indices with their properties, joined by relations.

A stage works on its own copy, so the form that it was given never changes.
"""

from collections.abc import Mapping
from types import MappingProxyType

from dragoman_kb.lexicon.entries import Entry, Word

# The few names of the interlingua that the engine itself relies on.
SENTENCE, ROOT, PIECE = "sentence", "root", "piece"
CONJUNCTION, ITEM = "conj", "item"
PREPOSITION, PHRASE_ROLE, OBJECT = "prep", "pp", "obj"
NOUN, VERB, NAME, LABEL, NUMBER, MEASURE, SIGN = "noun", "verb", "name", "label", "number", "measure", "sign"
OPEN_CLASSES = (NOUN, VERB, "adj", "adv")

_NOTHING: Mapping[str, str] = MappingProxyType({})
_NO_NAMES: frozenset[str] = frozenset()


class Node:
    """An index. Its predicate is a word of one language, a concept, or else `text`, which stays as it is."""

    __slots__ = (
        "attributes", "bits", "concept", "covered", "dependents", "end", "entry", "features", "function_words",
        "guessed", "loose", "pos", "referent", "role", "senses", "start", "tags", "text", "up", "word",
    )  # fmt: skip

    def __init__(self, pos: str, start: int, end: int, text: str = "", role: str = "") -> None:
        self.pos, self.start, self.end, self.text, self.role = pos, start, end, text, role
        self.concept = ""
        self.word: Word | None = None
        self.entry: Entry | None = None
        self.attributes = _NOTHING
        self.tags = _NO_NAMES
        self.features: dict[str, str] = {}
        self.dependents: list[Node] = []
        self.up: Node | None = None
        self.referent: Node | None = None
        """What a pronoun stands for; for a sentence, the root of the one before it."""
        self.function_words: tuple[tuple[int, int, str], ...] = ()
        """The span and the category of each source word that became a feature of this node."""
        self.senses = _NO_NAMES
        """The concepts that the source word could have meant."""
        self.loose = _NO_NAMES
        """The features whose value the source left open."""
        self.bits = 0
        self.guessed = self.covered = False

    def get(self, feature: str) -> str:
        return self.features.get(feature) or self.attributes.get(feature, "")

    def set_entry(self, entry: Entry) -> None:
        self.entry, self.attributes, self.tags, self.pos = entry, entry.attributes, entry.tags, entry.pos

    def set_word(self, word: Word) -> None:
        """Until a sense is chosen, a condition holds if it holds for any sense."""
        self.set_entry(word.entries[0])
        self.word, self.tags, self.concept = word, word.tags, ""

    def set_concept(self, concept: str, tags: frozenset[str]) -> None:
        self.concept, self.tags, self.pos = concept, tags, concept.rpartition(".")[2]
        self.word = self.entry = None
        self.attributes, self.guessed = _NOTHING, False

    def add(self, dependent: "Node", role: str) -> "Node":
        """Dependents stay in the order of the source."""
        dependent.role, dependent.up = role, self
        at = len(self.dependents)
        while at and self.dependents[at - 1].start > dependent.start:
            at -= 1
        self.dependents.insert(at, dependent)
        return dependent

    def detach(self) -> None:
        if self.up is not None:
            self.up.dependents.remove(self)
            self.up = None

    def replace_by(self, other: "Node") -> None:
        other.detach()
        other.role, other.up = self.role, self.up
        if self.up is not None:
            self.up.dependents[self.up.dependents.index(self)] = other
            self.up = None

    def in_role(self, role: str) -> list["Node"]:
        return [dependent for dependent in self.dependents if dependent.role == role]

    def walk(self) -> list["Node"]:
        """Every node, each before its dependents."""
        nodes = [self]
        for node in nodes:
            nodes += node.dependents
        return nodes

    def top(self) -> "Node":
        node = self
        while node.up is not None:
            node = node.up
        return node

    def alone(self) -> "Node":
        """A copy with no governor and no dependents."""
        twin = Node(self.pos, self.start, self.end, self.text, self.role)
        twin.concept, twin.word, twin.entry, twin.attributes = self.concept, self.word, self.entry, self.attributes
        twin.tags, twin.features, twin.referent = self.tags, self.features.copy(), self.referent
        twin.function_words, twin.senses, twin.loose = self.function_words, self.senses, self.loose
        twin.bits, twin.guessed = self.bits, self.guessed
        return twin

    def copy(self) -> "Node":
        twin = self.alone()
        for dependent in self.dependents:
            below = dependent.copy()
            below.up = twin
            twin.dependents.append(below)
        return twin

    def span(self) -> tuple[int, int]:
        """The source of the node's own word, with its function words."""
        spans = [(self.start, self.end), *((start, end) for start, end, _ in self.function_words)]
        return min(start for start, _ in spans), max(end for _, end in spans)

    @property
    def predicate(self) -> str:
        if self.entry:
            return f'"{self.entry.lemma}".{self.pos}'
        return self.concept or (f"'{self.text}'.{self.pos}" if self.text else self.pos)


def terms(form: Node) -> list[str]:
    """The flat notation, with one line for each index: its predicate, its features and its relations."""
    nodes = form.walk()
    index = {node: f"x{number}" for number, node in enumerate(nodes)}
    lines = []
    for node in nodes:
        own = [f"{node.predicate}({index[node]})"]
        own += [f"{name}({index[node]},{value})" for name, value in node.features.items()]
        own += [f"{dependent.role}({index[node]},{index[dependent]})" for dependent in node.dependents]
        if node.referent is not None and node.up is not None:
            own.append(f"ref({index[node]},{node.referent.predicate})")
        lines.append(" & ".join(own))
    return lines


def bracketed(node: Node) -> str:
    """The notation of tree patterns, on one line."""
    features = " ".join(f"{name}={value}" for name, value in sorted(node.features.items()))
    dependents = ", ".join(f"{dependent.role}: {bracketed(dependent)}" for dependent in node.dependents)
    return node.predicate + (f"[{features}]" if features else "") + (f"({dependents})" if dependents else "")
