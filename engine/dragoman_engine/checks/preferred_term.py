"""A synonym of an approved term. `standard` flags only those that any editor would replace."""

from collections.abc import Iterator

from dragoman_engine.analysis.analyser import Analysis
from dragoman_engine.checks.check import Check, Fault
from dragoman_engine.checks.policy import Policy
from dragoman_engine.checks.replacement import replacement
from dragoman_engine.results import Fix
from dragoman_engine.stages import Stages
from dragoman_kb.lexicon.entries import Standing


def _find(analysis: Analysis, stages: Stages, policy: Policy) -> Iterator[Fault]:
    for node in analysis.best.form.walk():
        used = node.entry
        if used is None or used.standing is Standing.WRITTEN or node.start == node.end:
            continue
        is_avoided = used.standing is Standing.AVOIDED
        preferred = stages.transfer.chooser.entry_for(node) if is_avoided or policy.is_strict else None
        if preferred is not None and preferred.lemma != used.lemma:
            edits = replacement(analysis, node, preferred, stages)
            same_grammar = used.government == preferred.government and all(
                used.attributes.get(name) == preferred.attributes.get(name)
                for name in stages.language.grammar.declared.options["agreeing"]
            )
            fixes = (Fix(f"Use “{preferred.lemma}”", edits, safe=is_avoided and same_grammar),) if edits else ()
            yield Fault(f"Use “{preferred.lemma}” in place of “{used.lemma}”.", node.start, node.end, fixes)


CHECK = Check("preferred-term", "warning", _find)
