"""Finds what each pronoun stands for, in its own sentence or in the one before."""

from collections.abc import Iterator

from dragoman_engine.meaning.conditions import Conditions
from dragoman_engine.meaning.form import ITEM, Node

_RELATIVE_CLAUSE = "rel"
_EARLIER_SENTENCE = 2.0
_LATER_WORD = 4.0
_PER_CHARACTER = 0.005
_CLOSE_CALL = 0.6


class Referents:
    def __init__(self, conditions: Conditions) -> None:
        grammar = conditions.language.grammar
        options = grammar.declared.options
        self._anaphors, self._relatives = (frozenset(options.get(name, ())) for name in ("anaphors", "relatives"))
        self._agreeing, self._defaults = options.get("agreeing", ()), grammar.declared.meanings
        self._can_be_referent = conditions.written("referable")
        self._salience = [(conditions.predicate(weight.condition), weight.cost) for weight in grammar.salience]

    def resolve(self, form: Node) -> list[Node]:
        """Gives the pronouns whose referent is missing or in doubt."""
        unclear = []
        for node in sorted(form.walk(), key=lambda node: node.start):
            if not self._relatives.isdisjoint(node.tags):
                node.referent = _antecedent(node)
            elif not self._anaphors.isdisjoint(node.tags):
                ranked = self.ranked(node, form)
                if ranked:
                    node.referent = ranked[0][1]
                rivals = [other for cost, other in ranked if cost < ranked[0][0] + _CLOSE_CALL]
                if len({other.predicate for other in rivals}) != 1:
                    unclear.append(node)
        return unclear

    def ranked(self, pronoun: Node, form: Node) -> list[tuple[float, Node]]:
        """The nouns that it can stand for, each with its cost, from the likeliest on."""
        return sorted(self._candidates(pronoun, form), key=lambda pair: pair[0])

    def _candidates(self, pronoun: Node, form: Node) -> Iterator[tuple[float, Node]]:
        for sentence in filter(None, (form, form.referent)):
            for node in sentence.walk():
                noun = node.referent if node.up is not None and node.referent is not None else node
                if node is pronoun or not self._can_be_referent(noun) or not self._agrees(pronoun, noun):
                    continue
                cost = sum(cost for holds, cost in self._salience if holds(node))
                if sentence is not form:
                    yield cost + _EARLIER_SENTENCE, noun
                elif not (node.up is pronoun.up and node.role != ITEM) and pronoun not in node.walk():
                    distance = pronoun.start - node.start
                    yield cost + _PER_CHARACTER * abs(distance) + _LATER_WORD * (distance < 0), noun

    def _agrees(self, pronoun: Node, noun: Node) -> bool:
        for name in self._agreeing:
            own, other = (node.get(name) or self._defaults.get(name) for node in (pronoun, noun))
            if own and other and own != other and name not in pronoun.loose | noun.loose:
                return False
        return True


def _antecedent(node: Node) -> Node | None:
    while node.up is not None and node.role != _RELATIVE_CLAUSE:
        node = node.up
    return node.up
