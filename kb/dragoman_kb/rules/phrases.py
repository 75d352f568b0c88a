"""P-rules: how words and phrases combine, and what each combination means."""

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from itertools import product

from dragoman_kb.rules.conditions import (
    Assignment,
    Condition,
    Vocabulary,
    parse_assignment,
    parse_braced,
    parse_guard,
)
from dragoman_kb.rules.features import FeatureSpace, Projection
from dragoman_kb.rules.source import Scanner

CONCEPT = re.compile(r"[a-z0-9][a-z0-9/-]*\.[a-z]+")
_CATEGORY = re.compile(r"[A-Z]\w*")
_ROLE = re.compile(r"([a-z][\w-]*):")
_BARE_FEATURE = re.compile(r"([a-z][\w-]*)(?=\s|$)")
_VALUE = re.compile(r"[\w-]+")

Features = Mapping[str, tuple[str, ...]]


@dataclass(frozen=True, slots=True)
class Meaning:
    """What a rule or a function word adds to the node of its head."""

    assignments: tuple[Assignment, ...] = ()
    copied: tuple[str, ...] = ()
    """Parser features whose value the node takes."""
    dependents: tuple[tuple[str, str], ...] = ()
    """Roles and concepts that no word expresses, such as the gap of a relative clause."""


@dataclass(frozen=True, slots=True)
class Daughter:
    categories: tuple[str, ...]
    """A literal is a category that starts with a quotation mark."""
    test: int
    tested: frozenset[str]
    shared: frozenset[str]
    passes: Projection
    role: str
    assignments: tuple[Assignment, ...]


@dataclass(frozen=True, slots=True, eq=False)
class Production:
    name: str
    category: str
    daughters: tuple[Daughter, ...]
    head: int
    overridden: frozenset[str]
    frees: Projection
    sets: int
    meaning: Meaning
    cost: float
    dependents: tuple[int, ...]
    """The daughters that have a role."""


@dataclass(frozen=True, slots=True)
class Goal:
    """A phrase that can be a whole sentence, or a piece of one that has no whole analysis."""

    name: str
    categories: tuple[str, ...]
    test: int
    tested: frozenset[str]
    meaning: Meaning
    condition: Condition
    cost: float


@dataclass(frozen=True, slots=True)
class _Symbol:
    categories: tuple[str, ...]
    tests: Features
    agreed: frozenset[str]
    given: frozenset[str]
    role: str
    is_head: bool
    assignments: tuple[Assignment, ...]
    optional: bool


def literal_category(text: str) -> str:
    return f'"{text.lower()}'


def parse_category(scanner: Scanner, space: FeatureSpace) -> tuple[str, Features]:
    """`Category[feature=value …]`"""
    return scanner.need(_CATEGORY, "a category"), parse_features(scanner, space) if scanner.touches("[") else {}


def parse_features(scanner: Scanner, space: FeatureSpace) -> Features:
    """The inside of a bracket that may only state values."""
    start = scanner.skip()
    tests, agreed, given = _bracket(scanner, space)
    if agreed or given:
        scanner.fail("each feature needs a value here", start)
    return tests


def bits_of(features: Features, space: FeatureSpace) -> int:
    bits = space.anything
    for name, values in features.items():
        bits &= space.only(name, values)
    return bits


def parse_meaning(scanner: Scanner, vocabulary: Vocabulary, space: FeatureSpace) -> Meaning:
    assignments, copied, dependents = [], [], []
    if scanner.take("=>"):
        while not scanner.at_end() and not scanner.sees_keyword("if", "cost"):
            start = scanner.skip()
            if role := _role(scanner, vocabulary):
                dependents.append((role, scanner.need(CONCEPT, "a concept such as which.pron")))
            elif bare := scanner.match(_BARE_FEATURE):
                if bare[1] not in space.values:
                    scanner.fail(f"the parser has no feature {bare[1]}", start)
                copied.append(bare[1])
            else:
                assignments.append(parse_assignment(scanner, vocabulary))
    return Meaning(tuple(assignments), tuple(copied), tuple(dependents))


