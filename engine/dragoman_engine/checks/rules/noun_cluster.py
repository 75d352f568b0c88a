"""Too many nouns in a row. A term of the project counts as one."""

from collections.abc import Iterator
from dataclasses import replace

from dragoman_engine.checks.check import Case, Check, Fault
from dragoman_engine.checks.fixes.rewrites import rewrites
from dragoman_engine.checks.spans import extent
from dragoman_engine.documents.core.source import apply_edits
from dragoman_engine.meaning.form import NOUN, Node
from dragoman_engine.prose import ATOM
from dragoman_engine.results import Fix

_RULE = "noun-cluster"


def _find(case: Case) -> Iterator[Fault]:
    limit = case.limit(case.policy.limits.cluster_nouns, strict=3, standard=4)
    for head in case.matching("cluster-head"):
        row = [head]
        for node in reversed([below for below in head.dependents if below.start < head.start]):
            if not case.holds("cluster-part", node) or case.text[node.end : row[-1].start] != " ":
                break
            row.append(node)
        if (count := sum(_nouns_in(case, node) for node in row)) > limit:
            message = f"These are {count} nouns in a row; the limit is {limit}. Say how they relate, or add the term."
            yield Fault(message, row[-1].start, head.end, _fixes(case, head))


def _fixes(case: Case, head: Node) -> Iterator[Fix]:
    """A cluster can be opened at several places, which only the new wording tells apart."""
    for fix in rewrites(case, _RULE, head):
        yield replace(fix, title=f"Write “{apply_edits(case.text, fix.edits, *extent(head)).replace(ATOM, '…')}”")


def _nouns_in(case: Case, node: Node) -> int:
    """A built-in term such as "water tank" is two nouns to the reader, and "hard disk" is one."""
    lexicon = case.stages.language.lexicon
    if node.entry is None or lexicon.project_entries(node.entry.word):
        return 1
    first_words = node.entry.lemma.split()[:-1]
    return 1 + sum(
        lexicon.word(f"{word}.{NOUN}") is not None and not lexicon.word(f"{word}.adj") for word in first_words
    )


CHECK = Check(_RULE, "hint", _find)
