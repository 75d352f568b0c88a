"""Proposes lessons about words: another choice for a concept, a new term, another function word or sign."""

import hashlib
import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from dragoman_engine.learning.choices import choices_for, listed_choices
from dragoman_engine.learning.edits import missing_words, new_words, replacements, unlisted_words
from dragoman_engine.learning.examples import Example, Pair
from dragoman_engine.meaning.form import CONJUNCTION, ITEM, LABEL, NAME, NOUN, OBJECT, PREPOSITION, VERB, Node
from dragoman_engine.synthesis.words import Written
from dragoman_kb.lessons.lesson import Lesson, LessonKind
from dragoman_kb.lexicon.entries import Word, base_of

_LEARNABLE = (NOUN, VERB, "adj", "adv", PREPOSITION, "sub", LABEL, NAME)
_EVERYWHERE = (NOUN, LABEL, NAME, "adv", "sub")
_LONGEST_SPACED, _LONGEST_UNSPACED = 6, 12
_MOST_STRETCHES = 10
_FIRST_PART = "nn"
_NOT_IN_A_TERM = re.compile(r"[\[\];<>*\ufffc\t]|^\W| if ")


@dataclass(frozen=True, slots=True)
class Proposal:
    """One lesson at each reach that it could have. The recommended one is first."""

    reaches: tuple[Lesson, ...]
    isolated: bool = False
    """The correction replaced just this word, between words that it kept."""
    is_placed: bool = False
    """The new word stands where the old one did, and not only somewhere in the correction."""


def word_proposals(example: Example, pair: Pair) -> Iterator[Proposal]:
    language = pair.target.language
    longest = _LONGEST_SPACED if language.lexicon.key(" ") else _LONGEST_UNSPACED
    missing = missing_words(example)
    for edit in replacements(example):
        own, stretches = edit.own_words, edit.stretches(longest)[:_MOST_STRETCHES]
        for word in own:
            for text in stretches if word.node.pos in _LEARNABLE and (word in missing or len(own) == 1) else ():
                is_whole = (
                    edit.is_bounded and len(own) == 1 and (text == edit.text or word.node.pos not in (LABEL, NAME))
                )
                for choice in choices_for(text, word.node, word.text, example.source_text(word.node), language):
                    found = _proposals(example, pair, word, choice, is_whole, text == edit.text and edit.is_bounded)
                    yield from (replace(proposal, is_placed=True) for proposal in found)
    for arc in new_words(example):
        for word in missing:
            if arc.word and word.node.pos == arc.word.pos and word.node.pos in _LEARNABLE:
                for choice in listed_choices(arc.word, word.node):
                    yield from _proposals(example, pair, word, choice, False, False)
            if arc.word and arc.word.pos == word.node.pos == PREPOSITION:
                yield from _government(word.node, arc.word, pair)
    for text in unlisted_words(example):
        for word in missing:
            for choice in (
                choices_for(text, word.node, word.text, example.source_text(word.node), language)
                if word.node.pos == NOUN
                else ()
            ):
                yield from _proposals(example, pair, word, choice, False, False)


def _government(phrase: Node, preposition: Word, pair: Pair) -> Iterator[Proposal]:
    """Where the old preposition came from the entry of the word above it, that entry is what must change."""
    head, relation = phrase.up, phrase.features.get("governed")
    if relation and head is not None and head.entry is not None and head.concept:
        for case in ("", *pair.target.language.grammar.space.values.get("case", ())):
            rule = f"{relation}>{preposition.lemma}{'+' * bool(case)}{case}"
            choice = re.sub(
                rf"(?<=[\[ ])(\+{re.escape(relation)}|{re.escape(relation)}>[^\s\]]+)", rule, head.entry.text
            )
            summary = f"Use ‘{preposition.lemma}’ after ‘{head.entry.lemma}’"
            yield Proposal((pair.lesson(LessonKind.WORD, head.concept, choice, summary),))


