"""Ties each edit of a correction to the words, and so to the entries and rules, that it replaced."""

from dataclasses import dataclass

from dragoman_engine.analysis.chart import Arc
from dragoman_engine.learning.examples import Example
from dragoman_engine.synthesis.words import Written
from dragoman_engine.translation.diff import UNIT, hunks, occurrences


@dataclass(frozen=True, slots=True)
class Replacement:
    """The engine wrote `words` where the correction has `text`, at `start`."""

    words: tuple[Written, ...]
    text: str
    start: int

    @property
    def own_words(self) -> list[Written]:
        return [word for word in self.words if word.is_own]

    def stretches(self, longest: int) -> list[str]:
        """The whole text, then its shorter runs of words."""
        units = list(UNIT.finditer(self.text))
        if len(units) > longest:
            return []
        runs = ((i, j) for i in range(len(units)) for j in range(i, len(units)))
        ordered = sorted(runs, key=lambda run: (run[0] - run[1], -run[0]))
        return [self.text[units[i].start() : units[j].end()] for i, j in ordered]


def replacements(example: Example) -> list[Replacement]:
    """An edit inside a word is widened to the whole word."""
    synthesis, approved, found = example.now.derivation.synthesis, example.approved, []
    for hunk in hunks(synthesis.text, approved):
        words = [word for word in synthesis.words if word.start < hunk.end and word.end > hunk.start]
        if words:
            start = max(0, hunk.new_start - max(0, hunk.start - words[0].start))
            end = hunk.new_end + max(0, words[-1].end - hunk.end)
            if text := approved[start:end].strip():
                found.append(Replacement(tuple(words), text, start))
    return found


def missing_words(example: Example) -> list[Written]:
    """The engine's own words that the correction does not have anywhere."""
    words, approved = example.now.derivation.synthesis.words, example.approved.lower()
    return [word for word in words if word.is_own and word.text.lower() not in approved]


def new_words(example: Example) -> list[Arc]:
    """The listed words of the correction that the engine did not write. Of those that overlap, the longest count."""
    synthesis, chart = example.now.derivation.synthesis, example.words
    written, arcs = {word.word for word in synthesis.words}, [arc for arc in chart.arcs if arc.word]
    spans = {(arc.first, arc.last) for arc in arcs}
    longest = {(a, b) for a, b in spans if not any(c <= a and b <= d and d - c > b - a for c, d in spans)}
    new = {span for span in longest if not occurrences(synthesis.text, chart.source(*span))}
    return [arc for arc in arcs if arc.word and arc.word.key not in written and (arc.first, arc.last) in new]


def unlisted_words(example: Example) -> list[str]:
    """The words of the correction that had to be guessed, and that the engine did not write."""
    chart, written = example.words, example.now.derivation.synthesis.text
    texts = dict.fromkeys(chart.source(arc.first, arc.last) for arc in chart.arcs if arc.guessed)
    return [text for text in texts if not occurrences(written, text)]
