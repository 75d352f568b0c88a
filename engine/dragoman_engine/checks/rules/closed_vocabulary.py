"""Words that are not in the project's term tables, or are there only as another part of speech."""

from collections.abc import Iterator

from dragoman_engine.checks.check import Case, Check, Fault
from dragoman_engine.checks.fixes.replacement import replacements
from dragoman_engine.meaning.form import VERB, Node
from dragoman_kb.lexicon.entries import Standing, Word

_CLOSED_CLASSES = "grammar"
_NAMES = {"adj": "adjective", "adv": "adverb", "prep": "preposition"}


def _unapproved(case: Case) -> Iterator[Fault]:
    lexicon = case.stages.language.lexicon
    for node, others in _outsiders(case):
        if not others:
            entry = case.stages.transfer.chooser.entry_for(node)
            word = case.shown(node.start, node.end)
            if entry and lexicon.project_entries(entry.word):
                message = f"“{word}” is not an approved word. Use “{entry.lemma}”."
                yield Fault(message, node.start, node.end, replacements(case, node, entry))
            else:
                yield Fault(f"“{word}” is not an approved word. Use one that is, or approve it.", node.start, node.end)


def _misused(case: Case) -> Iterator[Fault]:
    for node, others in _outsiders(case):
        if others:
            approved = ", ".join(dict.fromkeys(_NAMES.get(word.pos, word.pos) for word in others))
            used = _NAMES.get(node.pos, node.pos)
            message = (
                f"“{case.shown(node.start, node.end)}” is approved as {approved}, not as {used}. Use another word."
            )
            yield Fault(message, node.start, node.end)


def _outsiders(case: Case) -> Iterator[tuple[Node, list[Word]]]:
    """Each word that the project does not list, with the approved words that are written like it."""
    lexicon = case.stages.language.lexicon
    for node in case.matching("vocabulary-word") if case.policy.closed_vocabulary else ():
        entry, text = node.entry, case.text[node.start : node.end]
        if node.guessed:
            yield node, []
        elif entry and text and entry.concept.field != _CLOSED_CLASSES and not lexicon.project_entries(entry.word):
            others, words = _approved(case, text), text.split()
            is_participle = node.pos == "adj" and any(w.pos == VERB and w.lemma != entry.lemma for w in others)
            # The built-in lexicon may know as one term what the project approves word by word.
            is_composed = len(words) > 1 and all(_approved(case, word) for word in words)
            if not (is_participle or is_composed or any(word.pos == node.pos for word in others)):
                yield node, others


def _approved(case: Case, text: str) -> list[Word]:
    lexicon = case.stages.language.lexicon
    words = (reading.word for reading in lexicon.readings(lexicon.key(text)) if reading.word and not reading.part)
    return [w for w in words if any(entry.standing is Standing.WRITTEN for entry in lexicon.project_entries(w.key))]


CHECKS = (Check("unapproved-word", "warning", _unapproved), Check("part-of-speech", "warning", _misused))
