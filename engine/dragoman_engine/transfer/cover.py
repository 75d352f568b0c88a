"""Structural transfer: covers a form with the halves of two-way rules, the most specific first.

A predicate that a rule has written is never matched again. The way into the interlingua goes from the leaves up and
the way out from the root down, so that each undoes the other when several structural changes meet.
"""

from collections.abc import Iterable

from dragoman_engine.meaning.conditions import Conditions
from dragoman_engine.meaning.form import Node
from dragoman_engine.meaning.rewriting import Bindings, Rule, RuleSet
from dragoman_kb.rules.trees import Rewrite

_MOST_RULES_AT_A_NODE = 12
_MOST_GROWTH = 8
"""A lesson can build a node that it matches again, without end."""


class Cover:
    def __init__(self, halves: Iterable[Rewrite | None], conditions: Conditions) -> None:
        self._rules = RuleSet(sorted(filter(None, halves), key=lambda half: -half.specificity), conditions)

    def first_match(self, node: Node, spent: Iterable[tuple[Rule, Node]] = ()) -> tuple[Rule, Bindings] | None:
        for rule in self._rules.candidates(node):
            if rule.may_match(node) and (rule, node) not in spent and (bindings := next(rule.matches(node), None)):
                return rule, bindings
        return None

    def upward(self, form: Node, used: list[str]) -> None:
        for node in reversed(form.walk()[1:]):
            pending, spent = [node], set[tuple[Rule, Node]]()
            while pending:
                current = pending.pop()
                if current.up is not None and (result := self._apply(current, spent, used)):
                    pending += (current, result) if result is not current else (current,)

    def downward(self, form: Node, used: list[str]) -> None:
        pending, spent = list(form.dependents), dict[Node, set[tuple[Rule, Node]]]()
        most = _MOST_GROWTH * len(form.walk())
        while pending and len(spent) < most:
            node = pending.pop()
            here = spent.setdefault(node, set())
            while result := self._apply(node, here, used):
                node = result
            pending += node.dependents

    def _apply(self, node: Node, spent: set[tuple[Rule, Node]], used: list[str]) -> Node | None:
        found = self.first_match(node, spent) if len(spent) < _MOST_RULES_AT_A_NODE else None
        if found is None:
            return None
        rule, bindings = found
        spent.add((rule, node))
        used.append(rule.name)
        return rule.apply(node, bindings, cover=True)
