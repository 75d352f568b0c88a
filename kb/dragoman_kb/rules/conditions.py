"""The syntax of conditions and assignments, which every rule language shares."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from enum import Enum

from dragoman_kb.errors import KnowledgeError
from dragoman_kb.rules.regex import Regex
from dragoman_kb.rules.source import Scanner

STEPS = frozenset({"self", "up", "any", "near", "prev", "next", "first", "last", "ref", "sentence", "before"})
PROPERTIES = frozenset({"role", "pos", "cat", "lemma", "concept", "text", "known"})
_PATH = re.compile(r"[A-Za-z][\w-]*(\.[A-Za-z][\w-]*)*")
_VALUE = re.compile(r'[^\s\[\]{}()|,;"=<>]+')
_GATHERING_STEPS = ("up", "first", "last", "ref", "sentence", "before")
_MOST_STEPS, _MOST_FANS, _MOST_TESTS = 12, 2, 100
"""A project's conditions may come from anyone, and must not keep the engine busy."""
_KEYWORDS = ("or", "if", "cost")


@dataclass(frozen=True, slots=True)
class Path:
    """Steps from a node to others, and the feature to read there. With no feature it stands for those nodes."""

    steps: tuple[str, ...]
    feature: str = ""


class Operator(Enum):
    EXISTS = "exists"
    IS = "is"
    """The value is one of `values`; for a node, one of its tags is."""
    MATCHES = "matches"
    SAME = "same"
    NAMED = "named"


@dataclass(frozen=True, slots=True)
class Test:
    path: Path
    operator: Operator
    negated: bool = False
    values: frozenset[str] = frozenset()
    pattern: Regex | None = None
    other: Path | None = None
    named: "Condition | None" = None


@dataclass(frozen=True, slots=True)
class Condition:
    """Holds when all the tests of one alternative hold."""

    alternatives: tuple[tuple[Test, ...], ...] = ((),)

    def __bool__(self) -> bool:
        return any(self.alternatives)


ALWAYS = Condition()


@dataclass(frozen=True, slots=True)
class Assignment:
    """Sets a feature to `value` or to what `source` leads to. With neither, it removes the feature."""

    path: Path
    value: str = ""
    source: Path | None = None
    only_if_unset: bool = False


@dataclass(slots=True)
class Vocabulary:
    """The names that a language's rules may use. A feature with no listed values takes any."""

    roles: set[str] = field(default_factory=set)
    features: dict[str, tuple[str, ...]] = field(default_factory=dict)
    classes: dict[str, str] = field(default_factory=dict)
    """Each class, with the one above it."""
    conditions: dict[str, Condition] = field(default_factory=dict)

    def ancestry(self, name: str) -> list[str]:
        return [name, *self.ancestry(self.classes[name])] if name in self.classes else []


def parse_condition(scanner: Scanner, vocabulary: Vocabulary, variables: Collection[str] = ()) -> Condition:
    alternatives: list[list[Test]] = [[]]
    while True:
        if scanner.keyword("or"):
            alternatives.append([])
        elif _sees_path(scanner):
            alternatives[-1].append(_test(scanner, vocabulary, variables))
            if len(alternatives[-1]) > _MOST_TESTS:
                scanner.fail(f"a condition has {_MOST_TESTS} tests at most between one `or` and the next")
        else:
            return Condition(tuple(tuple(tests) for tests in alternatives))


def condition_from_text(text: str, vocabulary: Vocabulary, file: str = "condition", line: int = 1) -> Condition:
    scanner = Scanner(text, file, line)
    condition = parse_condition(scanner, vocabulary)
    scanner.finish()
    return condition


def refuse_patterns(text: str) -> str:
    """A project's data may come from anyone, and a pattern could keep the engine busy for ever."""
    if re.search(r"~\s*/", text):
        raise KnowledgeError("a project's conditions cannot use a pattern (~)")
    return text


def parse_guard(scanner: Scanner, vocabulary: Vocabulary, variables: Collection[str] = ()) -> Condition:
    """An optional `if CONDITION`."""
    return parse_condition(scanner, vocabulary, variables) if scanner.keyword("if") else ALWAYS


def parse_bracketed(scanner: Scanner, vocabulary: Vocabulary) -> Condition:
    """An optional `[CONDITION]` that touches what stands before it."""
    if not scanner.touches("["):
        return ALWAYS
    condition = parse_condition(scanner, vocabulary)
    scanner.expect("]")
    return condition


def parse_assignments(
    scanner: Scanner, vocabulary: Vocabulary, variables: Collection[str] = ()
) -> tuple[Assignment, ...]:
    assignments = []
    while _sees_path(scanner):
        assignments.append(parse_assignment(scanner, vocabulary, variables))
    return tuple(assignments)


