"""Constructions that the parser built, but that the best analysis does not use."""

from collections.abc import Iterator

from dragoman_engine.analysis.chart import Arc
from dragoman_engine.checks.check import Case
from dragoman_engine.checks.spans import Span, is_quoted
from dragoman_engine.meaning.form import VERB


def remnants(case: Case, option: str, accounted_for: str) -> Iterator[Span]:
    """From the start to the head of each phrase that one of the option's P-rules made.

    A head is passed over if the best analysis has it as a node that meets the condition `accounted_for`.
    """
    chart = case.analysis.chart
    names = {f"rule {name}" for name in case.option(option)}
    if not names or not case.policy.is_strict:
        return
    known = {node.start for node in case.matching(accounted_for)}
    found: dict[int, Span] = {}
    for edge in chart.watched:
        if edge.production and edge.production.name in names and _is_verb(edge.head):
            head = chart.tokens[edge.head.first]
            span = (chart.tokens[edge.daughters[0].head.first].start, head.end)
            if head.start not in known and not is_quoted(case.nodes, (head.start, head.end)):
                found[head.start] = max(span, found.get(head.start, span))
    yield from found.values()


def _is_verb(arc: Arc) -> bool:
    return (arc.word.pos if arc.word else arc.pos) == VERB
