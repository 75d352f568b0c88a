"""Puts another word in the place of one in the source, with its inflection, its capitals and its article."""

from collections.abc import Iterator

from dragoman_engine.analysis.analyser import Analysis
from dragoman_engine.checks.check import Case
from dragoman_engine.checks.fixes.capitals import capitalised
from dragoman_engine.meaning.form import Node
from dragoman_engine.results import Edit, Fix
from dragoman_engine.stages import Stages
from dragoman_engine.synthesis.words import Written
from dragoman_kb.lexicon.entries import Entry
from dragoman_kb.rules.orders import Joint
from dragoman_kb.rules.phrases import bits_of


def replacements(case: Case, node: Node, entry: Entry, *, is_sure: bool = False) -> Iterator[Fix]:
    """Safe only if the sense is sure, and the new word asks nothing else of the words around it."""
    old = node.entry
    is_safe = (
        is_sure
        and old is not None
        and old.government == entry.government
        and all(old.attributes.get(name) == entry.attributes.get(name) for name in (*case.option("agreeing"), "part"))
    )
    yield Fix(f"Use “{entry.lemma}”", _edits(case.analysis, node, entry, case.stages), is_safe)


def _edits(analysis: Analysis, node: Node, entry: Entry, stages: Stages) -> tuple[Edit, ...]:
    """No edits where the word is only part of a written one, or where its detached part has no known place."""
    text, language = analysis.chart.text, stages.language
    space, old = language.grammar.space, text[node.start : node.end]
    forms = language.lexicon.inflection(entry).forms
    form = next((form for form in forms if space.is_consistent(node.bits & bits_of(form.features, space))), None)
    parts = [(start, end) for start, end, category in node.function_words if category == "Part"]
    new_part = entry.attributes["part"].strip() if form and form.lacks_part else ""
    is_spaced = language.grammar.declared.option("spaces") != "no"
    if form is None or (is_spaced and (text[node.end : node.end + 1].isalpha() or text[: node.start][-1:].isalpha())):
        return ()
    if new_part and not parts and not entry.lemma.endswith(new_part):
        return ()
    new = _cased(f"{form.text} {new_part}" if new_part and not parts else form.text, old, node)
    edits = [*_article(analysis, node, new, stages), Edit(node.start, node.end, new)]
    for start, end in parts:
        edits.append(Edit(start, end, new_part) if new_part else Edit(start - (text[start - 1] == " "), end, ""))
    return tuple(sorted(edits, key=lambda edit: edit.start))


def _cased(new: str, old: str, node: Node) -> str:
    if len(old) > 1 and old.isupper() and not (node.entry and node.entry.lemma.isupper()):
        return new.upper()
    is_own_capital = node.entry is not None and node.entry.lemma[0].isupper() and node.start > node.top().start
    return capitalised(new) if old[0].isupper() and not is_own_capital else new


def _article(analysis: Analysis, node: Node, new: str, stages: Stages) -> list[Edit]:
    """The polish rules say whether the word before must change, as an article does before a vowel."""
    before = [token for token in analysis.chart.tokens if token.end < node.start][-1:]
    for token in before:
        words = [Written(token.key, node, ""), Written(new.lower(), node, "")]
        polished = stages.synthesiser.polisher.run(words, [])
        if len(polished) == 2 and polished[0].text != token.key and polished[1].joint is Joint.SPACE:
            text = polished[0].text
            return [
                Edit(token.start, token.end, text.upper() if new.isupper() else _cased(text, token.text, node.top()))
            ]
    return []
