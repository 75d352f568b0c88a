"""Dutch genders against the tagger lexicon of Frog, plurals against Hunspell, and verbs against ablaut and Hunspell."""

import re
import subprocess
from collections import defaultdict
from collections.abc import Iterator, Sequence

import ablaut

from dragoman_kb.lexicon.entries import Entry
from dragoman_kb.lexicon.lexicon import Lexicon
from verification.comparison import Comparison, by_head, entries, form, has_plural, read_resource

_FROG = "/usr/share/frog/nld/Frog.mbt.1.0.lex"
_GENDER = re.compile(r"N\(soort,ev,\w+,(zijd|onz|genus)")
_GENDERS = {"zijd": {"m"}, "onz": {"n"}, "genus": {"m", "n"}}
"""The common gender is `m` in our rules."""
_VERB_FORMS = {
    "present": {"form": "fin", "tense": "present", "agr": "sg3", "person": "third"},
    "past": {"form": "fin", "tense": "past", "agr": "sg3"},
    "participle": {"form": "pp"},
}


def compare(lexicon: Lexicon) -> Iterator[Comparison]:
    genders, nouns = _read_genders(), list(entries(lexicon, "noun"))
    for entry in nouns:
        if "plural" not in entry.attributes:
            theirs = by_head(entry.attributes["base"], genders)[1]
            yield Comparison("noun gender", entry, entry.attributes["gender"], theirs or ())
    plurals = [(entry, form(lexicon, entry, form="base", num="pl", agr="pl")) for entry in filter(has_plural, nouns)]
    yield from _spelled("noun plural is a word", plurals)
    adjectives = [(e, form(lexicon, e, form="base", degree="positive", ending="e")) for e in entries(lexicon, "adj")]
    yield from _spelled("adjective with -e is a word", adjectives)
    yield from _verbs(lexicon)


def _verbs(lexicon: Lexicon) -> Iterator[Comparison]:
    """ablaut does not know which prefixes are separable, so the verb is conjugated without them."""
    written = []
    for entry in entries(lexicon, "verb"):
        ours = {name: form(lexicon, entry, **features) for name, features in _VERB_FORMS.items()}
        ours["participle"] = ours["participle"].removeprefix(entry.attributes.get("part", ""))
        written += [(entry, text) for text in ours.values()]
        try:
            verb = ablaut.conjugate(entry.attributes["base"], lang="nl")
        except ValueError:
            continue
        for name, theirs in zip(ours, (verb.present[2], verb.past[0], verb.past_participle), strict=True):
            yield Comparison(f"verb {name}", entry, ours[name], [theirs])
    yield from _spelled("verb form is a word", written)


def _read_genders() -> dict[str, set[str]]:
    genders: dict[str, set[str]] = defaultdict(set)
    for line in read_resource(_FROG):
        for gender in _GENDER.findall(line):
            genders[line.split()[1]] |= _GENDERS[gender]
    return genders


def _spelled(check: str, forms: Sequence[tuple[Entry, str]]) -> Iterator[Comparison]:
    """Hunspell says only whether a form exists, which counts if it knows the lemma."""
    words = "\n".join(word for entry, text in forms for word in (entry.attributes["base"], text))
    command = ["hunspell", "-i", "utf-8", "-d", "nl", "-L"]
    run = subprocess.run(command, input=words + "\n", capture_output=True, encoding="utf-8", check=True)
    rejected = set(run.stdout.splitlines())
    for entry, text in forms:
        theirs = [] if entry.attributes["base"] in rejected else ["no such word" if text in rejected else text]
        yield Comparison(check, entry, text, theirs)
