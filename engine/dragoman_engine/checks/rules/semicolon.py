"""A semicolon inside a sentence. One that ends an item of a list is left alone."""

from collections.abc import Iterator

from dragoman_engine.checks.check import Case, Check, Fault
from dragoman_engine.checks.fixes.splitting import split
from dragoman_engine.checks.policy import OFF
from dragoman_engine.checks.spans import is_quoted


def _find(case: Case) -> Iterator[Fault]:
    sign = case.sign("semicolon").strip()
    for token in case.analysis.chart.tokens:
        if token.key == sign and not is_quoted(case.nodes, (token.start, token.end)):
            conjunction = next((node for node in case.nodes if node.start == token.start), None)
            fixes = split(case, conjunction) if conjunction else ()
            yield Fault("Write two sentences, or a list, in place of the semicolon.", token.start, token.end, fixes)


CHECK = Check("semicolon", OFF, _find)
