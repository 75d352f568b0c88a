"""Takes one reading through transfer and synthesis, and keeps every stage."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from dragoman_engine.analysis.analyser import Reading
from dragoman_engine.meaning.form import LABEL, Node
from dragoman_engine.prose import ATOM
from dragoman_engine.stages import Stages
from dragoman_engine.synthesis.synthesiser import Synthesis


@dataclass(frozen=True, slots=True)
class Derivation:
    reading: Reading
    interlingua: Node
    by_rules: Synthesis
    synthesis: Synthesis
    """With the project's wordings."""
    source_rules: list[str]
    target_rules: list[str]
    wordings: Sequence[str] = ()


def derive(reading: Reading, source: Stages, target: Stages, *, within_label: bool = False) -> Derivation:
    source_rules, target_rules = list(reading.rules), list[str]()
    interlingua = source.transfer.to_interlingua(reading.form, source_rules)
    for root in interlingua.dependents if within_label else ():
        root.features["caption"] = "yes"
    form = target.transfer.from_interlingua(interlingua, target_rules)
    for node in form.walk() if not within_label and source is not target else ():
        if node.pos == LABEL and not node.concept:
            node.text = _unlisted_label(node.text, source, target)
    by_rules = target.synthesiser.synthesise(form, target_rules)
    derivation = Derivation(reading, interlingua, by_rules, by_rules, source_rules, target_rules)
    return derivation if within_label else reworded(derivation, target)


def reworded(derivation: Derivation, target: Stages) -> Derivation:
    """With the wordings that are now in use."""
    used: list[str] = []
    synthesis = target.phrasebook.reworded(derivation.by_rules, target.language, used)
    return replace(derivation, synthesis=synthesis, wordings=used)


def _unlisted_label(text: str, source: Stages, target: Stages) -> str:
    """A label that has no row is put together from the lexicon's words, or else stays as it is.

    One word in small letters is a value to type, not a label.
    """
    if ATOM in text or (text.islower() and " " not in text) or text.isupper() or len(text) < 2:
        return text
    analysis = source.label_analysis(text)
    if not analysis.is_whole or any(node.guessed for node in analysis.best.form.walk()):
        return text
    return derive(analysis.best, source, target, within_label=True).synthesis.text or text
