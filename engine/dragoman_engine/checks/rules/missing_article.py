"""A countable noun in the singular with nothing to determine it, as in a telegram."""

from collections.abc import Iterator

from dragoman_engine.checks.check import Case, Check, Fault
from dragoman_engine.checks.fixes.capitals import is_in_capitals
from dragoman_engine.checks.fixes.rewrites import rewrites
from dragoman_engine.checks.policy import OFF
from dragoman_engine.checks.spans import extent

_RULE = "missing-article"


def _find(case: Case) -> Iterator[Fault]:
    """A capital inside the sentence makes the noun a name, which needs no article."""
    for node in case.matching(_RULE):
        is_inside = node.start > case.analysis.chart.tokens[0].start
        if not (is_inside and case.text[node.start].isupper()) or is_in_capitals(case):
            start = min(extent(node)[0], node.start)
            message = f"Put an article before “{case.shown(start, node.end)}”."
            yield Fault(message, start, node.end, rewrites(case, _RULE, node))


CHECK = Check(_RULE, OFF, _find)
