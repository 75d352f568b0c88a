"""Capitals that follow from a word's place, as against those that belong to the word."""

from dragoman_engine.checks.check import Case
from dragoman_engine.meaning.form import LABEL, MEASURE, NAME


def keeps_case(case: Case, offset: int) -> bool:
    """Whether the word at this offset is written alike wherever it stands: a name, or a noun in German."""
    return case.text[offset + 1 : offset + 2].isupper() or any(
        node.start == offset < node.end
        and (node.pos in (NAME, LABEL, MEASURE) or (node.entry is not None and node.entry.lemma[0].isupper()))
        for node in case.nodes
    )


def is_in_capitals(case: Case) -> bool:
    return case.analysis.chart.free_case and case.analysis.sentence.text.isupper()


def capitalised(text: str) -> str:
    return text[:1].upper() + text[1:]


def cased_like(new: str, old: str) -> str:
    if len(old) > 1 and old.isupper():
        return new.upper()
    return capitalised(new) if old[:1].isupper() else new
