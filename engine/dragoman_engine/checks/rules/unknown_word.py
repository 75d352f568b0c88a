"""A word that no layer of the knowledge base has. Names, labels and code are not words."""

from collections.abc import Iterator

from dragoman_engine.checks.check import Case, Check, Fault


def _find(case: Case) -> Iterator[Fault]:
    """In a closed vocabulary such a word is an `unapproved-word`."""
    for node in case.nodes if not case.policy.closed_vocabulary else ():
        if node.guessed or "derived" in node.features:
            message = f"“{node.text}” is not in the vocabulary. Check its spelling, or add it to the project's terms."
            yield Fault(message, node.start, node.end)


CHECK = Check("unknown-word", "hint", _find)
