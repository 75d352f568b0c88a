"""Order rules, the T-rules that put a node's word, its dependents and its function words in a row."""

import re
from dataclasses import dataclass
from enum import Enum

from dragoman_kb.rules.conditions import (
    Assignment,
    Condition,
    Path,
    Vocabulary,
    parse_braced,
    parse_bracketed,
    parse_condition,
    parse_path,
)
from dragoman_kb.rules.source import Scanner

PHRASE = "phrase"
"""The order rule that writes a dependent unless its slot names another."""
_SIGN = re.compile(r"%([a-z-]+)")


class Joint(Enum):
    SPACE = "space"
    CLOSE = "+"
    COMPOUND = "++"
    """No space, and the next word loses its capital."""


@dataclass(frozen=True, slots=True)
class Literal:
    text: str


@dataclass(frozen=True, slots=True)
class Sign:
    name: str


@dataclass(frozen=True, slots=True)
class Inflected:
    """The node's own word, or the function word `word`, in the form that the node's features ask for."""

    word: str
    assignments: tuple[Assignment, ...]


@dataclass(frozen=True, slots=True)
class Attribute:
    """The value of a feature or of an entry's attribute, as a word."""

    path: Path


@dataclass(frozen=True, slots=True)
class Call:
    order: str
    assignments: tuple[Assignment, ...]


@dataclass(frozen=True, slots=True)
class Slot:
    steps: tuple[str, ...]
    condition: Condition
    assignments: tuple[Assignment, ...]
    order: str
    only_one: bool
    separator: tuple["Item", ...]


@dataclass(frozen=True, slots=True)
class Group:
    """Written only if one of its slots is filled."""

    items: tuple["Item", ...]


@dataclass(frozen=True, slots=True)
class Choice:
    condition: Condition
    then: tuple["Item", ...]
    otherwise: tuple["Item", ...]


@dataclass(frozen=True, slots=True)
class Rest:
    """Where the dependents go that no slot takes."""


Item = Literal | Sign | Inflected | Attribute | Call | Slot | Group | Choice | Rest | Joint


@dataclass(frozen=True, slots=True)
class Template:
    condition: Condition
    items: tuple[Item, ...]


@dataclass(frozen=True, slots=True)
class OrderNames:
    vocabulary: Vocabulary
    orders: frozenset[str]
    signs: frozenset[str]


def parse_template(scanner: Scanner, names: OrderNames) -> Template:
    condition = parse_condition(scanner, names.vocabulary)
    scanner.expect("=>")
    return Template(condition, _items(scanner, names))


def _items(scanner: Scanner, names: OrderNames) -> tuple[Item, ...]:
    items = []
    while not (scanner.at_end() or scanner.sees(")") or scanner.sees("|")):
        with scanner.nested():
            items.append(_item(scanner, names))
    return tuple(items)


def _item(scanner: Scanner, names: OrderNames) -> Item:
    vocabulary = names.vocabulary
    for joint in (Joint.COMPOUND, Joint.CLOSE):
        if scanner.take(joint.value):
            return joint
    if scanner.take("..."):
        return Rest()
    if sign := scanner.match(_SIGN):
        return Sign(sign[1]) if sign[1] in names.signs else scanner.fail(f"no sign is called {sign[1]}", sign.start())
    if scanner.sees('"'):
        text = scanner.quoted()
        if not scanner.touches("."):
            return Literal(text)
        return Inflected(f"{text}.{scanner.name()}", parse_braced(scanner, vocabulary))
    if scanner.take("<"):
        return Call(_order(scanner, names), parse_braced(scanner, vocabulary))
    if scanner.take("("):
        group = Group(_items(scanner, names))
        scanner.expect(")")
        return group
    if scanner.take("["):
        condition = parse_condition(scanner, vocabulary)
        scanner.expect("](")
        choice = Choice(condition, _items(scanner, names), _items(scanner, names) if scanner.take("|") else ())
        scanner.expect(")")
        return choice
    path = parse_path(scanner, vocabulary)
    if path.feature:
        return Attribute(path)
    if not path.steps:
        return Inflected("", parse_braced(scanner, vocabulary))
    condition, assignments = parse_bracketed(scanner, vocabulary), parse_braced(scanner, vocabulary)
    order = _order(scanner, names) if scanner.touches("<") else PHRASE
    only_one = scanner.touches("!")
    with scanner.nested():
        separator = (_item(scanner, names),) if scanner.touches("/") else ()
    return Slot(path.steps, condition, assignments, order, only_one, separator)


def _order(scanner: Scanner, names: OrderNames) -> str:
    start, name = scanner.skip(), scanner.name()
    if name not in names.orders:
        scanner.fail(f"no order rule is called {name}", start)
    scanner.expect(">")
    return name
