"""One language's equivalences with the interlingua, run in either direction on a copy of the form."""

from dragoman_engine.following import Following
from dragoman_engine.meaning.conditions import Conditions
from dragoman_engine.meaning.form import Node
from dragoman_engine.transfer.choice import Chooser
from dragoman_engine.transfer.coordination import expand, gather
from dragoman_engine.transfer.cover import Cover
from dragoman_engine.transfer.government import Governor
from dragoman_kb.rules.trees import Rewrite


class Transfer:
    def __init__(self, conditions: Conditions) -> None:
        grammar = conditions.language.grammar
        self._meanings = grammar.declared.meanings
        self._inward = Cover((rule.inward for rule in grammar.equivalences), conditions)
        self._outward = Cover((rule.outward for rule in grammar.equivalences), conditions)
        self._learned = conditions.language.learned
        self._taught = Following[tuple[Rewrite, ...], Cover](lambda halves: Cover(halves, conditions))
        self._governor = Governor(conditions.language)
        self.chooser = Chooser(conditions)

    def to_interlingua(self, source: Node, used: list[str]) -> Node:
        form, meanings = source.copy(), self._meanings
        self._inward.upward(form, used)
        for node in form.walk():
            if not node.covered:
                self._governor.read(node)
        gather(form)
        for node in form.walk():
            if node.entry and not node.concept:
                node.concept = node.entry.concept.id
            node.features = {name: value for name, value in node.features.items() if meanings.get(name, value) != value}
            node.word, node.entry, node.attributes, node.covered = None, None, {}, False
        return form

    def from_interlingua(self, interlingua: Node, used: list[str]) -> Node:
        form = interlingua.copy()
        if self._learned.structures:
            self._taught(self._learned.structures).downward(form, used)
        expand(form, self._outward, self.chooser, used)
        self._outward.downward(form, used)
        nodes = form.walk()
        for node in nodes:
            self.chooser.choose(node)
        for node in nodes:
            self._governor.write(node)
        return form
