"""Finds the few lexical rules that could hold for an entry. Most name a part of speech or a list of lemmas."""

from collections.abc import Sequence

from dragoman_kb.lexicon.entries import Entry
from dragoman_kb.rules.conditions import Operator, Test
from dragoman_kb.rules.words import LexicalRule


class LexicalRules:
    def __init__(self, rules: Sequence[LexicalRule]) -> None:
        self._rules = rules
        self._numbers: dict[tuple[str, str], list[int]] = {}
        for number, rule in enumerate(rules):
            for tests in rule.condition.alternatives:
                for demand in _demands(tests):
                    self._numbers.setdefault(demand, []).append(number)

    def candidates(self, entry: Entry) -> list[LexicalRule]:
        """In their order."""
        offers = (("", ""), ("pos", entry.pos), ("lemma", entry.lemma))
        return [self._rules[number] for number in sorted({n for offer in offers for n in self._numbers.get(offer, ())})]


def _demands(tests: Sequence[Test]) -> list[tuple[str, str]]:
    """An entry that passes the tests has one of these properties. Every entry has the empty one."""
    for name in ("lemma", "pos"):
        for test in tests:
            if test.operator is Operator.IS and test.path.feature == name and not (test.negated or test.path.steps):
                return [(name, value) for value in test.values]
    return [("", "")]
