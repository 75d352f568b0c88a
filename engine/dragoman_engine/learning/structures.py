"""Proposes transfer rules, from where the reverse analysis of a correction differs in shape from the source's.

One method finds a governed preposition, another form of modifier, switched arguments and an idiom: the smallest part
of the form that changed becomes the rule, its head word stays, and all that hangs from it becomes slots.
"""

from collections.abc import Iterator
from dataclasses import replace

from dragoman_engine.learning.examples import Example, Pair
from dragoman_engine.learning.words import Proposal
from dragoman_engine.meaning.form import NOUN, OPEN_CLASSES, PREPOSITION, VERB, Node
from dragoman_kb.lessons.lesson import Lesson, LessonKind
from dragoman_kb.lexicon.entries import Standing, base_of

_STRUCTURAL = ("mood", "voice", "front")
"""The features whose change on a word that stays is part of a structure. Others, such as number, are the writer's."""
_ARGUMENTS = ("subj", "obj")
_LARGEST = 6
_RIVAL_MARGIN, _MOST_RIVALS = 3.0, 4


def structure_proposals(example: Example, pair: Pair) -> Iterator[Proposal]:
    yield from _narrowings(example, pair)
    if not (example.now.analysis.is_whole and example.reverse.is_whole):
        return
    expected = {node.concept for node in example.now.derivation.interlingua.walk()}
    rivals = pair.target.analyser.rivals(example.reverse, _RIVAL_MARGIN, _MOST_RIVALS, expected)
    for reading in (example.reverse.best, *rivals):
        yield from _proposals(_Comparison(example, reading.form, pair), example, pair)


def _proposals(comparison: "_Comparison", example: Example, pair: Pair) -> Iterator[Proposal]:
    for root in comparison.changed_roots():
        if halves := comparison.rule(root):
            left, right, head = halves
            summary = f"With ‘{head.text}’, use the construction of “{example.approved}”"
            lesson = pair.lesson(LessonKind.STRUCTURE, left.replace("[]", ""), right, summary)
            yield Proposal((lesson, _for_polarity(lesson, bool(head.get("neg"))))[: 1 + (head.pos == VERB)])


def _narrowings(example: Example, pair: Pair) -> Iterator[Proposal]:
    """A rule that was learned before may hold only for the other polarity, as in "doubt whether", "not doubt that"."""
    used = set(example.now.derivation.target_rules)
    for lesson in pair.knowledge.lessons:
        if lesson.kind is LessonKind.STRUCTURE and not lesson.condition and f"lesson {lesson.id}" in used:
            yield from (Proposal((_for_polarity(lesson, negated),)) for negated in (False, True))


def _for_polarity(lesson: Lesson, negated: bool) -> Lesson:
    summary = f"{lesson.summary}, when it is {'' if negated else 'not '}negated"
    return replace(lesson, condition="H.neg" if negated else "!H.neg", summary=summary)


