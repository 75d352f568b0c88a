"""Compiles a language's statements into a grammar, and verifies that every name in them leads somewhere."""

import re
from collections.abc import Iterable

from dragoman_kb.cache.folder import key_of
from dragoman_kb.rules import declarations
from dragoman_kb.rules.conditions import parse_condition, parse_guard
from dragoman_kb.rules.grammar import Grammar, OwnCell, Unmarked, Weight
from dragoman_kb.rules.morphology import Spelling, parse_paradigm, parse_spelling
from dragoman_kb.rules.orders import OrderNames, parse_template
from dragoman_kb.rules.phrases import (
    CONCEPT,
    Meaning,
    bits_of,
    parse_category,
    parse_features,
    parse_goal,
    parse_meaning,
    parse_productions,
)
from dragoman_kb.rules.polish import parse_polish
from dragoman_kb.rules.source import Scanner, Statement
from dragoman_kb.rules.trees import Equivalence, parse_agreement, parse_equivalence, parse_rewrite
from dragoman_kb.rules.words import Method, parse_lexical, parse_shape, parse_split

EXEMPLIFIED = frozenset(
    {"rule", "root", "read", "write", "transfer", "agree", "order", "polish", "split", "guess", "entity", "paradigm"}
    | {"recast"}
)
_REPLACEABLE = EXEMPLIFIED | {
    "piece",
    "blur",
    "spelling",
    "condition",
    "cell",
    "lexical",
    "sense",
    "salience",
    "doubt",
    "rewrite",
}
_EARLY = ("spelling", "condition", "paradigm")
_LEXICAL = declarations.KEYWORDS | {*_EARLY, "lexical", "compound", "cell", "word"}
_RECAST_STAGE = 1
_CELL_TEXT = re.compile(r"(?s).+?(?=\s=>|$)")
_TAG = re.compile(r"[\w-]+|\$")


def compile_grammar(statements: Iterable[Statement]) -> Grammar:
    ordered = _with_replacements(statements)
    grammar = Grammar(declarations.declare(ordered))
    rules = [statement for statement in ordered if statement.keyword not in declarations.KEYWORDS]
    compiler = _Compiler(grammar, frozenset(rule.name for rule in rules if rule.keyword == "order"))
    for statement in sorted(rules, key=lambda s: _EARLY.index(s.keyword) if s.keyword in _EARLY else len(_EARLY)):
        compiler.add(statement)
    compiler.verify_categories()
    lexical = (statement.text for statement in ordered if statement.keyword in _LEXICAL)
    grammar.lexical_key = key_of((*lexical, *grammar.literals))
    return grammar


def _with_replacements(statements: Iterable[Statement]) -> list[Statement]:
    """A rule replaces one of the same name from another file, so that a language can differ from its kin."""
    kept: dict[object, Statement] = {}
    for statement in statements:
        key = (statement.keyword, statement.name) if statement.keyword in _REPLACEABLE else object()
        if key in kept and kept[key].header.file == statement.header.file:
            statement.header.fail(f"line {kept[key].header.line} already has a {statement.keyword} of this name")
        kept[key] = statement
    return list(kept.values())