def parse_braced(scanner: Scanner, vocabulary: Vocabulary) -> tuple[Assignment, ...]:
    """An optional `{ASSIGNMENTS}` that touches what stands before it."""
    if not scanner.touches("{"):
        return ()
    assignments = parse_assignments(scanner, vocabulary)
    scanner.expect("}")
    return assignments


def parse_assignment(scanner: Scanner, vocabulary: Vocabulary, variables: Collection[str] = ()) -> Assignment:
    removes, start = scanner.take("!"), scanner.skip()
    path = parse_path(scanner, vocabulary, variables)
    if path.feature not in vocabulary.features and path.feature not in ("role", "concept"):
        scanner.fail("only a feature, the role or the concept can be set", start)
    if removes:
        return Assignment(path)
    only_if_unset = scanner.touches("?")
    if not scanner.touches("="):
        scanner.fail("expected = and a value")
    if scanner.touches("$"):
        return Assignment(path, source=parse_path(scanner, vocabulary, variables), only_if_unset=only_if_unset)
    return Assignment(path, _value(scanner, path, vocabulary), only_if_unset=only_if_unset)


def parse_path(scanner: Scanner, vocabulary: Vocabulary, variables: Collection[str] = ()) -> Path:
    start = scanner.skip()
    *steps, last = scanner.need(_PATH, "a feature or a role").split(".")
    if last in vocabulary.roles or last in STEPS or last in variables:
        steps, last = [*steps, last], ""
    elif not (last in vocabulary.features or last in PROPERTIES or last in vocabulary.conditions or last == "frame"):
        scanner.fail(f"no feature, role or condition is called {last}", start)
    for index, step in enumerate(steps):
        if step not in vocabulary.roles and step not in STEPS and (index or step not in variables):
            scanner.fail(f"no role is called {step}", start)
    path = Path(tuple(step for step in steps if step != "self"), last)
    if len(path.steps) > _MOST_STEPS or _fans(path.steps) > _MOST_FANS:
        scanner.fail(f"a path has {_MOST_STEPS} steps at most, and may spread out {_MOST_FANS} times", start)
    return path


def _fans(steps: Sequence[str]) -> int:
    """How often the path spreads out anew. Each time multiplies its cost by the size of the sentence."""
    fans, may_repeat_nodes = 0, True
    for step in steps:
        if step == "near":
            fans, may_repeat_nodes = fans + 1, True
        elif step in _GATHERING_STEPS:
            may_repeat_nodes = True
        elif step == "any" or (step not in STEPS and step.islower()):
            fans, may_repeat_nodes = fans + may_repeat_nodes, False
    return fans


def _sees_path(scanner: Scanner) -> bool:
    at = scanner.skip()
    return not scanner.sees_keyword(*_KEYWORDS) and (scanner.sees("!") or bool(_PATH.match(scanner.text, at)))


def _test(scanner: Scanner, vocabulary: Vocabulary, variables: Collection[str]) -> Test:
    negated = scanner.take("!")
    path = parse_path(scanner, vocabulary, variables)
    if path.feature in vocabulary.conditions:
        return Test(Path(path.steps), Operator.NAMED, negated, named=vocabulary.conditions[path.feature])
    negated ^= scanner.touches("!")
    if scanner.touches("~"):
        return Test(path, Operator.MATCHES, negated, pattern=scanner.pattern())
    if not scanner.touches("="):
        return Test(path, Operator.EXISTS, negated)
    if scanner.touches("$"):
        return Test(path, Operator.SAME, negated, other=parse_path(scanner, vocabulary, variables))
    values = {_value(scanner, path, vocabulary)}
    while scanner.touches("|"):
        values.add(_value(scanner, path, vocabulary))
    if path.feature == "frame":
        return Test(Path(path.steps), Operator.IS, negated, frozenset(f"+{value}" for value in values))
    return Test(path, Operator.IS, negated, frozenset(values))


def _value(scanner: Scanner, path: Path, vocabulary: Vocabulary) -> str:
    start = scanner.skip()
    if scanner.sees('"'):
        return scanner.quoted() if path.feature else f'"{scanner.quoted()}'
    value = scanner.need(_VALUE, "a value")
    allowed = sorted(vocabulary.roles) if path.feature == "role" else vocabulary.features.get(path.feature)
    if allowed and value not in allowed:
        scanner.fail(f"{path.feature} is one of {', '.join(allowed)}", start)
    if value.startswith("@") and value[1:] not in vocabulary.classes:
        scanner.fail(f"no class is called {value[1:]}", start)
    return value
