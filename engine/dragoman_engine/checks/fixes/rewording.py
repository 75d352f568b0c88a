"""Writes a changed phrase in its own language. Whatever did not change is taken from the source as it stands."""

from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from dragoman_engine.checks.check import Case
from dragoman_engine.checks.fixes.capitals import capitalised, is_in_capitals, keeps_case
from dragoman_engine.checks.fixes.splicing import Segment, splice
from dragoman_engine.checks.spans import Span, extent, overlap, word_spans
from dragoman_engine.meaning.form import Node
from dragoman_engine.prose import ATOM
from dragoman_engine.results import Edit
from dragoman_engine.synthesis.words import Written

_SETTING_OFF = ("comma", "dash", "colon", "open", "close")


def reword(case: Case, old: Node, new: Node, changed: Collection[Node]) -> tuple[Edit, ...]:
    """`new` stands for `old` in a copy of its form. No edits where the phrase is tangled with others in the source."""
    span, inside = extent(old), set(old.walk())
    if any(overlap(span, word) for node in old.top().walk() if node not in inside for word in word_spans(node)):
        return ()
    kept = list(_kept(case, new, changed))
    form = new.top().copy()
    form.features["small"] = "yes"
    case.stages.transfer.chooser.choose_all(form)
    synthesis = case.stages.synthesiser.synthesise(form, [])
    numbers = [n for n, w in enumerate(synthesis.words) if w.node.up is not None and span[0] <= w.node.start < span[1]]
    if not numbers or numbers[-1] - numbers[0] >= len(numbers):
        return ()
    words = _trimmed(case, synthesis.words[numbers[0] : numbers[-1] + 1], span)
    segments = list(_segments(case, synthesis.text, words, kept))
    if Counter(segment.source for segment in segments if segment.source in kept) != Counter(kept):
        return ()
    if sum(segment.text.count(ATOM) for segment in segments) != case.text.count(ATOM, *span):
        return ()
    return splice(case.analysis.sentence.prose, span, _with_capitals(case, segments, span)) if segments else ()


def _kept(case: Case, node: Node, changed: Collection[Node]) -> Iterator[Span]:
    """The phrases under a node that is written anew which need not be."""
    for dependent in node.dependents:
        span = extent(dependent)
        is_touched = any(below in changed for below in dependent.walk()) or case.holds("follows-governor", dependent)
        if is_touched or span[0] == span[1] or overlap(span, (node.start, node.end)):
            yield from _kept(case, dependent, changed)
        else:
            yield span


def _trimmed(case: Case, words: Sequence[Written], span: Span) -> Sequence[Written]:
    """Synthesis counts the signs that set a phrase off as part of it. The source may have them outside its span."""
    signs = {case.sign(name).strip() for name in _SETTING_OFF}
    if words and words[0].text.strip() in signs - {case.text[span[0]]}:
        words = words[1:]
    if words and words[-1].text.strip() in signs - {case.text[span[1] - 1]}:
        words = words[:-1]
    return words


def _segments(case: Case, text: str, words: Sequence[Written], kept: Sequence[Span]) -> Iterator[Segment]:
    owners: dict[Written, Span] = {}
    for span, group in groupby(words, lambda word: next((s for s in kept if s[0] <= word.node.start < s[1]), None)):
        if span:
            owners |= dict.fromkeys(_trimmed(case, list(group), span), span)
    previous: Written | None = None
    for word in words:
        span = owners.get(word)
        if span is None or previous is None or owners.get(previous) != span:
            if previous is not None:
                yield Segment(text[previous.end : word.start])
            own = (word.node.start, word.node.end)
            if span is None and word.is_own and case.text[slice(*own)].lower() == word.text.lower():
                span = own
            yield Segment(case.text[slice(*span)], span) if span else Segment(word.text)
        previous = word


def _with_capitals(case: Case, segments: Sequence[Segment], span: Span) -> list[Segment]:
    if is_in_capitals(case):
        return [segment if segment.source else Segment(segment.text.upper()) for segment in segments]
    chart, result = case.analysis.chart, list(segments)
    has_capital = case.text[span[0]].isupper() and not keeps_case(case, span[0])
    for index, segment in enumerate(segments):
        if index and has_capital and segment.source and segment.source[0] == span[0]:
            result[index] = replace(segment, text=segment.text[0].lower() + segment.text[1:])
    first = result[0]
    opens = has_capital or (span[0] == chart.tokens[0].start and "small" not in chart.features)
    if opens and not (first.source and keeps_case(case, first.source[0])):
        result[0] = replace(first, text=capitalised(first.text))
    return result