class _Comparison:
    def __init__(self, example: Example, reverse: Node, pair: Pair) -> None:
        self._old = example.now.derivation.interlingua
        self._new = pair.target.transfer.to_interlingua(reverse, [])
        self._words = {(n.start, n.concept): n.entry for n in reverse.walk() if n.entry}
        self._space = pair.target.language.grammar.space
        self._lexicon, self._shifted = (
            pair.target.language.lexicon,
            pair.target.language.grammar.declared.options["shift"],
        )
        self._twins = {self._old: self._new}
        self._replaced: set[Node] = set()
        for node in self._old.walk()[1:]:
            same = [other for other in self._new.walk()[1:] if other not in self._twins.values() and _same(node, other)]
            if same:
                self._twins[node] = next((other for other in same if self._same_place(node, other)), same[0])
        for node in self._old.walk():
            free = (other for other in self._new.walk() if other not in self._twins.values() and other.pos == node.pos)
            if node not in self._twins and (twin := next((o for o in free if self._same_place(node, o)), None)):
                self._twins[node] = twin
                self._replaced.add(node)
        self._origins = {twin: node for node, twin in self._twins.items()}
        self._changed = {node for node in self._old.walk()[1:] if self._differs(node)}
        self._changed |= {
            self._origins[n.up] for n in self._new.walk() if n not in self._origins and n.up in self._origins
        }
        moved = [node for node in self._changed if not self._stays(node)]
        self._changed |= {node.up for node in moved if node.up is not None}
        self._changed |= {
            self._origins[up] for n in moved if n in self._twins and (up := self._twins[n].up) in self._origins
        }
        self._changed.discard(self._old)
        for node in [node for node in self._changed if self._new_features(node)]:
            arguments = {d for d in node.dependents if d.role in _ARGUMENTS} - self._changed
            # They only move with the voice. Another noun in their place is a lesson of its own.
            self._replaced -= arguments
            self._changed |= arguments

    def changed_roots(self) -> list[Node]:
        return [node for node in self._old.walk() if node in self._changed and node.up not in self._changed]

    def rule(self, root: Node) -> tuple[str, str, Node] | None:
        """The two halves, and the word that the rule holds for."""
        part = [node for node in root.walk() if self._connected(node, root)]
        needs_governor = root.pos not in OPEN_CLASSES or self._new_features(root)
        if needs_governor and not self._head(part) and root.up is not None and root.up is not self._old:
            root = root.up
            part = [root, *part]
        head = self._head(part) or root
        top = self._twins.get(root) if self._stays(root) else self._new_in_place_of(root)
        if (
            top is None
            or not head.concept
            or len(part) > _LARGEST
            or (part == [root] and len(self._kept(top, part)) == 1)
        ):
            return None
        if any(node not in self._twins and not node.concept for node in part):
            return None
        names = {node: "H" if node is head else f"X{number}" for number, node in enumerate(part)}
        written = self._kept(top, part)
        if len(written) > _LARGEST or any(n not in self._origins and not n.concept for n in written):
            return None
        is_only_reordered = all(n in self._origins for n in written) and not any(
            n in self._replaced or n not in self._twins or set(self._new_features(n)) - {"front"} for n in part
        )
        if is_only_reordered and all(n.role == self._twins[n].role for n in part):
            return None
        if any(self._origins[node] not in part for node in written if node in self._origins):
            return None
        if any(self._twins[node] not in written for node in part if node in self._twins):
            return None
        return self._left(root, names, head), self._right(top, written, names), head

    def _head(self, part: list[Node]) -> Node | None:
        """An open-class word that was replaced or dropped, or one below the top that was rebuilt."""
        rebuilt = (n for n in part[1:] if any(dependent in part for dependent in n.dependents))
        gone = (n for n in part if n in self._replaced or n not in self._twins)
        return next((node for node in (*gone, *rebuilt) if node.pos in OPEN_CLASSES), None)

    def _left(self, node: Node, names: dict[Node, str], head: Node) -> str:
        is_fixed = node is head or node in self._replaced or node not in self._twins
        tests = [f"{name}={node.features[name]}" for name in self._new_features(node) if name in node.features]
        text = names[node] + (f":{node.concept}" if is_fixed else "") + f"[{' '.join(tests)}]"
        return text + _listed([f"{d.role}: {self._left(d, names, head)}" for d in node.dependents if d in names])

    def _right(self, node: Node, written: list[Node], names: dict[Node, str]) -> str:
        origin = self._origins.get(node)
        if origin is None:
            inherited = self._shifted if node is written[0] else ()
            text = self._predicate(node)
            values = [f"{name}={value}" for name, value in node.features.items() if name not in inherited]
        else:
            text = names[origin] + (f":{self._predicate(node)}" if origin in self._replaced else "")
            values = [f"{name}={node.features[name]}" for name in self._new_features(origin) if name in node.features]
            lost_article = (
                origin.up in names and self._new_features(origin.up) and "def" in origin.features.keys() - node.features
            )
            values += ["!def"] * bool(lost_article)
        values += self._governed_case(node) if origin is None or origin in self._replaced else []
        below = [f"{d.role}: {self._right(d, written, names)}" for d in node.dependents if d in written]
        return text + (f"{{{' '.join(values)}}}" if values else "") + _listed(below)

    def _governed_case(self, node: Node) -> list[str]:
        """The case that the correction shows after a preposition."""
        if node.pos != PREPOSITION or "case" not in self._space.values or not node.dependents:
            return []
        cases = self._space.read(node.dependents[0].bits, "case")
        return [f"case={cases[0]}", f"governed={base_of(node.concept)}"] if len(cases) == 1 else []

    def _predicate(self, node: Node) -> str:
        """The concept where that would be written as the word that the correction has, or else the word."""
        entry, usual = self._words.get((node.start, node.concept)), self._lexicon.entries(node.concept)
        is_usual = entry is None or (entry.standing is Standing.WRITTEN and usual[0].lemma == entry.lemma)
        return node.concept if is_usual or entry is None else f'"{entry.lemma}".{entry.pos}'

    def _kept(self, top: Node, part: list[Node]) -> list[Node]:
        nodes = [top]
        for node in nodes:
            nodes += [d for d in node.dependents if d not in self._origins or self._origins[d] in part]
        return nodes

    def _new_in_place_of(self, root: Node) -> Node | None:
        return next((node for node in self._new.walk() if self._same_place(root, node)), None)

    def _connected(self, node: Node, root: Node) -> bool:
        return node is root or (node in self._changed and node.up is not None and self._connected(node.up, root))

    def _same_place(self, node: Node, other: Node) -> bool:
        return node.role == other.role and node.up is not None and self._twins.get(node.up) is other.up

    def _stays(self, node: Node) -> bool:
        return node in self._twins and self._same_place(node, self._twins[node])

    def _new_features(self, node: Node) -> list[str]:
        twin = self._twins.get(node)
        return [name for name in _STRUCTURAL if twin and node.features.get(name) != twin.features.get(name)]

    def _differs(self, node: Node) -> bool:
        is_new_marker = node in self._replaced and node.pos != NOUN
        return not self._stays(node) or is_new_marker or bool(set(self._new_features(node)) - {"front"})


def _same(node: Node, other: Node) -> bool:
    return node.concept in (other.concept, *other.senses) if node.concept else node.text == other.text


def _listed(dependents: list[str]) -> str:
    return f"({', '.join(dependents)})" if dependents else ""