def _proposals(
    example: Example, pair: Pair, word: Written, choice: str, isolated: bool, is_all: bool
) -> Iterator[Proposal]:
    node, source = word.node, example.source_node(word.node)
    if source is None or not source.text or (node.entry and node.entry.text == choice):
        return
    shown = re.sub(r"[<>*]| \[.*", "", choice)
    parts = source.in_role(_FIRST_PART)[-1:] if source.pos == NOUN else []
    chart, name = example.now.analysis.chart, source.entry.lemma if source.entry else _citation(source)
    if parts and not parts[0].dependents and parts[0].end + 1 == source.start and (is_all or example.reason.term):
        term = chart.text[parts[0].start : source.start] + name
        is_named = example.reason.term.lower().startswith(term.lower()[:-1])
        yield from _term(pair, term if parts[0].pos == NAME else _small(term), source, choice, shown, is_named)
        if is_named:
            return
    if not node.concept:
        if node.pos != NAME or is_all:
            yield from _term(pair, name, source, choice, shown, isolated and node.pos != NAME)
        return
    summary = f"Use ‘{shown}’ for ‘{name}’"
    everywhere = pair.lesson(LessonKind.WORD, node.concept, choice, f"{summary} everywhere")
    narrow = [
        pair.lesson(LessonKind.WORD, node.concept, choice, f"{summary} with {partner}", condition)
        for condition, partner in _partners(example, pair, node)
    ]
    is_wide = (node.pos in _EVERYWHERE and not example.reason.conflicts_with) or bool(example.reason.term)
    if is_wide or narrow:
        yield Proposal((everywhere, *narrow) if is_wide else (*narrow, everywhere), isolated)


def _partners(example: Example, pair: Pair, node: Node) -> Iterator[tuple[str, str]]:
    """The word that the node was combined with, then its class: each as a condition and in plain words."""
    meant = next(
        (n for n in example.now.derivation.interlingua.walk() if (n.start, n.concept) == (node.start, node.concept)),
        node,
    )
    around = [(d.role, d) for role in (OBJECT, "subj") for d in meant.in_role(role)] if node.pos == VERB else []
    if meant.up is not None and meant.up.up is not None and node.pos != VERB:
        above = meant.up
        around += [("up.subj", subject) for subject in above.in_role("subj") if meant.role == "pred"] + [("up", above)]
    if named := example.reason.conflicts_with.lower():
        others = [("near", other) for other in meant.top().walk() if other is not meant]
        around = [(path, n) for path, n in around + others if n.text and n.text.lower() in named] or around
    for path, partner in around[:1]:
        while partner.pos == CONJUNCTION and partner.in_role(ITEM):
            partner = partner.in_role(ITEM)[0]
        partner = partner.referent or partner
        # Words are chosen after transfer, which may have given the partner another concept.
        twins = (n for n in node.top().walk() if (n.start, n.end, n.pos) == (partner.start, partner.end, partner.pos))
        concept = pair.source.language.lexicon.concept(next(twins, partner).concept or partner.concept)
        if concept is None or partner.pos == LABEL:
            yield f"{path}.pos={partner.pos}", f"any {partner.pos}"
            return
        entries = pair.source.language.lexicon.entries(concept.id)
        name = entries[0].lemma if entries else base_of(concept.id)
        yield f"{path}={concept.id}", f"‘{name}’"
        yield from ((f"{path}=@{kind}", f"any word of the class ‘{kind}’") for kind in concept.classes[:1])


def _term(pair: Pair, text: str, source: Node, choice: str, shown: str, isolated: bool) -> Iterator[Proposal]:
    if _NOT_IN_A_TERM.search(text) or text == choice:
        return
    slug = re.sub(r"[^a-z0-9]+", "-", text.lower()).strip("-") or "term"
    concept = f"{slug}/t{hashlib.sha256(text.encode()).hexdigest()[:4]}.{source.pos}"
    cell = (
        source.entry.text.replace(source.entry.lemma, text, 1)
        if source.entry and "=" not in source.entry.text
        else text
    )
    yield Proposal(
        (pair.lesson(LessonKind.TERM, concept, choice, f"Translate ‘{text}’ as ‘{shown}’", "", cell),), isolated
    )


def _citation(node: Node) -> str:
    return node.text if node.pos in (LABEL, NAME) else _small(node.text)


def _small(text: str) -> str:
    return text[0].lower() + text[1:] if text[1:].islower() else text
