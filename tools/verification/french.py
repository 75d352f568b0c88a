"""French nouns, adjectives and verbs against the tables of pyrealb."""

import json
from collections.abc import Iterator
from importlib.resources import files
from typing import Any

from dragoman_kb.lexicon.lexicon import Lexicon
from verification.comparison import Comparison, entries, form, has_plural

_SERIES = {"present": "p", "imperfect": "i", "future": "f", "conditional": "c", "subjunctive": "s"}
_PERSONS = ((2, "3", "sg"), (4, "2", "pl"), (5, "3", "pl"))


class _Tables:
    def __init__(self) -> None:
        data = files("pyrealb") / "data"
        self._words = json.loads((data / "lexicon-fr.json").read_text("utf-8"))
        self._rules = json.loads((data / "rules-fr.json").read_text("utf-8"))

    def word(self, lemma: str, pos: str) -> dict[str, Any]:
        return dict(self._words.get(lemma, {}).get(pos, {}))

    def declined(self, lemma: str, pos: str, gender: str, number: str) -> set[str]:
        table = self._rules["declension"].get(self.word(lemma, pos).get("tab"))
        rows = [row for row in table["declension"] if row.get("n", number) in (number, "x")] if table else []
        rows = [row for row in rows if row.get("g") == gender] or rows
        return {lemma.removesuffix(table["ending"]) + row["val"] for row in rows}

    def conjugated(self, lemma: str, tense: str, place: int) -> list[str]:
        table = self._rules["conjugation"].get(self.word(lemma, "V").get("tab"))
        endings = table["t"].get(tense) if table else None
        ending = endings[place] if isinstance(endings, list) else endings
        return [] if ending is None else [lemma.removesuffix(table["ending"]) + ending]


def compare(lexicon: Lexicon) -> Iterator[Comparison]:
    tables = _Tables()
    for entry in entries(lexicon, "noun"):
        base, gender = entry.attributes["base"], entry.attributes["gender"]
        theirs = tables.word(base, "N").get("g", "")
        yield Comparison("noun gender", entry, gender, list("mf" if theirs == "x" else theirs))
        if has_plural(entry):
            plural = form(lexicon, entry, nb="pl", num="pl").split()[0]
            yield Comparison("noun plural", entry, plural, tables.declined(base, "N", gender, "p"))
    for entry in entries(lexicon, "adj"):
        if " " not in entry.lemma:
            for check, gender, number in (("feminine", "f", "sg"), ("plural", "m", "pl")):
                ours = form(lexicon, entry, gender=gender, nb=number)
                yield Comparison(
                    f"adjective {check}", entry, ours, tables.declined(entry.lemma, "A", gender, number[0])
                )
    for entry in entries(lexicon, "verb"):
        base = entry.attributes["base"]
        for series, tense in _SERIES.items():
            for place, person, number in _PERSONS:
                ours = form(lexicon, entry, form="fin", series=series, person=person, nb=number)
                yield Comparison("verb finite forms", entry, ours, tables.conjugated(base, tense, place))
        participle = form(lexicon, entry, form="pp", gender="m", nb="sg")
        yield Comparison("verb participle", entry, participle, tables.conjugated(base, "pp", 0))
