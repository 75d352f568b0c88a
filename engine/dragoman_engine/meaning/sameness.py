"""Whether two forms of the interlingua say the same."""

from collections.abc import Sequence

from dragoman_engine.meaning.conditions import Conditions, Predicate
from dragoman_engine.meaning.form import PREPOSITION, Node
from dragoman_engine.meaning.rewriting import Passes
from dragoman_kb.lexicon.entries import base_of


class Sameness:
    """Sameness as far as one language can tell: what it declares that it does not mark is left out."""

    def __init__(self, conditions: Conditions) -> None:
        grammar = conditions.language.grammar
        self._defaults = grammar.declared.meanings
        self._blurring = Passes(grammar.blurring, conditions)
        self._unmarked: dict[str, list[tuple[frozenset[str], Predicate]]] = {}
        for rule in grammar.unmarked:
            self._unmarked.setdefault(rule.feature, []).append((rule.values, conditions.predicate(rule.condition)))

    def difference(self, meant: Node, read: Node) -> str:
        """The first thing that differs, in words. Empty if nothing does."""
        meant, read = meant.copy(), read.copy()
        for form in (meant, read):
            self._blurring.run(form, [])
        return self._compare(meant, read)

    def _compare(self, meant: Node, read: Node) -> str:
        if not _same_predicate(meant, read):
            return f"{meant.predicate} was read as {read.predicate}"
        for name in sorted(meant.features.keys() | read.features.keys()):
            values = [node.features.get(name, self._defaults.get(name, "")) for node in (meant, read)]
            if values[0] != values[1] and name not in read.loose and not self._is_unmarked(name, values, meant):
                return f"{name}={values[0]} of {meant.predicate} was read as {values[1]}"
        unmatched = list(read.dependents)
        for dependent in meant.dependents:
            reasons = []
            for candidate in unmatched:
                if candidate.role == dependent.role:
                    reasons.append(self._compare(dependent, candidate))
                    if not reasons[-1]:
                        unmatched.remove(candidate)
                        break
            else:
                return reasons[0] if reasons else f"{meant.predicate} lost its {dependent.role} {dependent.predicate}"
        return f"{meant.predicate} gained the {unmatched[0].role} {unmatched[0].predicate}" if unmatched else ""

    def _is_unmarked(self, feature: str, values: Sequence[str], node: Node) -> bool:
        rules = self._unmarked.get(feature, ())
        return any((not merged or merged.issuperset(values)) and holds(node) for merged, holds in rules)


def _same_predicate(meant: Node, read: Node) -> bool:
    if meant.concept and read.concept:
        if meant.concept == read.concept or meant.concept in read.senses:
            return True
        return meant.pos == read.pos == PREPOSITION and base_of(meant.concept) == base_of(read.concept)
    spellings = {"".join(text.split()) for text in (meant.text, meant.features.get("roman", meant.text))}
    return "".join(read.text.split()) in spellings and bool(meant.text or meant.pos == read.pos)
