"""Runs the L-rules, which settle agreement and change no structure."""

from dragoman_engine.meaning.conditions import Conditions
from dragoman_engine.meaning.form import Node


class Agreements:
    def __init__(self, conditions: Conditions) -> None:
        stages = conditions.language.grammar.agreements
        self._assign = conditions.assign
        self._passes = [[(conditions.predicate(r.condition), r) for r in stages[number]] for number in sorted(stages)]

    def run(self, form: Node, used: list[str]) -> None:
        nodes = form.walk()
        for rules in self._passes:
            for node in nodes:
                for holds, rule in rules:
                    if holds(node):
                        self._assign(node, rule.assignments)
                        used.append(rule.name)
