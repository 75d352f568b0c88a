"""T-rules and transfer rules, which pair tree patterns, and L-rules, which only set features."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from dragoman_kb.rules.conditions import (
    ALWAYS,
    Assignment,
    Condition,
    Operator,
    Path,
    Vocabulary,
    parse_assignments,
    parse_bracketed,
    parse_condition,
    parse_guard,
)
from dragoman_kb.rules.phrases import CONCEPT
from dragoman_kb.rules.source import Scanner

_VARIABLE = re.compile(r"[A-Z]\w*")
_MOST_NODES, _MOST_REPEATS = 12, 2


@dataclass(frozen=True, slots=True)
class Pattern:
    """`VARIABLE:predicate[tests]{assignments}(role: pattern, …)`"""

    variable: str
    concept: str = ""
    word: str = ""
    """A word of the language, as `lemma.pos`."""
    condition: Condition = ALWAYS
    assignments: tuple[Assignment, ...] = ()
    dependents: tuple["Pattern", ...] = ()
    role: str = ""
    optional: bool = False

    def walk(self) -> Iterator["Pattern"]:
        yield self
        for dependent in self.dependents:
            yield from dependent.walk()


@dataclass(frozen=True, slots=True, eq=False)
class Rewrite:
    name: str
    left: Pattern
    right: Pattern
    condition: Condition
    covered: tuple[tuple[str, str], ...] = ()
    """The features that a transfer rule uses up, each with the variable that has it."""

    @property
    def specificity(self) -> int:
        patterns = list(self.left.walk())
        tests = sum(len(c.alternatives[0]) for c in (self.condition, *(p.condition for p in patterns)))
        return tests + sum(1 + 2 * bool(p.concept or p.word) for p in patterns if not p.optional)


@dataclass(frozen=True, slots=True)
class Equivalence:
    """A transfer rule, as its two halves. One is missing where the rule holds in one direction only."""

    inward: Rewrite | None
    """From the language to the interlingua."""
    outward: Rewrite | None


@dataclass(frozen=True, slots=True, eq=False)
class Agreement:
    name: str
    condition: Condition
    assignments: tuple[Assignment, ...]


def parse_rewrite(name: str, scanner: Scanner, vocabulary: Vocabulary) -> Rewrite:
    variables: set[str] = set()
    left = _pattern(scanner, vocabulary, variables)
    scanner.expect("=>")
    start = scanner.skip()
    right = _pattern(scanner, vocabulary, variables)
    if any(p.assignments for p in left.walk()) or any(p.condition for p in right.walk()):
        scanner.fail("tests stand on the left in [ ], and assignments on the right in { }", start)
    _verify_bound(left, right, scanner, start)
    return Rewrite(name, left, right, parse_guard(scanner, vocabulary, variables))


def parse_equivalence(name: str, scanner: Scanner, vocabulary: Vocabulary) -> Equivalence:
    variables: set[str] = set()
    start = scanner.skip()
    own = _pattern(scanner, vocabulary, variables)
    arrow = next((arrow for arrow in ("<=>", "=>", "<=") if scanner.take(arrow)), None)
    if arrow is None:
        scanner.fail("expected <=>, => or <=")
    shared = _pattern(scanner, vocabulary, variables)
    condition = parse_guard(scanner, vocabulary, variables)

    def half(left: Pattern, right: Pattern) -> Rewrite:
        _verify_bound(left, right, scanner, start)
        _verify_size(left, right, scanner, start)
        covered = tuple((p.variable, stated.path.feature) for p in left.walk() for stated in _stated(p))
        return Rewrite(name, left, _as_result(right), condition, covered)

    return Equivalence(half(own, shared) if arrow != "<=" else None, half(shared, own) if arrow != "=>" else None)


def parse_agreement(name: str, scanner: Scanner, vocabulary: Vocabulary) -> Agreement:
    condition = parse_condition(scanner, vocabulary)
    scanner.expect("=>")
    return Agreement(name, condition, parse_assignments(scanner, vocabulary))


def _stated(pattern: Pattern) -> Iterator[Assignment]:
    """The tests that are terms of the half: matching covers them, and building writes them."""
    for test in pattern.condition.alternatives[0] if len(pattern.condition.alternatives) == 1 else ():
        is_feature = not test.path.steps and test.path.feature not in ("", "pos", "cat", "role", "lemma", "concept")
        if is_feature and test.operator is Operator.IS and not test.negated and len(test.values) == 1:
            yield Assignment(Path((), test.path.feature), min(test.values))


def _as_result(pattern: Pattern) -> Pattern:
    assignments = (*_stated(pattern), *pattern.assignments)
    dependents = tuple(_as_result(dependent) for dependent in pattern.dependents)
    return replace(pattern, condition=ALWAYS, assignments=assignments, dependents=dependents)


def _verify_bound(left: Pattern, right: Pattern, scanner: Scanner, start: int) -> None:
    bound = {pattern.variable for pattern in left.walk()}
    for pattern in right.walk():
        if not (pattern.concept or pattern.word or pattern.variable in bound):
            scanner.fail(
                f"nothing says what {pattern.variable.strip('0123456789')} is: give it a concept or a word", start
            )


def _verify_size(left: Pattern, right: Pattern, scanner: Scanner, start: int) -> None:
    """A lesson is a transfer rule, and may come from anyone. Nodes of one role are tried in every order."""
    if max(len(list(half.walk())) for half in (left, right)) > _MOST_NODES:
        scanner.fail(f"a half of a transfer rule has {_MOST_NODES} nodes at most", start)
    if sum(len(p.dependents) - len({below.role for below in p.dependents}) for p in left.walk()) > _MOST_REPEATS:
        scanner.fail(f"a transfer rule may repeat a role under one node {_MOST_REPEATS} times at most", start)


def _pattern(scanner: Scanner, vocabulary: Vocabulary, variables: set[str]) -> Pattern:
    variable, concept, word = f"_{scanner.skip()}", "", ""
    if found := scanner.match(_VARIABLE):
        variable = found.group()
        variables.add(variable)
    if scanner.touches(":") if found else not scanner.take("_"):
        if scanner.sees('"'):
            word = scanner.quoted()
            scanner.expect(".")
            word += f".{scanner.name()}"
        else:
            concept = scanner.need(CONCEPT, 'a variable, a concept such as like.verb, a word such as "gern".adv, or _')
    condition = parse_bracketed(scanner, vocabulary)
    assignments: tuple[Assignment, ...] = ()
    if scanner.touches("{"):
        assignments = parse_assignments(scanner, vocabulary, variables)
        scanner.expect("}")
    dependents: list[Pattern] = []
    if scanner.touches("("):
        while not dependents or scanner.take(","):
            start, role = scanner.skip(), scanner.name()
            if role not in vocabulary.roles:
                scanner.fail(f"no role is called {role}", start)
            optional = scanner.touches("?")
            scanner.expect(":")
            with scanner.nested():
                dependents.append(replace(_pattern(scanner, vocabulary, variables), role=role, optional=optional))
        scanner.expect(")")
    return Pattern(variable, concept, word, condition, assignments, tuple(dependents))
