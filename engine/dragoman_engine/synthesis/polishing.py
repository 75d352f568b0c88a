"""Runs the polish rules over a row of written words."""

from collections.abc import Sequence
from dataclasses import replace

from dragoman_engine.meaning.conditions import Conditions, Predicate
from dragoman_engine.synthesis.words import Written
from dragoman_kb.rules.orders import Joint
from dragoman_kb.rules.polish import Polish


class Polisher:
    def __init__(self, rules: Sequence[Polish], conditions: Conditions) -> None:
        self._rules = [
            (
                rule,
                [conditions.predicate(test.condition) for test in rule.tests],
                [test.texts for test in rule.tests if test.texts],
            )
            for rule in rules
        ]

    def run(self, words: list[Written], used: list[str]) -> list[Written]:
        """Each rule goes over the row once, from left to right."""
        texts = {word.text for word in words}
        for rule, conditions, needed in self._rules:
            if any(map(texts.isdisjoint, needed)):
                continue
            at, size, first = 0, len(rule.tests), rule.tests[0].texts
            while at + size <= len(words):
                if (not first or words[at].text in first) and _matches(rule, conditions, words, at):
                    result = _result(rule, words[at : at + size])
                    words[at : at + size] = result
                    texts.update(word.text for word in result)
                    used.append(rule.name)
                    at += max(0, len(result) - size) + (len(result) >= size)
                else:
                    at += 1
        return words


def _matches(rule: Polish, conditions: Sequence[Predicate], words: list[Written], at: int) -> bool:
    for test, holds, word in zip(rule.tests, conditions, words[at : at + len(conditions)], strict=True):
        if (test.texts and word.text not in test.texts) or (test.pattern and not test.pattern.fullmatch(word.text)):
            return False
        if not holds(word.node):
            return False
    return not (rule.at_start and at) and not (rule.at_end and at + len(rule.tests) < len(words))


def _result(rule: Polish, matched: list[Written]) -> list[Written]:
    """New text takes over the link of the first word that the rule does not keep."""
    kept = {output.index for output in rule.outputs}
    replaced = next((word for index, word in enumerate(matched) if index not in kept), matched[0])
    result: list[Written] = []
    for output in rule.outputs:
        if output.index is None:
            word = Written(output.text, replaced.node, rule.name, joint=Joint.SPACE if result else matched[0].joint)
        else:
            word = replace(matched[output.index])
            for spelling in output.spellings:
                word.text = spelling(word.text)
        word.joint = Joint.CLOSE if output.closes_up else word.joint
        result.append(word)
    return result
