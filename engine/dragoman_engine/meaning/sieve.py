"""Finds the few rules that could apply to a node, without running the conditions of the rest.

Each alternative of each condition is one bit. Four aspects of a node each rule some bits out, and what an aspect rules
out is worked out once for each value that it takes.
"""

from collections.abc import Iterator, Mapping, Sequence
from typing import Generic, TypeVar

from dragoman_engine.meaning.form import CONJUNCTION, Node
from dragoman_engine.meaning.paths import PROPERTIES, STEPS
from dragoman_kb.rules.conditions import Condition, Operator, Test

_Rule = TypeVar("_Rule")
_Demand = tuple[str, frozenset[str], bool]
"""A name, the values that are asked of it (none for any), and whether the test is negated."""
_MOST_ALTERNATIVES = 8
_MOST_REMEMBERED = 20_000


class Sieve(Generic[_Rule]):
    def __init__(
        self, rules: Sequence[tuple[_Rule, Condition]], defaults: Mapping[str, str], *, by_features: bool
    ) -> None:
        """`by_features` is for a caller that asks again whenever a feature has changed."""
        self._defaults, self._by_features = defaults, by_features
        self._owners: list[_Rule] = []
        self._kinds: dict[_Demand, int] = {}
        self._roles: dict[_Demand, int] = {}
        self._tags: dict[_Demand, int] = {}
        self._features: dict[_Demand, int] = {}
        for rule, condition in rules:
            for tests in _flattened(condition):
                for test in tests:
                    self._note(test, 1 << len(self._owners))
                self._owners.append(rule)
        self._by_shape: dict[tuple[str, ...], int] = {}
        self._by_tags: dict[frozenset[str], int] = {}
        self._by_values: dict[tuple[object, ...], int] = {}
        self._survivors: dict[int, tuple[_Rule, ...]] = {}

    def __call__(self, node: Node) -> tuple[_Rule, ...]:
        shape = (node.pos, node.role, node.up.pos if node.up else "", *[below.role for below in node.dependents])
        out = self._by_shape.get(shape)
        if out is None:
            out = self._by_shape[shape] = self._ruled_out_by_shape(shape)
        if self._tags and node.referent is None and node.pos != CONJUNCTION:
            by_tags = self._by_tags.get(node.tags)
            if by_tags is None:
                failing = (
                    bits for (_, tags, negated), bits in self._tags.items() if tags.isdisjoint(node.tags) != negated
                )
                by_tags = self._by_tags[node.tags] = _union(failing)
            out |= by_tags
        if self._features:
            values = (*node.features.items(), *node.attributes)
            by_values = self._by_values.get(values)
            if by_values is None:
                by_values = self._by_values[values] = _union(self._ruled_out_by_features(node))
            out |= by_values
        survivors = self._survivors.get(out)
        if survivors is None:
            if len(self._survivors) > _MOST_REMEMBERED:
                for memory in (self._survivors, self._by_shape, self._by_values):
                    memory.clear()
            survivors = self._survivors[out] = tuple(dict.fromkeys(self._left(out)))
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
        elif is_plain and not steps and feature and feature not in PROPERTIES and self._by_features:
            table = self._features
        if table is not None:
            table[name, values, test.negated] = table.get((name, values, test.negated), 0) | bit

    def _ruled_out_by_shape(self, shape: tuple[str, ...]) -> int:
        pos, role, above, *roles = shape
        known = {"pos": pos, "role": role, "up.pos": above} | ({} if pos == CONJUNCTION else {"cat": pos})
        out = _union(
            b for (n, values, negated), b in self._kinds.items() if n in known and (known[n] in values) == negated
        )
        return out | _union(bits for (name, _, negated), bits in self._roles.items() if (name in roles) == negated)

    def _ruled_out_by_features(self, node: Node) -> Iterator[int]:
        for (name, values, negated), bits in self._features.items():
            if name in node.features or name not in node.attributes:
                default = self._defaults.get(name, "")
                value = node.features.get(name, default)
                if (value in values if values else value not in ("", "no", default)) == negated:
                    yield bits

    def _left(self, out: int) -> Iterator[_Rule]:
        left = ~out & ((1 << len(self._owners)) - 1)
        while left:
            yield self._owners[(left & -left).bit_length() - 1]
            left &= left - 1


def _union(masks: Iterator[int]) -> int:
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