class _Compiler:
    def __init__(self, grammar: Grammar, orders: frozenset[str]) -> None:
        self._grammar = grammar
        self._names = OrderNames(grammar.vocabulary, orders, frozenset(grammar.declared.signs))
        self._spellings: dict[str, Spelling] = {}
        self._wanted: dict[str, Scanner] = {}

    def add(self, statement: Statement) -> None:
        grammar = self._grammar
        if statement.keyword in EXEMPLIFIED and statement.lines:
            rule = f"{statement.keyword} {statement.name}"
            grammar.examples[rule] = (*grammar.examples.get(rule, ()), *statement.examples)
        if statement.keyword == "spelling":
            self._spellings[statement.name] = parse_spelling(statement)
        elif statement.keyword == "paradigm":
            grammar.paradigms.append(parse_paradigm(statement, grammar.vocabulary, grammar.space, self._spellings))
        else:
            if statement.keyword == "order":
                grammar.orders[statement.name] = []
            for line in statement.lines:
                if not (self._add_analysis(statement, line) or self._add_synthesis(statement, line)):
                    self._add_knowledge(statement, line)
        for line in statement.lines:
            line.finish()

    def verify_categories(self) -> None:
        grammar = self._grammar
        made = {cell.pos.capitalize() for cell in grammar.cells}
        made |= {"Noun", "Verb", "Adj", "Adv", "Label", "Name", "Phrase", "Number", "Measure", "Part"}
        made |= {rule.category for rule in grammar.productions} | {rule.category for rule in grammar.lexical}
        made |= {shape.category for shape in grammar.guesses + grammar.entities}
        made |= {"Prep", "Conj", "Sub", "Det", "Pron", "Numeral"}
        for category, line in self._wanted.items():
            if category not in made and not category.startswith('"'):
                line.fail(f"no word or rule has the category {category}", line.text.find(category))

    def _add_analysis(self, statement: Statement, line: Scanner) -> bool:
        grammar, name = self._grammar, f"{statement.keyword} {statement.name}"
        vocabulary, space = grammar.vocabulary, grammar.space
        match statement.keyword:
            case "lexical":
                grammar.lexical.append(parse_lexical(line, vocabulary, space))
            case "split":
                grammar.splits.append(parse_split(name, line))
            case "guess":
                grammar.guesses.append(parse_shape(name, line, vocabulary, space, Method.GUESSED))
            case "entity":
                grammar.entities.append(parse_shape(name, line, vocabulary, space, Method.VERBATIM))
            case "compound":
                line.expect("[")
                grammar.compound = parse_features(line, space)
            case "tag":
                category, features = parse_category(line, space)
                grammar.tags.append((statement.name, category, bits_of(features, space)))
            case "after":
                while not line.at_end():
                    following = line.need(_TAG, "a tag")
                    grammar.transitions[statement.name, following] = line.number()
            case "rule":
                productions = list(parse_productions(name, line, vocabulary, space))
                grammar.productions += productions
                self._wanted |= {c: line for daughter in productions[0].daughters for c in daughter.categories}
            case "root" | "piece":
                goal = parse_goal(name, line, vocabulary, space)
                (grammar.roots if statement.keyword == "root" else grammar.pieces).append(goal)
                self._wanted |= dict.fromkeys(goal.categories, line)
            case "read":
                grammar.reading.setdefault(statement.stage, []).append(parse_rewrite(name, line, vocabulary))
            case _:
                return False
        return True

    def _add_synthesis(self, statement: Statement, line: Scanner) -> bool:
        grammar, name = self._grammar, f"{statement.keyword} {statement.name}"
        vocabulary = grammar.vocabulary
        match statement.keyword:
            case "write":
                grammar.writing.setdefault(statement.stage, []).append(parse_rewrite(name, line, vocabulary))
            case "agree":
                grammar.agreements.setdefault(statement.stage, []).append(parse_agreement(name, line, vocabulary))
            case "order":
                grammar.orders[statement.name].append(parse_template(line, self._names))
            case "polish":
                grammar.polish.append(parse_polish(name, line, vocabulary, self._spellings))
            case _:
                return False
        return True

    def _add_knowledge(self, statement: Statement, line: Scanner) -> None:
        grammar, name = self._grammar, statement.name
        vocabulary = grammar.vocabulary
        match statement.keyword:
            case "examples":
                rule = f"{name} {line.word()}"
                grammar.examples[rule] = (*grammar.examples.get(rule, ()), line.rest())
            case "condition":
                vocabulary.conditions[name] = parse_condition(line, vocabulary)
            case "cell" if CONCEPT.fullmatch(name):
                grammar.cells.append(
                    OwnCell(name, name.rpartition(".")[2], line.rest(), Meaning(), line.file, line.line)
                )
            case "word":
                text, meaning = line.need(_CELL_TEXT, "a word"), parse_meaning(line, vocabulary, grammar.space)
                grammar.cells.append(OwnCell("", name, " ".join(text.split()), meaning, line.file, line.line))
            case "transfer":
                grammar.equivalences.append(parse_equivalence(f"transfer {name}", line, vocabulary))
            case "blur":
                grammar.blurring.setdefault(statement.stage, []).append(parse_rewrite(f"blur {name}", line, vocabulary))
            case "recast":
                rewrite = parse_rewrite(f"recast {name}", line, vocabulary)
                grammar.equivalences.append(Equivalence(None, rewrite))
                grammar.blurring.setdefault(_RECAST_STAGE, []).append(rewrite)
            case "rewrite":
                rewrite = parse_rewrite(f"rewrite {name}", line, vocabulary)
                grammar.rewrites.setdefault(name, []).append((line.quoted(), rewrite))
            case "sense":
                grammar.senses.append(Weight(parse_condition(line, vocabulary), line.cost()))
            case "salience":
                grammar.salience.append(Weight(parse_condition(line, vocabulary), line.cost()))
            case "doubt":
                grammar.doubts.append((parse_condition(line, vocabulary), line.quoted()))
            case "unmarked" if name in grammar.declared.meanings:
                values: set[str] = set()
                while not line.at_end() and not line.sees_keyword("if"):
                    values.add(line.word())
                grammar.unmarked.append(Unmarked(name, frozenset(values - {"all"}), parse_guard(line, vocabulary)))
            case _:
                statement.header.fail(f"no statement has the form `{statement.keyword} {name}:`")
