"""The steps that lead from one node of a logical form to others, and the properties that every node has."""

from collections.abc import Callable, Sequence
from types import MappingProxyType

from dragoman_engine.meaning.form import CONJUNCTION, ITEM, ROOT, Node

Step = Callable[[Node], Sequence[Node]]


def _siblings(node: Node) -> list[Node]:
    return node.up.in_role(node.role) if node.up is not None else [node]


def _previous(node: Node) -> Sequence[Node]:
    siblings = _siblings(node)
    return siblings[: siblings.index(node)][-1:]


def _next(node: Node) -> Sequence[Node]:
    siblings = _siblings(node)
    return siblings[siblings.index(node) + 1 :][:1]


def _before(node: Node) -> Sequence[Node]:
    earlier = node.top().referent
    return earlier.in_role(ROOT) if earlier is not None else ()


def category(node: Node) -> str:
    """The part of speech; for a coordination, that of its first item."""
    while node.pos == CONJUNCTION and (items := node.in_role(ITEM)):
        node = items[0]
    return node.pos


def has_tag(node: Node, tags: frozenset[str]) -> bool:
    """Looks through a coordination to its items, and through a pronoun to its referent."""
    if not tags.isdisjoint(node.tags):
        return True
    if node.pos == CONJUNCTION:
        return any(has_tag(item, tags) for item in node.dependents if item.role == ITEM)
    return node.referent is not None and not tags.isdisjoint(node.referent.tags)


def governor_has_tag(node: Node, tags: frozenset[str]) -> bool:
    """The governor of an item is also that of its coordination."""
    while node.up is not None:
        if not tags.isdisjoint(node.up.tags):
            return True
        if node.role != ITEM:
            break
        node = node.up
    return False


def other_has_tag(node: Node, tags: frozenset[str]) -> bool:
    """Whether another node of the sentence has one. Only a coordination or a pronoun needs more than a look."""
    for other in node.top().walk():
        may_have = other.pos == CONJUNCTION or other.referent is not None or not tags.isdisjoint(other.tags)
        if may_have and other is not node and has_tag(other, tags):
            return True
    return False


STEPS: MappingProxyType[str, Step] = MappingProxyType(
    {
        "up": lambda node: (node.up,) if node.up is not None else (),
        "any": lambda node: node.dependents,
        "near": lambda node: [other for other in node.top().walk() if other is not node],
        "prev": _previous,
        "next": _next,
        "first": lambda node: _siblings(node)[:1],
        "last": lambda node: _siblings(node)[-1:],
        "ref": lambda node: (node.referent,) if node.referent is not None else (),
        "sentence": lambda node: (node.top(),),
        "before": _before,
    }
)

PROPERTIES: MappingProxyType[str, Callable[[Node], str]] = MappingProxyType(
    {
        "role": lambda node: node.role,
        "pos": lambda node: node.pos,
        "cat": category,
        "lemma": lambda node: node.entry.lemma if node.entry else "",
        "concept": lambda node: node.concept or (node.entry.concept.id if node.entry else ""),
        "text": lambda node: node.entry.lemma if node.entry else node.text,
        "known": lambda node: "yes" if node.entry or node.concept else "",
    }
)
