"""A synonym of an approved term. `standard` flags only those that any editor would replace."""

from collections.abc import Iterator

from dragoman_engine.checks.check import Case, Check, Fault
from dragoman_engine.checks.fixes.replacement import replacements
from dragoman_engine.checks.rules.phrasal_verb import single_verb
from dragoman_engine.meaning.form import Node
from dragoman_kb.lexicon.entries import Entry, Standing


def _find(case: Case) -> Iterator[Fault]:
    for node in case.nodes:
        used = node.entry
        if used is None or used.standing is Standing.WRITTEN or node.start == node.end:
            continue
        is_avoided = used.standing is Standing.AVOIDED
        preferred = case.stages.transfer.chooser.entry_for(node) if is_avoided or case.policy.is_strict else None
        if preferred and preferred.lemma != used.lemma and (is_avoided or _is_plain_synonym(case, node, preferred)):
            fixes = replacements(case, node, preferred, is_sure=is_avoided)
            yield Fault(f"Use “{preferred.lemma}” in place of “{used.lemma}”.", node.start, node.end, fixes)


def _is_plain_synonym(case: Case, node: Node, preferred: Entry) -> bool:
    """A built-in word with several senses may be right in another one. Phrasal verbs have their own rule."""
    if node.entry and case.stages.language.lexicon.project_entries(node.entry.word):
        return True
    twin = node.alone()
    twin.set_entry(preferred)
    is_phrasal = single_verb(case, node) is not None or case.holds("verb-with-particle", twin)
    return len(node.senses) == 1 and not is_phrasal and not case.holds("free-variant", node)


CHECK = Check("preferred-term", "warning", _find)
