"""M-rules: paradigms, the stems that they build on, and spelling changes."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from dragoman_kb.rules.conditions import Condition, Vocabulary, parse_condition, parse_guard
from dragoman_kb.rules.features import FeatureSpace
from dragoman_kb.rules.phrases import Features, parse_features
from dragoman_kb.rules.regex import Regex
from dragoman_kb.rules.source import Scanner, Statement


@dataclass(frozen=True, slots=True)
class Spelling:
    """The first pattern that is found in the text is replaced."""

    changes: tuple[tuple[Regex, str], ...]

    def __call__(self, text: str) -> str:
        for pattern, replacement in self.changes:
            if found := pattern.search(text):
                new = found.expand(replacement) if "\\" in replacement else replacement
                return text[: found.start()] + new + text[found.end() :]
        return text


@dataclass(frozen=True, slots=True)
class Term:
    """A stem, a literal, or terms in parentheses, with the spelling changes that apply to it."""

    stem: str
    literal: str
    inner: tuple["Term", ...]
    spellings: tuple[Spelling, ...]


@dataclass(frozen=True, slots=True)
class Stem:
    name: str
    terms: tuple[Term, ...]
    condition: Condition


@dataclass(frozen=True, slots=True, eq=False)
class Cell:
    """One form of a paradigm."""

    features: Features
    terms: tuple[Term, ...]
    condition: Condition


@dataclass(frozen=True, slots=True)
class Paradigm:
    name: str
    condition: Condition
    stems: tuple[Stem, ...]
    cells: tuple[Cell, ...]


def parse_spelling(statement: Statement) -> Spelling:
    changes = []
    for scanner in statement.lines:
        while not scanner.at_end():
            pattern = scanner.pattern()
            changes.append((pattern, parse_replacement(scanner, pattern)))
    return Spelling(tuple(changes))


def parse_replacement(scanner: Scanner, pattern: Regex) -> str:
    start, replacement = scanner.skip(), scanner.quoted()
    try:
        re.sub(pattern.source, replacement, "")
    except (re.error, IndexError) as error:
        scanner.fail(f"the replacement does not fit its pattern: {error}", start)
    return replacement


def parse_spellings(scanner: Scanner, spellings: Mapping[str, Spelling]) -> tuple[Spelling, ...]:
    """Any number of `~name`."""
    found = []
    while scanner.touches("~"):
        start, name = scanner.offset, scanner.name()
        found.append(spellings.get(name) or scanner.fail(f"no spelling is called {name}", start))
    return tuple(found)


def parse_paradigm(
    statement: Statement, vocabulary: Vocabulary, space: FeatureSpace, spellings: Mapping[str, Spelling]
) -> Paradigm:
    if not statement.lines:
        statement.header.fail("a paradigm starts with the condition on its words")
    first, *lines = statement.lines
    condition = parse_condition(first, vocabulary)
    stems: list[Stem] = []
    cells: list[Cell] = []

    def terms(scanner: Scanner) -> tuple[Term, ...]:
        found: list[Term] = []
        while not found or scanner.take("+"):
            stem = literal = ""
            inner: tuple[Term, ...] = ()
            if scanner.sees('"'):
                literal = scanner.quoted()
            elif scanner.take("("):
                with scanner.nested():
                    inner = terms(scanner)
                scanner.expect(")")
            elif (stem := scanner.name()) not in vocabulary.features and all(s.name != stem for s in stems):
                scanner.fail(f"no stem or attribute is called {stem}", scanner.offset - len(stem))
            found.append(Term(stem, literal, inner, parse_spellings(scanner, spellings)))
        return tuple(found)

    for scanner in lines:
        if scanner.take("["):
            cells.append(Cell(parse_features(scanner, space), terms(scanner), parse_guard(scanner, vocabulary)))
        else:
            name = scanner.name()
            scanner.expect("=")
            stems.append(Stem(name, terms(scanner), parse_guard(scanner, vocabulary)))
            vocabulary.features.setdefault(name, ())
    return Paradigm(statement.name, condition, tuple(stems), tuple(cells))
