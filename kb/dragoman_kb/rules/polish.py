"""Polish rules, which mend a row of written words: elision, contraction, order, a word too many or too few."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from dragoman_kb.rules.conditions import Condition, Vocabulary, parse_bracketed
from dragoman_kb.rules.morphology import Spelling, parse_spellings
from dragoman_kb.rules.regex import Regex
from dragoman_kb.rules.source import Scanner

_REFERENCE = re.compile(r"\$(\d)")


@dataclass(frozen=True, slots=True)
class WordTest:
    """A word by its text, and by a condition on the node that it was written for. With neither, any word."""

    texts: frozenset[str]
    pattern: Regex | None
    condition: Condition


@dataclass(frozen=True, slots=True)
class Output:
    """New text, or the matched word with that index."""

    text: str
    index: int | None
    spellings: tuple[Spelling, ...]
    closes_up: bool


@dataclass(frozen=True, slots=True)
class Polish:
    name: str
    tests: tuple[WordTest, ...]
    at_start: bool
    at_end: bool
    outputs: tuple[Output, ...]


def parse_polish(name: str, scanner: Scanner, vocabulary: Vocabulary, spellings: Mapping[str, Spelling]) -> Polish:
    at_start, at_end = scanner.take("^"), False
    tests: list[WordTest] = []
    while not tests or not ((at_end := scanner.take("$")) or scanner.sees("=>")):
        texts: list[str] = []
        pattern = scanner.pattern() if scanner.sees("/") else None
        if not pattern and not scanner.take("_"):
            while not texts or scanner.touches("|"):
                texts.append(scanner.quoted())
        tests.append(WordTest(frozenset(texts), pattern, parse_bracketed(scanner, vocabulary)))
    scanner.expect("=>")
    outputs = []
    while not scanner.at_end():
        closes_up = scanner.take("+")
        if reference := scanner.match(_REFERENCE):
            if not 1 <= int(reference[1]) <= len(tests):
                scanner.fail("the rule matches no word with this number", reference.start())
            outputs.append(Output("", int(reference[1]) - 1, parse_spellings(scanner, spellings), closes_up))
        else:
            outputs.append(Output(scanner.quoted(), None, (), closes_up))
    return Polish(name, tuple(tests), at_start, at_end, tuple(outputs))
