"""Proposes that another reading of the source is the right one for these words: an attachment, a category, a sense."""

from collections.abc import Iterator
from dataclasses import replace

from dragoman_engine.analysis.analyser import TEACHABLE_MARGIN, TEACHABLE_RIVALS
from dragoman_engine.learning.examples import Example, Pair
from dragoman_engine.learning.words import Proposal
from dragoman_engine.meaning.facts import fact
from dragoman_engine.translation.translator import other_readings
from dragoman_kb.lessons.lesson import LessonKind


def reading_proposals(example: Example, pair: Pair) -> Iterator[Proposal]:
    analysis = example.now.analysis
    rivals = other_readings(analysis, pair.source, TEACHABLE_MARGIN, TEACHABLE_RIVALS)
    best = max((example.judge(replace(analysis, best=r)) for r in rivals), key=lambda a: a.score, default=None)
    if best is None or best.score <= example.now.score:
        return
    known = {fact(node) for node in analysis.best.form.walk()}
    for node in best.analysis.best.form.walk():
        found = fact(node)
        if found and found not in known:
            condition, summary = found
            yield Proposal((pair.lesson(LessonKind.READING, condition, "", summary),))
