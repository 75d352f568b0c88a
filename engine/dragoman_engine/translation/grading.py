"""Finds the reasons to doubt a translation. One with none is `checked`."""

from itertools import chain

from dragoman_engine.analysis.analyser import Analysis, Sentence
from dragoman_engine.analysis.composition import FUNCTION_WORD
from dragoman_engine.analysis.guidance import Intention
from dragoman_engine.meaning.form import CONJUNCTION, LABEL, NAME, Node, bracketed
from dragoman_engine.prose import Prose, Role
from dragoman_engine.stages import Stages
from dragoman_engine.synthesis.synthesiser import Synthesis
from dragoman_engine.translation.derivation import Derivation, derive
from dragoman_kb.lexicon.entries import DICTIONARY

_MOST_NODES = 18
"""About 22 words of English. Half of the longer translations that pass every other test are wrong."""
_MOST_RIVALS = 4
_READ_BACK_MARGIN = 2.5
_MOST_READ_BACK = 5


def doubts(analysis: Analysis, derivation: Derivation, source: Stages, target: Stages) -> list[str]:
    """The dear tests run only while there is no doubt yet."""
    found = [] if analysis.is_whole else ["No analysis spans the whole sentence."]
    found += _word_doubts(analysis, derivation, target)
    found += source.doubts(derivation.reading.form) + target.doubts(derivation.synthesis.form)
    if not found and len(derivation.interlingua.walk()) > _MOST_NODES:
        found.append("The sentence is long, so a misreading is likely.")
    if not found and _is_strained(analysis, target):
        found.append("The analysis needed an unusual construction, which may be a misreading.")
    if not found and _has_rival(analysis, derivation, source, target):
        found.append("The sentence has another reading that is as likely.")
    if not found and (fault := read_back(derivation.interlingua, derivation.synthesis, analysis.sentence.role, target)):
        found.append(f"The translation does not read back: {fault}.")
    return list(dict.fromkeys(found))


def read_back(meant: Node, synthesis: Synthesis, role: Role, target: Stages) -> str:
    """Analyses what synthesis wrote. Empty if the meaning is among its best readings, or else what differs."""
    expected = {node.concept for node in meant.walk()}
    sentence = Sentence(Prose(synthesis.text), 0, len(synthesis.text), role)
    analysis = target.analyser.analyse(sentence, None, _intentions(synthesis), expected)
    if not analysis.is_whole:
        return "no analysis spans it"
    faults = []
    for reading in chain(
        [analysis.best], target.analyser.rivals(analysis, _READ_BACK_MARGIN, _MOST_READ_BACK, expected)
    ):
        faults.append(target.sameness.difference(meant, target.transfer.to_interlingua(reading.form, [])))
        if not faults[-1]:
            return ""
    return faults[0]


def _intentions(synthesis: Synthesis) -> list[Intention]:
    worded = {word.node for word in synthesis.words if word.is_own}
    numbers = {node: number for number, node in enumerate(synthesis.form.walk())}
    intentions = []
    for word in synthesis.words:
        governor = word.node.up
        while governor is not None and governor not in worded and governor.pos != CONJUNCTION:
            governor = governor.up
        above = numbers.get(governor, -2) if governor is not None else -2
        is_name = word.is_own and word.node.pos == NAME and not word.node.concept
        intentions.append(Intention(word.start, word.end, word.word, numbers.get(word.node, -1), above, is_name))
    return intentions


def _word_doubts(analysis: Analysis, derivation: Derivation, target: Stages) -> list[str]:
    found = [f"It is not clear what “{node.text}” stands for." for node in derivation.reading.unclear if node.text]
    for node in derivation.interlingua.walk():
        if node.guessed:
            found.append(f"“{node.text}” is not in the lexicon.")
        elif node.pos == LABEL and not node.concept:
            found.append(f"The label “{node.text}” has no approved translation.")
        elif analysis.is_whole and not node.concept and (node.senses or node.pos == FUNCTION_WORD):
            found.append(f"“{node.text}” was not translated.")
    for node in (word.node for word in derivation.synthesis.words if word.is_own):
        if node.entry and node.entry.concept.field == DICTIONARY:
            found.append(f"“{node.entry.lemma}” comes from an imported dictionary.")
        if node.concept and node.entry is None:
            found.append(f"{target.language.name} has no word for “{node.text or node.concept}”.")
    return found


def _limit(target: Stages, option: str) -> float:
    """The target sets the limits, because languages differ in how much a wrong reading of the source shows."""
    return float(target.language.grammar.declared.option(option))


def _is_strained(analysis: Analysis, target: Stages) -> bool:
    edges = [span.edge for span in analysis.best.spans if span.edge]
    for edge in edges:
        edges += edge.daughters
    limit = _limit(target, "strain")
    return any(edge.production and edge.production.cost >= limit for edge in edges)


def _has_rival(analysis: Analysis, derivation: Derivation, source: Stages, target: Stages) -> bool:
    """A rival reading matters only if the target language would say it differently."""
    best = bracketed(derivation.reading.form)
    return any(
        bracketed(rival.form) != best and derive(rival, source, target).synthesis.text != derivation.synthesis.text
        for rival in source.analyser.rivals(analysis, _limit(target, "rival-margin"), _MOST_RIVALS)
    )
