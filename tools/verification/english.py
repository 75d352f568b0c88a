"""English nouns and verbs against the word list of lemminflect."""

from collections.abc import Iterator

from lemminflect import getAllInflections

from dragoman_kb.lexicon.lexicon import Lexicon
from verification.comparison import Comparison, entries, form, has_plural

_VERB_FORMS = {
    "present": ("VBZ", {"form": "fin", "tense": "present", "agr": "sg3"}),
    "past": ("VBD", {"form": "fin", "tense": "past"}),
    "participle": ("VBN", {"form": "pp"}),
    "-ing form": ("VBG", {"form": "ing"}),
}


def compare(lexicon: Lexicon) -> Iterator[Comparison]:
    for entry in filter(has_plural, entries(lexicon, "noun")):
        theirs = getAllInflections(entry.attributes["base"], upos="NOUN").get("NNS", ())
        yield Comparison("noun plural", entry, form(lexicon, entry, num="pl").lower(), [x.lower() for x in theirs])
    for entry in entries(lexicon, "verb"):
        known = getAllInflections(entry.attributes["base"], upos="VERB")
        # The list leaves out a participle that is the same as the past.
        known.setdefault("VBN", known.get("VBD", ()))
        for name, (tag, features) in _VERB_FORMS.items():
            yield Comparison(f"verb {name}", entry, form(lexicon, entry, **features), known.get(tag, ()))
