"""Makes sentences of coordinated clauses that can each stand alone."""

from collections.abc import Iterator
from itertools import pairwise

from dragoman_engine.analysis.chart import TokenKind
from dragoman_engine.checks.check import Case
from dragoman_engine.checks.fixes.capitals import capitalised, keeps_case
from dragoman_engine.checks.fixes.splicing import joined
from dragoman_engine.checks.spans import extent
from dragoman_engine.meaning.form import ITEM, Node
from dragoman_engine.results import Edit, Fix


def split(case: Case, conjunction: Node) -> Iterator[Fix]:
    if not case.holds("separable-clauses", conjunction):
        return
    edits: list[Edit] = []
    stop = case.sign("period") + " " * case.is_spaced
    for (_, end), (start, _) in pairwise(extent(item) for item in conjunction.in_role(ITEM)):
        between = [token for token in case.analysis.chart.tokens if end <= token.start < start]
        words = [token for token in between if token.kind is not TokenKind.SIGN]
        if end > start or any(not conjunction.start <= token.start < conjunction.end for token in words):
            return
        if words and (conjunction.entry is None or case.holds("opens-sentence", conjunction)):
            start = words[0].start
        edits.append(Edit(end, start, stop))
        first = next(token for token in case.analysis.chart.tokens if token.end > start)
        word = case.text[start : first.end]
        if capitalised(word) != word and not keeps_case(case, start):
            edits.append(Edit(start, first.end, capitalised(word)))
    yield Fix("Split the sentence", joined(case.analysis.sentence.prose, edits), safe=False)
