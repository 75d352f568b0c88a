"""Proposes that another reading of the source is the right one for these words: an attachment, a category, a sense."""

from collections.abc import Iterator
from dataclasses import replace

from dragoman_engine.analysis.analyser import TEACHABLE_MARGIN, TEACHABLE_RIVALS
from dragoman_engine.learning.examples import Example, Pair
from dragoman_engine.learning.words import Proposal
from dragoman_engine.meaning.form import LABEL, OBJECT, VERB, Node
from dragoman_engine.translation.translator import other_readings
from dragoman_kb.lessons.lesson import LessonKind


def reading_proposals(example: Example, pair: Pair) -> Iterator[Proposal]:
    analysis = example.now.analysis
    rivals = other_readings(analysis, pair.source, TEACHABLE_MARGIN, TEACHABLE_RIVALS)
    best = max((example.judge(replace(analysis, best=r)) for r in rivals), key=lambda a: a.score, default=None)
    if best is None or best.score <= example.now.score:
        return
    known = {_fact(node) for node in analysis.best.form.walk()}
    for node in best.analysis.best.form.walk():
        fact = _fact(node)
        if fact and fact not in known:
            condition, summary = fact
            yield Proposal((pair.lesson(LessonKind.READING, condition, "", summary),))


def _fact(node: Node) -> tuple[str, str] | None:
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
