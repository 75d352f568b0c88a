"""Finds the few rules that could apply to a node, without running the conditions of the rest.

Each alternative of each condition is one bit. Five aspects of a node each rule some bits out, and what an aspect rules
out is worked out once for each value that it takes. An aspect is looked at only if a bit that is left asks about it.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Generic, TypeVar

from dragoman_engine.meaning.form import CONJUNCTION, Node
from dragoman_engine.meaning.paths import PROPERTIES, STEPS
from dragoman_kb.rules.conditions import Condition, Operator, Test

_Rule = TypeVar("_Rule")
_Key = TypeVar("_Key")
_Value = TypeVar("_Value")
_Demand = tuple[str, frozenset[str], bool]
"""A name, the values that are asked of it (none for any), and whether the test is negated."""
_Feature = tuple[str, str, dict[str, int]]
"""A name, its default, and the bits that each value leaves."""
_concept_of = PROPERTIES["concept"]
_MOST_ALTERNATIVES = 8
_MOST_REMEMBERED = 10_000


class Sieve(Generic[_Rule]):
    def __init__(
        self, rules: Sequence[tuple[_Rule, Condition]], defaults: Mapping[str, str], *, by_features: bool
    ) -> None:
        """`by_features` is for a caller that asks again whenever a feature has changed."""
        self._by_features = by_features
        self._owners: list[_Rule] = []
        self._kinds: dict[_Demand, int] = {}
        self._roles: dict[_Demand, int] = {}
        self._tags: dict[_Demand, int] = {}
        self._concepts: dict[_Demand, int] = {}
        self._features: dict[_Demand, int] = {}
        for rule, condition in rules:
            for tests in _flattened(condition):
                for test in tests:
                    self._note(test, 1 << len(self._owners))
                self._owners.append(rule)
        self._all = (1 << len(self._owners)) - 1
        self._ask_roles, self._ask_tags = _union(self._roles.values()), _union(self._tags.values())
        self._ask_concept = _union(self._concepts.values())
        self._named_tags = frozenset(tag for _, tags, _ in self._tags for tag in tags)
        self._ask_feature: dict[str, int] = {}
        for (name, _, _), bits in self._features.items():
            self._ask_feature[name] = self._ask_feature.get(name, 0) | bits
        self._by_kind: dict[tuple[str, str, str, bool], int] = {}
        self._by_roles: dict[tuple[str, ...], int] = {}
        self._by_tags: dict[frozenset[str], int] = {}
        self._by_concept: dict[str, int] = {}
        self._by_value: dict[str, _Feature] = {name: (name, defaults.get(name, ""), {}) for name in self._ask_feature}
        self._asked: dict[int, list[_Feature]] = {}
        self._survivors: dict[int, tuple[_Rule, ...]] = {}

    def __call__(self, node: Node) -> tuple[_Rule, ...]:
        kind = (node.pos, node.role, node.up.pos if node.up else "", node.referent is not None)
        left = self._by_kind.get(kind)
        if left is None:
            left = self._by_kind[kind] = self._left_by_kind(*kind)
        if not left:
            return ()
        if left & self._ask_tags and node.referent is None and node.pos != CONJUNCTION:
            by_tags = self._by_tags.get(node.tags)
            if by_tags is None:
                by_tags = self._by_tags[node.tags] = self._left_by_tags(node.tags & self._named_tags)
            left &= by_tags
        if left & self._ask_concept:
            concept = _concept_of(node)
            if concept not in self._by_concept:
                self._by_concept[concept] = self._left_by_concept(concept)
            left &= self._by_concept[concept]
        if left & self._ask_roles:
            roles = tuple([below.role for below in node.dependents]) if node.dependents else ()
            by_roles = self._by_roles.get(roles)
            if by_roles is None:
                by_roles = _remember(self._by_roles, roles, self._left_by_roles(roles))
            left &= by_roles
        if not left:
            return ()
        if self._features:
            left = self._left_by_features(node, left)
        survivors = self._survivors.get(left)
        if survivors is None:
            survivors = _remember(self._survivors, left, tuple(dict.fromkeys(self._owners_of(left))))
        return survivors

    def _note(self, test: Test, bit: int) -> None:
        steps, feature, table = test.path.steps, test.path.feature, None
        name, values, is_plain = feature, test.values, test.operator in (Operator.IS, Operator.EXISTS)
        if steps and steps[0] not in STEPS and steps[0].islower():
            is_absence = test.operator is Operator.EXISTS and len(steps) == 1 and not feature
            if test.operator is not Operator.SAME and (is_absence or not test.negated):
                table, name, values = self._roles, steps[0], frozenset()
        elif test.operator is Operator.IS and (steps, feature) in (
            ((), "pos"),
            ((), "role"),
            ((), "cat"),
            (("up",), "pos"),
        ):
            table, name = self._kinds, ".".join((*steps, feature))
        elif test.operator is Operator.IS and not steps and feature in ("", "lemma"):
            table, values = self._tags, frozenset(f'"{value}' for value in values) if feature else values
        elif steps[:1] == ("ref",) and test.operator is not Operator.SAME and not test.negated:
            table, name, values = self._kinds, "ref", frozenset(["yes"])
        elif test.operator is Operator.IS and not steps and feature == "concept" and self._by_features:
            table = self._concepts
        elif is_plain and not steps and feature and feature not in PROPERTIES and self._by_features:
            table = self._features
        if table is not None:
            table[name, values, test.negated] = table.get((name, values, test.negated), 0) | bit

    def _left_by_kind(self, pos: str, role: str, above: str, refers: bool) -> int:
        known = {"pos": pos, "role": role, "up.pos": above, "ref": "yes" if refers else ""}
        known |= {} if pos == CONJUNCTION else {"cat": pos}
        return self._without(
            [b for (n, values, negated), b in self._kinds.items() if n in known and (known[n] in values) == negated]
        )

    def _left_by_roles(self, roles: tuple[str, ...]) -> int:
        return self._without([bits for (name, _, negated), bits in self._roles.items() if (name in roles) == negated])

    def _left_by_concept(self, concept: str) -> int:
        return self._without([b for (_, names, negated), b in self._concepts.items() if (concept in names) == negated])

    def _left_by_tags(self, named: frozenset[str]) -> int:
        """Most words differ only in tags that no rule names, and share the answer."""
        if named not in self._by_tags:
            failing = [bits for (_, tags, negated), bits in self._tags.items() if tags.isdisjoint(named) != negated]
            self._by_tags[named] = self._without(failing)
        return self._by_tags[named]

    def _left_by_features(self, node: Node, left: int) -> int:
        asked = self._asked.get(left)
        if asked is None:
            asked = [self._by_value[name] for name, bits in self._ask_feature.items() if bits & left]
            _remember(self._asked, left, asked)
        features, attributes = node.features, node.attributes
        for name, default, by_value in asked:
            if name in features:
                value = features[name]
            elif name in attributes:
                continue
            else:
                value = default
            if value not in by_value:
                _remember(by_value, value, self._left_by_value(name, value, default))
            left &= by_value[value]
        return left

    def _left_by_value(self, feature: str, value: str, default: str) -> int:
        is_set = value not in ("", "no", default)
        return self._without(
            bits
            for (name, values, negated), bits in self._features.items()
            if name == feature and (value in values if values else is_set) == negated
        )

    def _without(self, masks: Iterable[int]) -> int:
        return self._all & ~_union(masks)

    def _owners_of(self, left: int) -> Iterator[_Rule]:
        while left:
            yield self._owners[(left & -left).bit_length() - 1]
            left &= left - 1


def _remember(memory: dict[_Key, _Value], key: _Key, value: _Value) -> _Value:
    if len(memory) > _MOST_REMEMBERED:
        memory.clear()
    memory[key] = value
    return value


def _union(masks: Iterable[int]) -> int:
    result = 0
    for mask in masks:
        result |= mask
    return result


def _flattened(condition: Condition) -> list[tuple[Test, ...]]:
    """The alternatives, with those of the named conditions in their place while they stay few."""
    result = []
    for tests in condition.alternatives:
        rows: list[tuple[Test, ...]] = [()]
        for test in tests:
            inner = _flattened(test.named) if test.named and not test.negated and not test.path.steps else [(test,)]
            if len(rows) * len(inner) <= _MOST_ALTERNATIVES:
                rows = [row + more for row in rows for more in inner]
        result += rows
    return result