def parse_productions(name: str, scanner: Scanner, vocabulary: Vocabulary, space: FeatureSpace) -> Iterator[Production]:
    """One production for each choice of the optional daughters."""
    start = scanner.skip()
    category, sets = parse_category(scanner, space)
    scanner.expect("->")
    symbols = []
    while not scanner.at_end() and not scanner.sees("=>") and not scanner.sees_keyword("cost"):
        symbols.append(_symbol(scanner, vocabulary, space))
    meaning, cost = parse_meaning(scanner, vocabulary, space), scanner.cost()
    heads = [symbol for symbol in symbols if symbol.is_head or len(symbols) == 1]
    if len(heads) != 1 or heads[0].optional or heads[0].role:
        scanner.fail("mark one daughter as the head with *; it has no role and is not optional", start)
    for choice in product(*((symbol, None) if symbol.optional else (symbol,) for symbol in symbols)):
        present = [symbol for symbol in choice if symbol]
        if len(present) == 1 and cost < 0:
            scanner.fail("a rule with one daughter cannot have a negative cost", start)
        head = next(index for index, symbol in enumerate(present) if symbol is heads[0])
        given = frozenset(feature for symbol in present for feature in symbol.given)
        daughters = tuple(_daughter(symbol, index == head, given, space) for index, symbol in enumerate(present))
        dependents = tuple(index for index, symbol in enumerate(present) if symbol.role)
        frees, bits = space.forgetting(sets), bits_of(sets, space)
        yield Production(name, category, daughters, head, frozenset(sets), frees, bits, meaning, cost, dependents)


def parse_goal(name: str, scanner: Scanner, vocabulary: Vocabulary, space: FeatureSpace) -> Goal:
    symbol = _symbol(scanner, vocabulary, space)
    meaning, condition = parse_meaning(scanner, vocabulary, space), parse_guard(scanner, vocabulary)
    test = bits_of(symbol.tests, space)
    return Goal(name, symbol.categories, test, frozenset(symbol.tests), meaning, condition, scanner.cost())


def relevant_features(productions: Iterable[Production], goals: Iterable[Goal]) -> dict[str, set[str]]:
    """For each category, the features that some rule above it can see. Arcs that differ in no other are packed."""
    relevant: dict[str, set[str]] = {}
    for goal in goals:
        for category in goal.categories:
            relevant.setdefault(category, set()).update(goal.tested, goal.meaning.copied)
    flows: dict[tuple[str, str], set[str]] = {}
    for production in productions:
        agreed = {f for i, d in enumerate(production.daughters) if i != production.head for f in d.shared}
        for daughter in production.daughters:
            seen = daughter.tested | daughter.shared & agreed.union(production.meaning.copied)
            for category in daughter.categories:
                relevant.setdefault(category, set()).update(seen)
                flows.setdefault((production.category, category), set()).update(daughter.shared - production.overridden)
    growing = True
    while growing:
        growing = False
        for (mother, category), features in flows.items():
            if new := (features & relevant.get(mother, set())) - relevant[category]:
                relevant[category] |= new
                growing = True
    return relevant


def _daughter(symbol: _Symbol, is_head: bool, given: frozenset[str], space: FeatureSpace) -> Daughter:
    shared = symbol.agreed | symbol.given
    if is_head:
        shared |= frozenset(space.values) - given
    test, tested = bits_of(symbol.tests, space), frozenset(symbol.tests)
    return Daughter(symbol.categories, test, tested, shared, space.keeping(shared), symbol.role, symbol.assignments)


def _role(scanner: Scanner, vocabulary: Vocabulary) -> str:
    found = scanner.match(_ROLE)
    if found and found[1] not in vocabulary.roles:
        scanner.fail(f"no role is called {found[1]}", found.start())
    return found[1] if found else ""


def _symbol(scanner: Scanner, vocabulary: Vocabulary, space: FeatureSpace) -> _Symbol:
    is_head, role = scanner.take("*"), _role(scanner, vocabulary)
    categories: list[str] = []
    while not categories or scanner.touches("|"):
        is_literal = scanner.sees('"')
        categories.append(literal_category(scanner.quoted()) if is_literal else scanner.need(_CATEGORY, "a category"))
    tests, agreed, given = _bracket(scanner, space) if scanner.touches("[") else ({}, frozenset(), frozenset())
    assignments = parse_braced(scanner, vocabulary)
    return _Symbol(tuple(categories), tests, agreed, given, role, is_head, assignments, scanner.touches("?"))


def _bracket(scanner: Scanner, space: FeatureSpace) -> tuple[Features, frozenset[str], frozenset[str]]:
    tests: dict[str, tuple[str, ...]] = {}
    agreed: set[str] = set()
    given: set[str] = set()
    while not scanner.take("]"):
        gives, start = scanner.take("^"), scanner.skip()
        name = scanner.name()
        if name not in space.values:
            scanner.fail(f"the parser has no feature {name}", start)
        negated = scanner.touches("!=")
        has_values = negated or scanner.touches("=")
        if has_values:
            values: list[str] = []
            while not values or scanner.touches("|"):
                values.append(scanner.need(_VALUE, "a value"))
                if values[-1] not in space.values[name]:
                    scanner.fail(f"{name} is one of {', '.join(space.values[name])}", start)
            tests[name] = tuple(value for value in space.values[name] if (value in values) != negated)
        if gives or not has_values:
            (given if gives else agreed).add(name)
    return tests, frozenset(agreed), frozenset(given)
