"""A-rules: what analysis makes of words, listed or not."""

from dataclasses import dataclass
from enum import Enum

from dragoman_kb.rules.conditions import Condition, Vocabulary, parse_condition
from dragoman_kb.rules.features import FeatureSpace
from dragoman_kb.rules.morphology import parse_replacement
from dragoman_kb.rules.phrases import Features, Meaning, parse_category, parse_features, parse_meaning
from dragoman_kb.rules.regex import Regex
from dragoman_kb.rules.source import Scanner


@dataclass(frozen=True, slots=True)
class LexicalRule:
    """Gives the listed words that meet its condition another category, more features or a cost."""

    condition: Condition
    category: str
    features: Features
    cost: float


@dataclass(frozen=True, slots=True)
class Split:
    """Reads an unlisted word as several: a contraction, or a word with a productive affix."""

    name: str
    pattern: Regex
    parts: tuple[str, ...]


class Method(Enum):
    """What a recognised stretch of text stands for."""

    VERBATIM = "verbatim"
    GUESSED = "guessed"
    ROMANISED = "romanised"
    NUMERAL = "numeral"
    VARIANT = "variant"


@dataclass(frozen=True, slots=True)
class Shape:
    """A guess at an unlisted word, or a kind of named entity, by what its text looks like."""

    name: str
    pattern: Regex
    method: Method
    lookup: str
    """For a variant, the listed form that it stands for."""
    category: str
    features: Features
    meaning: Meaning
    cost: float


def parse_lexical(scanner: Scanner, vocabulary: Vocabulary, space: FeatureSpace) -> LexicalRule:
    condition = parse_condition(scanner, vocabulary)
    category: str = ""
    features: Features = {}
    if scanner.take("->"):
        category, features = (
            ("", parse_features(scanner, space)) if scanner.take("[") else parse_category(scanner, space)
        )
    return LexicalRule(condition, category, features, scanner.cost())


def parse_split(name: str, scanner: Scanner) -> Split:
    pattern = scanner.pattern()
    scanner.expect("->")
    parts = []
    while not scanner.at_end():
        parts.append(parse_replacement(scanner, pattern))
    return Split(name, pattern, tuple(parts))


def parse_shape(name: str, scanner: Scanner, vocabulary: Vocabulary, space: FeatureSpace, default: Method) -> Shape:
    pattern = scanner.pattern()
    method = next((method for method in Method if scanner.keyword(method.value)), default)
    lookup = parse_replacement(scanner, pattern) if method is Method.VARIANT else ""
    scanner.expect("->")
    category, features = parse_category(scanner, space)
    meaning = parse_meaning(scanner, vocabulary, space)
    return Shape(name, pattern, method, lookup, category, features, meaning, scanner.cost())
