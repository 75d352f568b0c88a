"""Turns conditions and assignments into functions of a node, once for each language."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from operator import setitem

from dragoman_engine.meaning.arguments import ARGUMENTS, arguments
from dragoman_engine.meaning.form import Node
from dragoman_engine.meaning.paths import PROPERTIES, STEPS, Step, governor_has_tag, has_tag, other_has_tag
from dragoman_engine.meaning.terms import Terms
from dragoman_kb.language import Language
from dragoman_kb.rules.conditions import Assignment, Condition, Operator, Path, Test, condition_from_text

Predicate = Callable[[Node], bool]
Action = Callable[[Node], None]


def _always(_: Node) -> bool:
    return True


def _never(_: Node) -> bool:
    return False


class Conditions:
    def __init__(self, language: Language) -> None:
        self.language = language
        self.bindings: dict[str, Node] = {}
        """The variables of the tree pattern that is being matched."""
        self._defaults = language.grammar.declared.meanings
        self._terms = Terms(language.lexicon)
        self._written: dict[str, Predicate] = {}
        self._named: dict[int, tuple[Condition, Predicate]] = {}
        self._actions: dict[int, Action] = {}

    def written(self, text: str) -> Predicate:
        """A condition as the lexicon writes it. It sees understood arguments, and the head noun of a term."""
        if text not in self._written:
            condition = condition_from_text(text, self.language.grammar.vocabulary)
            self._written[text] = self.predicate(condition, understood=True)
        return self._written[text]

    def named(self, name: str) -> Predicate:
        """A condition that a language need not have. It then holds nowhere."""
        return self.written(name) if name in self.language.grammar.vocabulary.conditions else _never

    def predicate(self, condition: Condition, *, understood: bool = False) -> Predicate:
        alternatives = [
            _all_of([self._test(test, understood) for test in sorted(tests, key=_effort)])
            for tests in condition.alternatives
        ]
        return _any_of(alternatives)

    def assign(self, node: Node, assignments: Sequence[Assignment]) -> None:
        for assignment in assignments:
            action = self._actions.get(id(assignment))
            if action is None:
                action = self._actions[id(assignment)] = self._action(assignment)
            action(node)

    def follow(self, steps: Sequence[str]) -> Step:
        if not steps:
            return lambda node: (node,)
        first = self._step(steps[0])
        if len(steps) == 1:
            return first
        rest = self.follow(steps[1:])
        return lambda node: [found for between in first(node) for found in rest(between)]

    def value(self, path: Path) -> Callable[[Node], str]:
        """The first value that the path leads to."""
        read = self._reader(path.feature)
        if not path.steps:
            return read
        follow = self.follow(path.steps)
        return lambda node: next(filter(None, map(read, follow(node))), "")

    def put(self, node: Node, feature: str, value: str) -> None:
        if feature == "role":
            node.role = value or node.role
        elif feature == "concept":
            if value:
                node.set_concept(value, self.language.lexicon.tags(value))
        elif value:
            node.features[feature] = value
        else:
            node.features.pop(feature, None)

    def _action(self, assignment: Assignment) -> Action:
        feature, constant, only_if_unset = assignment.path.feature, assignment.value, assignment.only_if_unset
        follow, source = self.follow(assignment.path.steps), assignment.source and self.value(assignment.source)

        if constant and not (source or only_if_unset or assignment.path.steps or feature in ("role", "concept")):
            return lambda node: setitem(node.features, feature, constant)

        def act(node: Node) -> None:
            value = source(node) if source else constant
            if value or not source:
                for target in follow(node):
                    if not (only_if_unset and target.get(feature)):
                        self.put(target, feature, value)

        return act

    def _step(self, name: str) -> Step:
        if name[0].isupper():
            return lambda _: (self.bindings[name],) if name in self.bindings else ()
        return STEPS.get(name) or (lambda node: [found for found in node.dependents if found.role == name])

    def _reader(self, feature: str) -> Callable[[Node], str]:
        default = self._defaults.get(feature, "")
        return PROPERTIES.get(feature) or (lambda n: n.features.get(feature) or n.attributes.get(feature, default))

    def _test(self, test: Test, understood: bool) -> Predicate:
        is_lexical = understood and bool(test.values) and not test.path.feature
        if test.negated and (fails := self._negated_here(test)):
            return fails
        holds = self._lexical(test) if is_lexical else self._positive(test)
        return (lambda node: not holds(node)) if test.negated else holds

    def _negated_here(self, test: Test) -> Predicate | None:
        """The commonest negations, those of a node's own feature, in one call."""
        feature, values = test.path.feature, test.values
        if test.path.steps or not feature or feature in PROPERTIES:
            return None
        default = self._defaults.get(feature, "")
        if test.operator is Operator.EXISTS:
            unset = frozenset(("", "no", default))
            return lambda node: (node.features.get(feature) or node.attributes.get(feature, default)) in unset
        if test.operator is Operator.IS:
            return lambda node: (node.features.get(feature) or node.attributes.get(feature, default)) not in values
        return None

    def _lexical(self, test: Test) -> Predicate:
        steps, tags = test.path.steps, test.values | self._terms.with_heads(test.values)
        if len(steps) == 1 and steps[0] in ARGUMENTS:
            return lambda node: any(has_tag(found, tags) for found in arguments(node, steps[0]))
        return self._positive(replace(test, values=tags))

    def _positive(self, test: Test) -> Predicate:
        steps, tags = test.path.steps, test.values
        if test.other is not None:
            left, right = self.value(test.path), self.value(test.other)
            return lambda node: left(node) == right(node)
        if test.operator is Operator.IS and not test.path.feature and steps[-1:] == ("up",):
            return self._somewhere(steps[:-1], lambda node: governor_has_tag(node, tags))
        if test.operator is Operator.IS and not test.path.feature and tags and steps == ("near",):
            return lambda node: other_has_tag(node, tags)
        return self._somewhere(steps, self._here(test))

    def _here(self, test: Test) -> Predicate:
        feature, values, pattern = test.path.feature, test.values, test.pattern
        if test.named is not None:
            return self._shared(test.named)
        if not feature and pattern is None:
            return (lambda node: has_tag(node, values)) if values else _always
        read = self._reader(feature or "text")
        if pattern is not None:
            return lambda node: pattern.search(read(node)) is not None
        default = self._defaults.get(feature, "")
        if test.operator is Operator.EXISTS:
            unset = frozenset(("", "no", default))
            if feature in PROPERTIES:
                return lambda node: read(node) not in unset
            return lambda node: (node.features.get(feature) or node.attributes.get(feature, default)) not in unset
        if feature == "pos":
            return lambda node: node.pos in values
        if feature == "role":
            return lambda node: node.role in values
        if feature == "concept":
            return lambda node: (node.concept or (node.entry.concept.id if node.entry else "")) in values
        if feature in PROPERTIES:
            return lambda node: read(node) in values
        return lambda node: (node.features.get(feature) or node.attributes.get(feature, default)) in values

    def _shared(self, named: Condition) -> Predicate:
        """A named condition is compiled once, however many rules use it."""
        if id(named) not in self._named:
            self._named[id(named)] = named, self.predicate(named)
        return self._named[id(named)][1]

    def _somewhere(self, steps: Sequence[str], holds: Predicate) -> Predicate:
        if not steps:
            return holds
        name, rest = steps[0], self._somewhere(steps[1:], holds)
        if name == "up":
            return lambda node: node.up is not None and rest(node.up)
        if name == "sentence":
            return lambda node: rest(node.top())
        if name in STEPS or name[0].isupper():
            step = self._step(name)
            return lambda node: any(map(rest, step(node)))

        def in_role(node: Node) -> bool:
            for dependent in node.dependents:  # noqa: SIM110
                if dependent.role == name and rest(dependent):
                    return True
            return False

        return in_role


def _effort(test: Test) -> int:
    """The tests of a node itself run before those that visit others."""
    return len(test.path.steps) + (test.named is not None) + 2 * ("near" in test.path.steps)


def _all_of(tests: Sequence[Predicate]) -> Predicate:
    if len(tests) <= 1:
        return tests[0] if tests else _always
    first, second = tests[:2]
    if len(tests) == 2:
        return lambda node: first(node) and second(node)
    rest = _all_of(tests[2:])
    return lambda node: first(node) and second(node) and rest(node)


def _any_of(alternatives: Sequence[Predicate]) -> Predicate:
    if len(alternatives) == 1:
        return alternatives[0]

    def any_holds(node: Node) -> bool:
        for holds in alternatives:  # noqa: SIM110 (a generator costs more than the tests do)
            if holds(node):
                return True
        return False

    return any_holds
