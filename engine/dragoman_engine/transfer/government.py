"""The rules that an entry keeps: how it marks its complements, and the dependent words that belong to its term."""

from dragoman_engine.meaning.form import ITEM, OBJECT, PHRASE_ROLE, PREPOSITION, Node
from dragoman_kb.language import Language
from dragoman_kb.lexicon.entries import Government, base_of

_TRANSITIVE = "+t"


class Governor:
    def __init__(self, language: Language) -> None:
        declared = language.grammar.declared
        self._lexicon, self._implied = language.lexicon, declared.implied
        self._roles, self._case_roles = declared.vocabulary.roles, declared.markers

    def read(self, node: Node) -> None:
        """From the language's marking to the relations of the interlingua."""
        if node.entry is None:
            return
        for name, (role, _) in self._implied.items():
            lemma = node.attributes.get(name)
            if lemma and (found := [d for d in node.in_role(role) if d.entry and d.entry.lemma == lemma]):
                found[0].detach()
        settled: list[Node] = []
        for rule in node.entry.government:
            if complement := self._marked(node, rule, settled):
                settled.append(self._relate(complement, rule.relation))
            for phrase in _coordinated_phrases(node) if rule.relation not in self._roles else ():
                if phrase not in settled and phrase.entry and phrase.entry.lemma == rule.marker:
                    settled.append(self._relate(phrase, rule.relation))

    def write(self, node: Node) -> None:
        """From the relations of the interlingua to the language's marking."""
        if node.entry is None:
            return
        settled: list[Node] = []
        for rule in node.entry.government:
            for dependent in [d for d in node.dependents if d not in settled and self._expresses(d, rule.relation)]:
                settled.append(self._mark(node, dependent, rule))
            for phrase in _coordinated_phrases(node) if not self._role_of(rule.marker) else ():
                if phrase not in settled and base_of(phrase.concept) == rule.relation:
                    settled.append(self._mark(node, phrase, rule))
        for name, (role, pos) in self._implied.items():
            if lemma := node.attributes.get(name):
                implied = node.add(Node(pos, node.start, node.end), role)
                implied.set_entry(self._lexicon.function_word(f"{lemma}.{pos}"))

    def _role_of(self, marker: str) -> str:
        return marker if marker in self._roles else self._case_roles.get(marker, "")

    def _expresses(self, dependent: Node, relation: str) -> bool:
        if relation in self._roles:
            return dependent.role == relation
        return dependent.role == PHRASE_ROLE and base_of(dependent.concept) == relation

    def _marked(self, node: Node, rule: Government, settled: list[Node]) -> Node | None:
        free = [dependent for dependent in node.dependents if dependent not in settled]
        role = self._role_of(rule.marker)
        if rule.relation in self._roles and role != rule.relation and node.in_role(rule.relation):
            return None
        if role and (role != OBJECT or _TRANSITIVE not in node.tags):
            return next((dependent for dependent in free if dependent.role == role), None)
        lemma = rule.relation if role else rule.marker
        phrase = next((d for d in free if d.role == PHRASE_ROLE and d.entry and d.entry.lemma == lemma), None)
        if role and phrase and not node.in_role(OBJECT):
            # "Click on the icon" is another way to say "click the icon".
            self._relate(phrase, OBJECT)
        return None if role else phrase

    def _relate(self, complement: Node, relation: str) -> Node:
        if relation in self._roles:
            return _as_role(complement, relation)
        phrase, concept = _as_phrase(complement), f"{relation}.{PREPOSITION}"
        if base_of(phrase.concept) != relation and self._lexicon.concept(concept):
            phrase.set_concept(concept, self._lexicon.tags(concept))
        return phrase

    def _mark(self, node: Node, dependent: Node, rule: Government) -> Node:
        if role := self._role_of(rule.marker):
            if role != dependent.role and node.in_role(role):
                return dependent
            marked = _as_role(dependent, role)
            if rule.marker != role:
                marked.features["case"] = rule.marker
            return marked
        phrase = _as_phrase(dependent)
        phrase.set_entry(self._lexicon.function_word(f"{rule.marker}.{PREPOSITION}"))
        phrase.features |= {"governed": rule.relation} | ({"case": rule.case} if rule.case else {})
        return phrase


def _coordinated_phrases(node: Node) -> list[Node]:
    return [item for phrase in node.in_role(PHRASE_ROLE) for item in phrase.in_role(ITEM) if item.pos == PREPOSITION]


def _as_role(complement: Node, role: str) -> Node:
    if complement.pos == PREPOSITION:
        if len(complement.dependents) != 1 or complement.dependents[0].role != OBJECT:
            return complement
        inner = complement.dependents[0]
        complement.replace_by(inner)
        complement = inner
    complement.role = role
    return complement


def _as_phrase(complement: Node) -> Node:
    if complement.pos == PREPOSITION:
        return complement
    phrase = Node(PREPOSITION, complement.start, complement.end)
    complement.replace_by(phrase)
    phrase.role = PHRASE_ROLE
    phrase.add(complement, OBJECT)
    return phrase
