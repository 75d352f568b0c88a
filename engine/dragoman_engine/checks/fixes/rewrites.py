"""Runs a language's `rewrite` rules on a copy of the source form, and words what they make of it."""

from collections.abc import Iterator

from dragoman_engine.checks.check import Case
from dragoman_engine.checks.fixes.capitals import is_in_capitals
from dragoman_engine.checks.fixes.rewording import reword
from dragoman_engine.meaning.form import Node
from dragoman_engine.meaning.rewriting import Bindings, Rule
from dragoman_engine.results import Edit, Fix

_REACH = 3
"""A rule's pattern may start at the flagged node or at one of the two above it."""


def rewrites(case: Case, rule: str, flagged: Node) -> Iterator[Fix]:
    """A phrase in a sentence with no whole analysis is too likely to be misread, and a title has its own capitals."""
    is_title = (
        case.analysis.chart.free_case and not case.analysis.chart.features.get("stop") and not is_in_capitals(case)
    )
    for title, rewrite in case.stages.rewrites.get(rule, ()) if case.analysis.is_whole and not is_title else ():
        root: Node | None = flagged
        for _ in range(_REACH):
            if root is None:
                break
            if found := next((found for found in rewrite.matches(root) if flagged in found.values()), None):
                yield Fix(title, _edits(case, rewrite, root, found), safe=False)
                break
            root = root.up


def twins(form: Node) -> dict[Node, Node]:
    """Each node with its counterpart in a new copy of the form."""
    return dict(zip(form.walk(), form.copy().walk(), strict=True))


def _edits(case: Case, rule: Rule, root: Node, found: Bindings) -> tuple[Edit, ...]:
    copies = twins(root.top())
    bindings = {variable: copies[node] for variable, node in found.items()}
    result = rule.apply(copies[root], bindings)
    assigned = set()
    for pattern in rule.rewrite.right.walk():
        if node := bindings.get(pattern.variable):
            _arrange(node, [bindings[below.variable] for below in pattern.dependents if below.variable in bindings])
            assigned |= {node} if pattern.assignments else set()
    same = {
        twin
        for node, twin in copies.items()
        if (twin.concept, twin.features, twin.dependents)
        == (node.concept, node.features, [*map(copies.get, node.dependents)])
    }
    return reword(case, root, result, set(result.walk()) - same | assigned)


def _arrange(node: Node, named: list[Node]) -> None:
    """Dependents keep the order of the source, except those that the rule names: it may swap two items."""
    slots = [index for index, dependent in enumerate(node.dependents) if dependent in named]
    for index, dependent in zip(slots, named, strict=False):
        node.dependents[index] = dependent
