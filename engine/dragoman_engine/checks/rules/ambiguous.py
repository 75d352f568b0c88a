"""Rival readings, neither clearly preferred: a modifier that can go with two things, or a word with two senses."""

from collections.abc import Iterator
from itertools import chain

from dragoman_engine.checks.check import Case, Check, Fault
from dragoman_engine.checks.fixes.rewrites import rewrites, twins
from dragoman_engine.checks.spans import extent
from dragoman_engine.meaning.facts import fact
from dragoman_engine.meaning.form import CONJUNCTION, ITEM, Node
from dragoman_engine.results import Choice
from dragoman_kb.lessons.lesson import Lesson, LessonKind
from dragoman_kb.lexicon.entries import Entry, Standing

_RULE = "ambiguous"
_CLOSE_TREE, _MOST_TREES = 0.35, 4
_CLOSE_SENSE = 0.35


def _find(case: Case) -> Iterator[Fault]:
    yield from _attachments(case)
    yield from _senses(case)


def _attachments(case: Case) -> Iterator[Fault]:
    """Rival trees are read only if the best one has a modifier of a kind that readers stumble over."""
    analyser = case.stages.analyser
    doubtful = {extent(node): node for node in case.matching("loose-modifier") if not analyser.is_taught(node)}
    for reading in analyser.rivals(case.analysis, _CLOSE_TREE, _MOST_TREES) if doubtful else ():
        for other in reading.form.walk():
            node = doubtful.get(extent(other)) if case.holds("loose-modifier", other) else None
            if node and node.up and other.up and node.up.pos != other.up.pos:
                span = extent(node)
                del doubtful[span]
                first, second = (_host(case, host) for host in (node.up, other.up))
                message = f"“{case.shown(*span)}” can go with “{first}” or with “{second}”. Say which you mean."
                yield Fault(message, *span, chain(rewrites(case, _RULE, node), rewrites(case, _RULE, other)))


def _host(case: Case, node: Node) -> str:
    words = node.in_role(ITEM) if node.pos == CONJUNCTION else [node]
    return case.shown(words[0].start, words[-1].end)


def _senses(case: Case) -> Iterator[Fault]:
    rivals: dict[Node, list[Entry]] = {}
    for handicap, node, entry in case.analysis.best.other_senses:
        # Senses of one class, such as a lid and a cap, are too alike to trouble the writer with.
        chosen = node.entry if handicap <= _CLOSE_SENSE and case.holds("chosen-by-writer", node) else None
        if chosen and chosen.concept.classes != entry.concept.classes:
            rivals.setdefault(node, [chosen]).append(entry)
    for node, entries in rivals.items():
        senses = {_gloss(entry): entry for entry in entries if entry.concept.id and entry.standing is Standing.WRITTEN}
        choices = tuple(choice for gloss, entry in senses.items() for choice in _choice(case, node, entry, gloss))
        if len(choices) > 1 and not case.stages.analyser.is_taught(node):
            meanings = " or ".join(f"“{gloss}”" for gloss in senses)
            message = f"“{case.shown(node.start, node.end)}” can mean {meanings}. Choose the sense."
            yield Fault(message, node.start, node.end, choices=choices)


def _gloss(entry: Entry) -> str:
    """The concept's name, with the word that its id or its class has for the sense."""
    name, _, sense = entry.concept.id.rpartition(".")[0].replace("-", " ").partition("/")
    hints = ", ".join(dict.fromkeys(filter(None, (sense, *entry.concept.classes[:1]))))
    return f"{name} ({hints})" if hints else name


def _choice(case: Case, node: Node, entry: Entry, gloss: str) -> Iterator[Choice]:
    twin = twins(node.top())[node]
    twin.set_entry(entry)
    twin.concept = entry.concept.id
    if found := fact(twin):
        sentence = case.analysis.sentence
        source = case.shown(sentence.start, sentence.end)
        lesson = Lesson(LessonKind.READING, case.stages.language.code, "", found[0], summary=found[1], source=source)
        yield Choice(f"Read it as “{gloss}”", lesson)


CHECK = Check(_RULE, "hint", _find)
