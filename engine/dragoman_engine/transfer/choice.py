"""Chooses the target word for a concept, among the choices of its cell."""

from dragoman_engine.meaning.conditions import Conditions
from dragoman_engine.meaning.form import Node
from dragoman_kb.lexicon.entries import Entry, Standing


class Chooser:
    def __init__(self, conditions: Conditions) -> None:
        self._conditions, self._lexicon = conditions, conditions.language.lexicon
        self._fallbacks = conditions.language.grammar.declared.fallbacks

    def entry_for(self, node: Node) -> Entry | None:
        entries = self._lexicon.entries(node.concept)
        for entry in entries:
            if entry.standing is Standing.WRITTEN and (
                not entry.condition or self._conditions.written(entry.condition)(node)
            ):
                return entry
        return next((entry for entry in reversed(entries) if entry.standing is Standing.WRITTEN), None)

    def choose(self, node: Node) -> None:
        if node.entry is None:
            self._give_word(node, node)
            if node.referent is not None and node.up is not None:
                original, node.referent = node.referent, node.referent.alone()
                self._give_word(node.referent, original)

    def choose_all(self, form: Node) -> None:
        for node in form.walk():
            self.choose(node)

    def _give_word(self, node: Node, in_context: Node) -> None:
        if entry := self.entry_for(in_context):
            node.set_entry(entry)
        else:
            node.entry, node.attributes = None, self._fallbacks.get(node.pos, {})
