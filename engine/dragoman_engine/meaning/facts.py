"""Describes how a word was read, so that the reading can be taught."""

from dragoman_engine.meaning.form import LABEL, OBJECT, VERB, Node


def fact(node: Node) -> tuple[str, str] | None:
    """A word in its sense and its role, with the word that it is combined with: as a condition, and in plain words."""
    objects = node.in_role(OBJECT) if node.pos == VERB else []
    path, partner = (OBJECT, objects[0]) if objects else ("up", node.up)
    if node.pos == LABEL:
        return None
    if not (node.entry and node.concept and partner and partner.entry) or '"' in node.entry.lemma + partner.entry.lemma:
        return None
    own, other = node.entry.lemma, partner.entry.lemma
    role = "" if objects else f" role={node.role}"
    return (
        f'self="{own}" self={node.concept}{role} {path}="{other}"',
        f"Read ‘{own}’ as {node.concept}, going with ‘{other}’",
    )
