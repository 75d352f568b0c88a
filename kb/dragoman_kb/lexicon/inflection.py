"""Runs the M-rules: from an entry to its forms."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from dragoman_kb.lexicon.entries import Entry
from dragoman_kb.rules.conditions import Condition, Operator, Test
from dragoman_kb.rules.grammar import Grammar
from dragoman_kb.rules.morphology import Cell, Term
from dragoman_kb.rules.phrases import Features


@dataclass(frozen=True, slots=True)
class Form:
    text: str
    cell: Cell | None = None
    lacks_part: bool = False
    """The entry has a detachable part, and it stands elsewhere."""

    @property
    def features(self) -> Features:
        return self.cell.features if self.cell else {}


@dataclass(frozen=True, slots=True)
class Inflection:
    paradigm: str
    forms: tuple[Form, ...]

    def select(self, features: Mapping[str, str]) -> Form:
        """The first form that no feature rules out, or else the one that the fewest do."""
        best, fewest = self.forms[0], len(features) + 1
        for form in self.forms:
            clashes = 0
            for name, values in form.features.items():
                if name in features and features[name] not in values:
                    clashes += 1
            if not clashes:
                return form
            if clashes < fewest:
                best, fewest = form, clashes
        return best


def entry_meets(condition: Condition, entry: Entry, values: Mapping[str, str]) -> bool:
    """A condition on a word alone, outside any sentence. `values` are its attributes and stems."""
    for tests in condition.alternatives:
        for test in tests:
            if _passes(test, entry, values) == test.negated:
                break
        else:
            return True
    return False


def inflect(entry: Entry, grammar: Grammar) -> Inflection:
    values = dict(entry.attributes)
    paradigm = next((found for found in grammar.paradigms if entry_meets(found.condition, entry, values)), None)
    if paradigm is None:
        return _uninflected(entry)
    joined = {"part"}
    for stem in paradigm.stems:
        if stem.name in entry.attributes:
            # `pl="disques durs"` gives the whole term, where a stem gives only its head.
            values[stem.name] = values[stem.name].removeprefix(entry.before).removesuffix(entry.after)
        elif stem.name not in values and entry_meets(stem.condition, entry, values):
            values[stem.name] = _spell(stem.terms, values)
            if _mentions(stem.terms, joined):
                joined.add(stem.name)
    forms = []
    for cell in paradigm.cells:
        if entry_meets(cell.condition, entry, values) and (text := _spell(cell.terms, values)):
            if entry.before or entry.after:
                text = _of_the_whole_term(text, entry, cell, grammar)
            forms.append(Form(text, cell, "part" in values and not _mentions(cell.terms, joined)))
    return Inflection(f"paradigm {paradigm.name}", tuple(forms)) if forms else _uninflected(entry)


def _of_the_whole_term(text: str, entry: Entry, cell: Cell, grammar: Grammar) -> str:
    """`text` is a form of the term's head, unless the entry states it for the whole term."""
    stated = {term.stem for term in cell.terms} - {"", "base", "part"}
    if grammar.compound and cell.features == grammar.compound and stated and stated <= entry.attributes.keys():
        # `Open Source [comb=Open-Source-]`: what starts a compound replaces all the words.
        return _spell(cell.terms, entry.attributes)
    return text if " " in text and "part" not in entry.attributes else entry.before + text + entry.after


def _uninflected(entry: Entry) -> Inflection:
    text = entry.before + entry.attributes["base"] + entry.after
    return Inflection("", (Form(text, None, "part" in entry.attributes),))


def _passes(test: Test, entry: Entry, values: Mapping[str, str]) -> bool:
    if test.path.steps:
        return False
    if test.named is not None:
        return entry_meets(test.named, entry, values)
    name = test.path.feature
    if not name:
        return not test.values.isdisjoint(entry.tags)
    value = entry.pos if name == "pos" else entry.lemma if name == "lemma" else values.get(name, "")
    if test.operator is Operator.IS:
        return (entry.concept.id if name == "concept" else value) in test.values
    return bool(test.pattern.search(value)) if test.pattern else value not in ("", "no")


def _spell(terms: Sequence[Term], values: Mapping[str, str]) -> str:
    result = ""
    for term in terms:
        text = values.get(term.stem, "") if term.stem else _spell(term.inner, values) if term.inner else term.literal
        for spelling in term.spellings:
            text = spelling(text)
        result += text
    return result


def _mentions(terms: Sequence[Term], stems: set[str]) -> bool:
    return any(term.stem in stems or _mentions(term.inner, stems) for term in terms)
