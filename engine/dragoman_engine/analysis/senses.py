"""Chooses each word's sense: by collocation, by distant words, by class, by its complements, and by the situation."""

from collections import Counter
from collections.abc import Collection, Sequence

from dragoman_engine.following import Following
from dragoman_engine.meaning.conditions import Conditions, Predicate
from dragoman_engine.meaning.form import NOUN, PHRASE_ROLE, Node
from dragoman_kb.lexicon.entries import Entry, Standing, base_of
from dragoman_kb.rules.conditions import Condition

_CONDITION_HOLDS = -4.0
_BORROWED_CONDITION_HOLDS = {NOUN: -2.0}
_BORROWED_CONDITION_OTHERWISE = 0.3
"""`when` tells the senses of one language's word apart. In another language, the plain concept is mostly meant."""
_NARROWER_TERM = 1.5
_CONDITION_FAILS = 1.2
_RARER_SENSE = 1.0
_SYNONYM = 1.5
_WRITTEN_ELSEWHERE = 1.6
_PER_LAYER = -6.0
_PROJECT_FIELD = -2.0
_SITUATION = -1.3
_GOVERNS = -1.0
_HAS_IMPLIED, _LACKS_IMPLIED = -6.0, 8.0
_NO_CONCEPT = 3.0
_TAUGHT = -10.0
_EXPECTED = -20.0
_NEUTRAL_FIELDS = ("", "general", "grammar", "project")


class Senses:
    def __init__(self, conditions: Conditions, fields: Collection[str]) -> None:
        grammar = conditions.language.grammar
        self._conditions, self._fields, self._implied = conditions, fields, grammar.declared.implied
        self._weights = [(conditions.predicate(weight.condition), weight.cost) for weight in grammar.senses]
        self._names_concepts = bool(grammar.declared.option("names-concepts"))
        self._learned = conditions.language.learned
        self._taught = Following[tuple[Condition, ...], list[Predicate]](lambda c: list(map(conditions.predicate, c)))

    def is_taught(self, node: Node) -> bool:
        """Whether a correction has shown this to be the right reading of the node."""
        return any(holds(node) for holds in self._taught(self._learned.readings))

    def choose(self, form: Node, expected: Collection[str] = ()) -> list[tuple[float, Node, Entry]]:
        """Nouns go first, since other words depend on their class. Gives the senses that lost, with their handicap."""
        nodes = [node for node in form.walk() if node.word and not node.concept]
        situation, losers = _situation(form), []
        for node in sorted(nodes, key=lambda node: node.pos != NOUN):
            entries = node.word.entries if node.word else ()
            best = entries[0]
            if len(entries) > 1:
                costs = [self._cost(node, entry, situation, expected) for entry in entries]
                least = min(costs)
                best = entries[costs.index(least)]
                losers += [(c - least, node, e) for c, e in zip(costs, entries, strict=True) if e is not best]
            node.set_entry(best)
            node.concept, node.senses = best.concept.id, frozenset(entry.concept.id for entry in entries)
        return losers

    def _cost(self, node: Node, entry: Entry, situation: str, expected: Collection[str]) -> float:
        concept = entry.concept
        node.set_entry(entry)
        cost = _PER_LAYER * concept.layer + _SYNONYM * (entry.standing is not Standing.WRITTEN)
        cost += _EXPECTED * (concept.id in expected) + _NO_CONCEPT * (not concept.id)
        if entry.condition and not self._conditions.written(entry.condition)(node):
            cost += _WRITTEN_ELSEWHERE
        cost += _PROJECT_FIELD * (concept.field in self._fields)
        if not self._names_concepts and node.word and _is_narrower(entry, node.word.entries):
            cost += _NARROWER_TERM
        if concept.when and not self._conditions.written(concept.when)(node):
            cost += _CONDITION_FAILS
        elif concept.when and (self._names_concepts or concept.layer):
            cost += _CONDITION_HOLDS
        elif concept.when:
            cost += _BORROWED_CONDITION_HOLDS.get(entry.pos, _BORROWED_CONDITION_OTHERWISE)
        else:
            cost += _RARER_SENSE * ("/" in concept.id) + _SITUATION * (concept.field == situation != "")
        if entry.government:
            present = {dependent.entry.lemma for dependent in node.in_role(PHRASE_ROLE) if dependent.entry}
            cost += _GOVERNS * any(governed.marker in present for governed in entry.government)
        for name, (role, _) in self._implied.items():
            if lemma := entry.attributes.get(name):
                found = any(dependent.entry and dependent.entry.lemma == lemma for dependent in node.in_role(role))
                cost += _HAS_IMPLIED if found else _LACKS_IMPLIED
        if self._learned.readings:
            cost += _TAUGHT * self.is_taught(node)
        return cost + sum([weight for holds, weight in self._weights if holds(node)])


def _is_narrower(entry: Entry, rivals: Sequence[Entry]) -> bool:
    """A word that writes both "fan" and "cooling fan" says no more than "fan"."""
    head = base_of(entry.concept.id).rpartition("-")
    return bool(head[0]) and any(base_of(rival.concept.id) == head[2] for rival in rivals)


def _situation(form: Node) -> str:
    """The subject field of most of the words with one sense, in this sentence and the one before."""
    nodes = form.walk() + (form.referent.walk() if form.referent is not None else [])
    fields = Counter(node.word.entries[0].concept.field for node in nodes if node.word and len(node.word.entries) == 1)
    return next((field for field, _ in fields.most_common() if field not in _NEUTRAL_FIELDS), "")
