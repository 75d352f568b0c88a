"""The P-rules as an automaton that is built as far as the text needs it.

Unification runs once for each pair of a state and a signature. After that, the parser only looks the answer up.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from dragoman_engine.analysis.corners import LeftCorners
from dragoman_engine.meaning.form import PHRASE_ROLE
from dragoman_kb.rules.grammar import Grammar
from dragoman_kb.rules.phrases import Production, relevant_features

_Item = tuple[Production, int, int]
"""A production, the number of daughters that it has found, and the bits that they give the mother."""
Completion = tuple[Production, "Signature", float, int, tuple[int, ...]]
"""A production, its mother, its cost, its head, and the daughters that the head may govern."""


class Signature:
    """A category with its features. There is one object for each, so it is compared by identity."""

    __slots__ = ("bits", "category", "opening")

    def __init__(self, category: str, bits: int) -> None:
        self.category, self.bits = category, bits
        self.opening: Step | None = None


class State:
    """The productions that one row of daughters has begun."""

    __slots__ = ("beginnings", "corners", "steps", "wants")

    def __init__(self, items: Sequence[_Item], corners: LeftCorners) -> None:
        self.wants: dict[str, list[_Item]] = {}
        for item in items:
            for category in item[0].daughters[item[1]].categories:
                self.wants.setdefault(category, []).append(item)
        self.steps: dict[Signature, Step] = {}
        self.corners = [corners.of(category) for category in self.wants]
        """Each category that is wanted, with those of the words that can begin it."""
        self.beginnings = 0
        for _, beginnings in self.corners:
            self.beginnings |= beginnings


@dataclass(slots=True)
class Step:
    completions: tuple[Completion, ...]
    state: State | None


NO_STEP = Step((), None)


class Automaton:
    def __init__(self, grammar: Grammar) -> None:
        self._space = space = grammar.space
        relevant = relevant_features(grammar.productions, grammar.roots + grammar.pieces)
        self._projections = {category: space.keeping(features) for category, features in relevant.items()}
        self._signatures: dict[tuple[str, int], Signature] = {}
        self._states: dict[tuple[_Item, ...], State] = {}
        self.corners = LeftCorners(grammar.productions)
        self._start = State([(production, 0, space.anything) for production in grammar.productions], self.corners)
        self._completions: dict[tuple[Production, int], Completion] = {}
        self.size = 0

    def signature(self, category: str, bits: int) -> Signature:
        found = self._signatures.get((category, bits))
        if found is None:
            projection = self._projections.get(category)
            seen = projection(bits) if projection else self._space.anything
            found = self._signatures.setdefault((category, seen), Signature(category, seen))
            self._signatures[category, bits] = found
        return found

    def opening(self, signature: Signature) -> Step:
        signature.opening = self.step(self._start, signature)
        return signature.opening

    def step(self, state: State, signature: Signature) -> Step:
        anything, guards = self._space.anything, self._space.guards
        completions: list[Completion] = []
        items: list[_Item] = []
        for production, dot, gathered in state.wants.get(signature.category, ()):
            daughter = production.daughters[dot]
            bits = signature.bits & daughter.test
            if (bits + anything) & guards != guards:
                continue
            gathered &= daughter.passes(bits)
            if (gathered + anything) & guards != guards:
                continue
            if dot + 1 < len(production.daughters):
                items.append((production, dot + 1, gathered))
            else:
                completions.append(
                    self._completions.get((production, gathered)) or self._complete(production, gathered)
                )
        following = None
        if items:
            key = tuple(items)
            following = self._states.get(key) or self._states.setdefault(key, State(key, self.corners))
        self.size += 1
        step = state.steps[signature] = Step(tuple(completions), following) if completions or items else NO_STEP
        return step

    def _complete(self, production: Production, gathered: int) -> Completion:
        mother = self.signature(production.category, production.frees(gathered) & production.sets)
        governed = tuple(i for i in production.dependents if production.daughters[i].role == PHRASE_ROLE)
        completion = self._completions[production, gathered] = (
            production,
            mother,
            production.cost,
            production.head,
            governed,
        )
        return completion
