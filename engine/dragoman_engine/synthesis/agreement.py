"""Runs the L-rules, which settle agreement and change no structure."""

from dragoman_engine.meaning.conditions import Conditions
from dragoman_engine.meaning.form import Node
from dragoman_engine.meaning.sieve import Sieve


class Agreements:
    def __init__(self, conditions: Conditions) -> None:
        stages = conditions.language.grammar.agreements
        self._assign = conditions.assign
        self._passes = [
            Sieve(
                [((conditions.predicate(rule.condition), rule), rule.condition) for rule in stages[number]],
                conditions.language.grammar.declared.meanings,
                by_features=False,
            )
            for number in sorted(stages)
        ]

    def run(self, form: Node, used: list[str]) -> None:
        nodes = form.walk()
        for candidates in self._passes:
            for node in nodes:
                for holds, rule in candidates(node):
                    if holds(node):
                        self._assign(node, rule.assignments)
                        used.append(rule.name)
