"""Works out what cell a word of a correction could come from. Replaying the sentence then tells which is right."""

import re
from collections.abc import Iterator
from itertools import takewhile

from dragoman_engine.analysis.tokens import UNIT
from dragoman_engine.meaning.form import LABEL, NAME, NOUN, OPEN_CLASSES, Node
from dragoman_kb.language import Language
from dragoman_kb.lexicon.entries import Entry, Word

_NOT_IN_A_CELL = re.compile(r"[\[\];<>*\ufffc\t]|^[!\W]| if ")
_SIGN = re.compile(r"[^\w\s&/'’+-]")
_CHARACTERS_IN_A_WORD = 3
_SHORTEST_HEAD = 3


def listed_choices(word: Word, node: Node) -> list[str]:
    """The word as some cell has it; and with the government of the word that it replaces, where it has none."""
    entry = next((entry for entry in word.entries if entry.concept.id == node.concept), word.entries[0])
    choices = [entry.text]
    if node.entry and node.entry.government and not entry.government:
        rules = (f"{g.relation}>{g.marker}{'+' * bool(g.case)}{g.case}" for g in node.entry.government)
        choices.append(_with_attributes(entry.text, list(rules)))
    return choices


def choices_for(text: str, node: Node, old: str, source: str, language: Language) -> list[str]:
    """The choices that could be written as `text`, in the place of `old`, which translates `source`."""
    if _NOT_IN_A_CELL.search(text):
        return []
    if node.pos in (LABEL, NAME):
        return [text] if _could_be_label(text, source, language) else []
    readings = language.lexicon.readings(language.lexicon.key(text))
    words = dict.fromkeys(
        reading.word for reading in readings if reading.word and reading.word.pos == node.pos and not reading.part
    )
    if words:
        return [choice for word in words for choice in listed_choices(word, node)]
    # A new verb may well look like a listed noun, but a listed word of any other kind is no new word.
    harmless = (LABEL, NAME, NOUN)
    if any(not reading.word or reading.word.pos not in harmless for reading in readings):
        return []
    if node.pos not in OPEN_CLASSES or _has_loose_end(text, language):
        return []
    if " " in text and (node.pos != NOUN or not _could_be_term(text, language)):
        return []
    if not text[1:2].isupper() and not (node.pos == NOUN and language.grammar.declared.option("capitals") == NOUN):
        text = text[0].lower() + text[1:] if not node.entry or node.entry.lemma[0].islower() else text
    return list(dict.fromkeys(_unlisted(text, node, old, language)))


def _could_be_label(text: str, source: str, language: Language) -> bool:
    """A label keeps its capital and its signs, and is about as long in every language."""
    is_spaced, words = bool(language.lexicon.key(" ")), len(source.split())
    if _SIGN.findall(text) != _SIGN.findall(source) and _SIGN.search(text):
        return False
    if is_spaced and (
        (text[0].islower() and not source[:1].islower()) or (words > 1 and len(text) < 0.6 * len(source))
    ):
        return False
    size = len(text.split()) if is_spaced else len(text) / _CHARACTERS_IN_A_WORD
    most = 1.5 * words + (words > 1 or not is_spaced)
    return size <= most and (is_spaced or len(text) >= 1.5 * words) and not _has_loose_end(text, language)


def _could_be_term(text: str, language: Language) -> bool:
    """A noun of several words has a noun at the end that inflects."""
    words = text.split()
    head = words[0] if NOUN in language.grammar.declared.options["head-first"] else words[-1]
    readings = language.lexicon.readings(language.lexicon.key(head))
    return not language.grammar.compound and (not readings or any(r.word and r.word.pos == NOUN for r in readings))


def _has_loose_end(text: str, language: Language) -> bool:
    """Whether a function word or a stray sign stands at either end, where no term or label has one."""
    units = UNIT.findall(text)
    if not (units[-1].isalnum() or units[-1] in "…." or (units[-1] == ")" and "(" in text)):
        return True
    for unit in (units[0], units[-1]) if len(units) > 1 else ():
        words = [reading.word for reading in language.lexicon.readings(language.lexicon.key(unit))]
        if unit == unit.lower() and words and all(word is None or word.pos not in OPEN_CLASSES for word in words):
            return True
    return False


def _unlisted(text: str, node: Node, old: str, language: Language) -> Iterator[str]:
    if by_head := like_its_head(text, node.pos, language):
        yield by_head
        return
    flags = language.grammar.declared.flags
    genders = [name for name, sets in flags.items() if "gender" in sets] if node.pos == NOUN else []
    inherited = [name for name in flags if node.entry and flags[name].items() <= node.entry.attributes.items()]
    for lemma in _lemmas(text, node, old, language):
        for gender in sorted(genders, key=lambda name: name not in inherited):
            yield f"{lemma} [{gender}]"
        if not genders:
            yield _with_attributes(lemma, [] if node.pos == NOUN else inherited)


def _lemmas(text: str, node: Node, old: str, language: Language) -> list[str]:
    """An unlisted word is taken to inflect as the one that it replaces does, or else as its own text shows."""
    lemmas = []
    if node.entry:
        base, old = node.entry.attributes["base"].lower(), old.lower()
        stem = len(list(takewhile(lambda pair: pair[0] == pair[1], zip(base, old, strict=False))))
        if stem and text.endswith(old[stem:]) and len(text) > len(old) - stem:
            lemmas.append(text[: len(text) - len(old[stem:])] + base[stem:])
    if node.pos == NOUN and node.get("num") == "pl" and language.grammar.declared.option("spaces") != "no":
        lemmas += [text[:-2], text[:-1]][::-1] if len(text) > _SHORTEST_HEAD else []
    return [*lemmas, text]


def like_its_head(text: str, pos: str, language: Language) -> str:
    """A closed compound has the gender and the plural of its last part."""
    for cut in range(2, len(text) - _SHORTEST_HEAD + 1) if language.grammar.compound and pos == NOUN else ():
        for reading in language.lexicon.readings(language.lexicon.key(text[cut:])):
            if reading.word and reading.word.pos == pos:
                return _prefixed(text[:cut], reading.word.entries[0], language)
    return ""


def _prefixed(prefix: str, head: Entry, language: Language) -> str:
    def joined(word: str) -> str:
        return prefix + (word if prefix[-1] in "- " else word.lower())

    attributes = []
    for name, _, value in (item.partition("=") for item in head.text.partition("[")[2].rstrip("]").split()):
        if name not in language.grammar.declared.implied and ">" not in name and '"' not in value:
            attributes.append(f"{name}={value if value[0] == '-' else joined(value)}" if value else name)
    return _with_attributes(joined(head.lemma), [a for a in attributes if " " not in a])


def _with_attributes(choice: str, attributes: list[str]) -> str:
    word, _, bracket = choice.partition(" [")
    inside = " ".join(filter(None, (bracket.rstrip("]"), *attributes)))
    return f"{word} [{inside}]" if inside else word
