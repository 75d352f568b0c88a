"""A gerund or participle clause, which leaves out who acts and when."""

from collections.abc import Iterator

from dragoman_engine.analysis.chart import Edge
from dragoman_engine.checks.check import Case, Check, Fault
from dragoman_engine.checks.fixes.rewrites import rewrites
from dragoman_engine.checks.policy import OFF
from dragoman_engine.meaning.form import VERB

_RULE = "ing-form"


def _find(case: Case) -> Iterator[Fault]:
    """A verb that is used as a noun has the same logical form as a clause, so the tree must tell them apart."""
    nodes = case.matching("ing-clause")
    edges = [edge for span in case.analysis.best.spans if span.edge for edge in _edges(span.edge)] if nodes else []
    tokens, categories = case.analysis.chart.tokens, case.option("verb-phrases")
    heads = {tokens[edge.head.first].start for edge in edges if edge.signature.category in categories}
    for node in nodes:
        if node.start in heads or node.pos != VERB:
            message = f"“{case.shown(node.start, node.end)}” does not say who acts. Write a clause with a subject."
            yield Fault(message, node.start, node.end, rewrites(case, _RULE, node))


def _edges(edge: Edge) -> Iterator[Edge]:
    yield edge
    for daughter in edge.daughters:
        yield from _edges(daughter)


CHECK = Check(_RULE, OFF, _find)
