"""Expands a coordination where its items need different words or rules of their governor, and gathers it again.

No rule says when to expand. That is derived from the transfer rules and the cells, by trying them on each item.
"""

from collections.abc import Hashable
from itertools import groupby

from dragoman_engine.meaning.form import CONJUNCTION, ITEM, OBJECT, VERB, Node
from dragoman_engine.meaning.paths import category
from dragoman_engine.transfer.choice import Chooser
from dragoman_engine.transfer.cover import Cover

_SUBJECT = "subj"


def expand(form: Node, cover: Cover, chooser: Chooser, used: list[str]) -> None:
    """Only an argument of the verb itself is looked at, so "a group of men and women" stays whole."""
    for verb in form.walk():
        if verb.pos != VERB:
            continue
        for argument in verb.dependents:
            if argument.pos == CONJUNCTION and argument.role in (OBJECT, _SUBJECT):
                treatments = {item: _treatment(verb, argument, item, cover, chooser) for item in argument.in_role(ITEM)}
                groups = [list(items) for _, items in groupby(treatments, key=treatments.__getitem__)]
                if len(groups) > 1:
                    used.append("coordinate expansion")
                    _distribute(verb, argument, groups)
                    break


def gather(form: Node) -> None:
    """Joins clauses that came out as the same verb although the source had different words or structures for it."""
    for coordination in reversed(form.walk()):
        clauses = coordination.in_role(ITEM) if coordination.pos == CONJUNCTION else []
        if len(clauses) < 2 or category(coordination) != VERB:
            continue
        first, *later = clauses
        alike = all(c.concept == first.concept and c.features == first.features for c in later)
        bare = all([d.role for d in clause.dependents] == [OBJECT] for clause in later)
        diverged = len({clause.entry for clause in clauses}) > 1 or any(clause.covered for clause in clauses)
        if first.concept and alike and bare and diverged and len(first.in_role(OBJECT)) == 1:
            objects = [clause.in_role(OBJECT)[0] for clause in clauses]
            for clause in later:
                clause.detach()
            coordination.replace_by(first)
            for shared in list(coordination.dependents):
                shared.detach()
                first.add(shared, shared.role)
            objects[0].replace_by(coordination)
            for argument in objects:
                nested = argument.concept == coordination.concept
                for item in argument.in_role(ITEM) if nested else [argument]:
                    coordination.add(item, ITEM)


def _treatment(verb: Node, argument: Node, item: Node, cover: Cover, chooser: Chooser) -> Hashable:
    """What the target does with the verb when this item is its whole argument."""
    trial, twin = verb.copy(), item.copy()
    trial.dependents[verb.dependents.index(argument)].replace_by(twin)
    verb.replace_by(trial)
    try:
        if match := cover.first_match(trial):
            rule, bindings = match
            takes_item_apart = any(node.up is twin for node in bindings.values())
            return (rule, item) if takes_item_apart else rule
        return chooser.entry_for(trial)
    finally:
        trial.replace_by(verb)


def _distribute(verb: Node, argument: Node, groups: list[list[Node]]) -> None:
    role, coordination = argument.role, argument.alone()
    coordination.features.clear()
    argument.detach()
    verb.replace_by(coordination)
    for number, items in enumerate(groups):
        clause = verb.copy()
        for dependent in list(clause.dependents) if number and role == OBJECT else ():
            if dependent.start < verb.start:
                dependent.detach()
        if len(items) == 1:
            clause.add(items[0], role)
        else:
            joined = clause.add(argument.alone(), role)
            for item in items:
                joined.add(item, ITEM)
        coordination.add(clause, ITEM)
