"""A verb with a particle, where one word says the same or the two words do not add up to the meaning."""

from collections.abc import Iterator

from dragoman_engine.checks.check import Case, Check, Fault
from dragoman_engine.checks.fixes.replacement import replacements
from dragoman_engine.checks.fixes.rewrites import rewrites
from dragoman_engine.checks.policy import OFF
from dragoman_engine.checks.spans import helpers
from dragoman_engine.meaning.form import Node
from dragoman_kb.lexicon.entries import Entry

_RULE = "phrasal-verb"


def single_verb(case: Case, node: Node) -> Entry | None:
    """The approved word for a phrasal verb's concept, if that is one word."""
    entry = case.stages.transfer.chooser.entry_for(node) if case.holds("verb-with-particle", node) else None
    return entry if entry and " " not in entry.lemma else None


def _find(case: Case) -> Iterator[Fault]:
    for node in case.matching("verb-with-particle"):
        if node.entry is None or case.stages.language.lexicon.project_entries(node.entry.word):
            continue
        span = node.start, max(end for _, end in ((node.start, node.end), *helpers(node, ("Part",))))
        if entry := single_verb(case, node):
            message = f"Use “{entry.lemma}” in place of the phrasal verb “{node.entry.lemma}”."
            yield Fault(message, *span, replacements(case, node, entry))
        elif case.holds("idiomatic-verb", node):
            message = f"The words of “{node.entry.lemma}” do not add up to its meaning. Use a single verb."
            yield Fault(message, *span, rewrites(case, _RULE, node))


CHECK = Check(_RULE, OFF, _find)
