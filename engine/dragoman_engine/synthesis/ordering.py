"""Runs the order rules. Every dependent is written exactly once, whether a slot takes it or not."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from dragoman_engine.meaning.conditions import Conditions, Predicate
from dragoman_engine.meaning.form import SENTENCE, Node
from dragoman_engine.synthesis.inflecting import Inflector
from dragoman_engine.synthesis.words import Written
from dragoman_kb.errors import KnowledgeError
from dragoman_kb.rules import orders
from dragoman_kb.rules.orders import PHRASE, Item, Joint

_DEEPEST_CALL = 40


@dataclass(slots=True)
class _Row:
    """The words of one sentence so far."""

    used: list[str]
    words: list[Written] = field(default_factory=list)
    placed: set[Node] = field(default_factory=set)
    joint: Joint = Joint.SPACE
    rest: int | None = None
    depth: int = 0

    def add(self, word: Written) -> None:
        if word.text:
            word.joint = self.joint if self.joint is not Joint.SPACE else word.joint
            self.words.append(word)
            self.joint = Joint.SPACE


_Writer = Callable[[Node, _Row], None]


class Orderer:
    def __init__(self, conditions: Conditions) -> None:
        self._conditions, self._language = conditions, conditions.language
        self._inflector = Inflector(self._language)
        self._orders: dict[str, list[tuple[Predicate, _Writer]]] = {}

    def run(self, form: Node, used: list[str]) -> list[Written]:
        row = _Row(used)
        self._phrase(form, SENTENCE, row)
        return row.words

    def _phrase(self, node: Node, order: str, row: _Row) -> None:
        row.placed.add(node)
        outer_rest, outer_depth, row.rest, row.depth = row.rest, row.depth, None, 0
        if not self._call(order, node, row) and node.pos != SENTENCE and not self._call(PHRASE, node, row):
            row.rest = None
            for dependent in node.dependents:
                if dependent.start < node.start:
                    self._phrase(dependent, PHRASE, row)
            row.add(self._inflector.own_word(node, row.used))
        if left := [dependent for dependent in node.dependents if dependent not in row.placed]:
            at = len(row.words) if row.rest is None else row.rest
            later, row.words[at:] = row.words[at:], []
            for dependent in left:
                self._phrase(dependent, PHRASE, row)
            row.words += later
        row.rest, row.depth = outer_rest, outer_depth

    def _call(self, order: str, node: Node, row: _Row) -> bool:
        if order not in self._orders:
            templates = self._language.grammar.orders.get(order, ())
            self._orders[order] = [
                (self._conditions.predicate(t.condition), self._all(t.items, order)) for t in templates
            ]
        for holds, write in self._orders[order]:
            if holds(node):
                if row.depth > _DEEPEST_CALL:
                    raise KnowledgeError(f"the order rule {order} of {self._language.name} calls itself without end")
                row.used.append(f"order {order}")
                row.depth += 1
                write(node, row)
                row.depth -= 1
                return True
        return False

    def _all(self, items: Sequence[Item], order: str) -> _Writer:
        """Most templates and branches are never taken, so the writers are made at the first use."""
        writers: list[_Writer] = []

        def write(node: Node, row: _Row) -> None:
            if items and not writers:
                writers.extend([self._writer(item, order) for item in items])
            for writer in writers:
                writer(node, row)

        return write

    def _writer(self, item: Item, order: str) -> _Writer:
        origin = f"order {order}"
        match item:
            case orders.Literal(text):
                return lambda node, row: row.add(Written(text, node, origin))
            case orders.Sign(name):
                sign = self._language.grammar.declared.signs[name][0]
                return lambda node, row: row.add(Written(sign, node, origin))
            case orders.Attribute(path):
                read, is_own = self._conditions.value(path), not path.steps and path.feature in ("text", "lemma")
                return lambda n, row: row.add(Written(read(n).strip(), n, origin, is_own=is_own, verbatim=is_own))
            case orders.Inflected():
                return self._inflected(item)
            case orders.Slot():
                return self._slot(item, order)
            case orders.Group(items):
                return _group(self._all(items, order))
            case orders.Choice(condition, then, otherwise):
                holds, yes, no = (
                    self._conditions.predicate(condition),
                    self._all(then, order),
                    self._all(otherwise, order),
                )
                return lambda node, row: (yes if holds(node) else no)(node, row)
            case orders.Call(name, assignments):

                def call(node: Node, row: _Row) -> None:
                    self._conditions.assign(node, assignments)
                    self._call(name, node, row)

                return call
            case orders.Rest():
                return lambda _, row: setattr(row, "rest", len(row.words))
            case Joint():
                return lambda _, row: setattr(row, "joint", item)

    def _inflected(self, item: orders.Inflected) -> _Writer:
        entry = self._language.lexicon.function_word(item.word) if item.word else None

        def write(node: Node, row: _Row) -> None:
            features = node.features
            if item.assignments:
                node.features = features.copy()
                self._conditions.assign(node, item.assignments)
            inflector = self._inflector
            row.add(
                inflector.form(entry, node, node.features, row.used) if entry else inflector.own_word(node, row.used)
            )
            node.features = features

        return write

    def _slot(self, slot: orders.Slot, order: str) -> _Writer:
        follow, holds = self._conditions.follow(slot.steps), self._conditions.predicate(slot.condition)
        separate = self._all(slot.separator, order)

        def write(node: Node, row: _Row) -> None:
            filled = False
            for dependent in follow(node):
                if dependent not in row.placed and holds(dependent):
                    if filled:
                        separate(node, row)
                    self._conditions.assign(dependent, slot.assignments)
                    self._phrase(dependent, slot.order, row)
                    filled = True
                    if slot.only_one:
                        return

        return write


def _group(write: _Writer) -> _Writer:
    def write_if_filled(node: Node, row: _Row) -> None:
        words, placed, joint = len(row.words), len(row.placed), row.joint
        write(node, row)
        if len(row.placed) == placed:
            row.words[words:], row.joint = [], joint

    return write_if_filled
