"""German nouns against german-nouns, and verbs against ablaut."""

import csv
from collections import defaultdict
from collections.abc import Iterator
from importlib.resources import files

import ablaut

from dragoman_kb.lexicon.lexicon import Lexicon
from verification.comparison import Comparison, by_head, entries, form, has_plural

_COLUMNS = {"genus": "gender", "nominativ plural": "plural", "genitiv singular": "genitive"}


def compare(lexicon: Lexicon) -> Iterator[Comparison]:
    yield from _nouns(lexicon)
    yield from _verbs(lexicon)


def _nouns(lexicon: Lexicon) -> Iterator[Comparison]:
    known = _read_nouns()
    for entry in entries(lexicon, "noun"):
        if "plural" in entry.attributes:
            continue
        start, noun = by_head(entry.attributes["base"], known)
        noun = noun or {}
        yield Comparison("noun gender", entry, entry.attributes["gender"], noun.get("gender", ()))
        forms = {"genitive": form(lexicon, entry, form="base", num="sg", agr="sg3", case="gen")}
        if has_plural(entry):
            forms["plural"] = form(lexicon, entry, form="base", num="pl", agr="pl", case="nom")
        for name, ours in forms.items():
            yield Comparison(f"noun {name}", entry, ours.lower(), {(start + x).lower() for x in noun.get(name, ())})


def _read_nouns() -> dict[str, dict[str, set[str]]]:
    known: dict[str, dict[str, set[str]]] = defaultdict(lambda: defaultdict(set))
    with (files("german_nouns") / "nouns.csv").open(encoding="utf-8") as table:
        rows = csv.reader(table)
        header = next(rows)
        columns = [(at, name) for at, title in enumerate(header) for x, name in _COLUMNS.items() if title.startswith(x)]
        for row in rows:
            if "name" not in row[1] and "Toponym" not in row[1]:
                for at, name in columns:
                    if row[at]:
                        known[row[0].lower()][name].add(row[at])
    return known


def _verbs(lexicon: Lexicon) -> Iterator[Comparison]:
    """Only the cell says that a prefix is separable, so the verb is conjugated without it."""
    for entry in entries(lexicon, "verb"):
        try:
            verb = ablaut.conjugate(entry.attributes["base"], lang="de")
        except ValueError:
            continue
        for tense, theirs in (("present", verb.present[2]), ("past", verb.preterite[2])):
            yield Comparison(f"verb {tense}", entry, form(lexicon, entry, form="fin", agr="sg3", tense=tense), [theirs])
        participle = form(lexicon, entry, form="pp").removeprefix(entry.attributes.get("part", ""))
        yield Comparison("verb participle", entry, participle, [verb.past_participle])
