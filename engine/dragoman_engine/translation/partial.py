"""The partial-match recognizer: what a sentence shares with an approved one takes the approved wording.

The rules translate both sentences. Where those translations have a long run of words in common, the run is replaced
by its counterpart in the approved text. The rest stays as the rules wrote it, so nothing of the sentence is dropped.
"""

from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher

from dragoman_engine.analysis.analyser import Analysis, Sentence
from dragoman_engine.analysis.tokens import UNIT
from dragoman_engine.phrasing.changes import Change, applied, change, compatible
from dragoman_engine.phrasing.correspondence import Correspondence, Counterpart
from dragoman_engine.phrasing.row import Row
from dragoman_engine.phrasing.swaps import is_fair_swap, new_text
from dragoman_engine.prose import Prose, excerpt
from dragoman_engine.stages import Stages
from dragoman_engine.synthesis.synthesiser import Synthesis
from dragoman_engine.translation.derivation import derive
from dragoman_engine.translation.exact import memory_key, passage_key
from dragoman_kb.project.memory import Memory

_FEWEST_SHARED_WORDS = 3
_FEWEST_SHARED_UNITS = 3
_ORIGIN = "memory"


def partial_match(
    analysis: Analysis, synthesis: Synthesis, near: Sequence[str], source: Stages, target: Stages, memory: Memory
) -> Synthesis:
    """`near` has approved sentences, the most alike first. The result is `synthesis` itself where nothing fits."""
    codes, role = (source.language.code, target.language.code), analysis.sentence.role
    row, units = Row(synthesis, target.language), UNIT.findall(memory_key(analysis.sentence).lower())
    found = [] if analysis.is_whole else [(len(row.cells), one) for one in _pieces(analysis, row, memory, codes)]
    for stored in near:
        shared = SequenceMatcher(None, units, UNIT.findall(stored.lower()), autojunk=False).find_longest_match()
        if shared.size >= _FEWEST_SHARED_UNITS:
            sentence, approved = Sentence(Prose(stored), 0, len(stored), role), memory.lookup(*codes, stored)[0].target
            old = derive(source.analyser.analyse(sentence).best, source, target).synthesis
            words = target.analyser.words(Sentence(Prose(approved), 0, len(approved), role))
            found += _shared_runs(row, Correspondence(Row(old, target.language), words, sentence.prose))
    return applied(row, compatible(one for _, one in sorted(found, key=lambda pair: -pair[0])))


def _pieces(analysis: Analysis, row: Row, memory: Memory, codes: tuple[str, str]) -> Iterator[Change]:
    """A piece of a sentence that has no whole analysis may have been approved on its own."""
    tokens = analysis.chart.tokens
    for span in analysis.best.spans:
        start, end = tokens[span.first].start, tokens[span.last - 1].end
        text = passage_key(excerpt(analysis.sentence.prose, start, end))
        roots = (root for root in row.synthesis.form.dependents if start <= root.start < end)
        own = sorted(at for root in roots for node in root.walk() for at in row.places.get(node, ()))
        for approval in memory.lookup(*codes, text)[:1] if own else ():
            run, new = range(own[0], own[-1] + 1), approval.target
            if text[0].islower() and row.cells[run.start].text[0].islower() and not new[1:2].isupper():
                new = new[0].lower() + new[1:]
            if one := change(row, run, (), [new], _ORIGIN):
                yield one


def _shared_runs(row: Row, match: Correspondence) -> Iterator[tuple[int, Change]]:
    """Each with the number of content words that the two translations share there."""
    old, new = ([cell.text for cell in cells] for cells in (match.row.cells, row.cells))
    for first, at, size in SequenceMatcher(None, old, new, autojunk=False).get_matching_blocks():
        shared = sum(cell.is_own for cell in row.cells[at : at + size])
        runs = (range(start, start + n) for n in range(size, 0, -1) for start in range(first, first + size - n + 1))
        changes = (_transplant(row, match, run, at - first) for run in runs)
        if shared >= _FEWEST_SHARED_WORDS and (one := next(filter(None, changes), None)):
            yield shared, one


def _transplant(row: Row, match: Correspondence, run: range, shift: int) -> Change | None:
    """One pair is little evidence, so the run must start and end with kept words, and bring no new content."""
    first, last = run.start, run.stop - 1
    if not (match.keeps(first) and match.keeps(last)):
        return None
    here, counterpart = (
        range(first + shift, run.stop + shift),
        Counterpart(match.links[first].first, match.links[last].last),
    )
    if counterpart not in match.counterparts(first, run.stop):
        return None
    text = new_text(match, first, counterpart)
    is_even = match.loses_content(run) == match.adds_content(counterpart)
    if is_even and is_fair_swap(row.between(here.start, here.stop), text, row.language):
        return change(row, here, (), [text], _ORIGIN)
    return None
