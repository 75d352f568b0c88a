"""The classes of Japanese verbs and adjectives against EDICT."""

import re
from collections import defaultdict
from collections.abc import Iterator

from dragoman_kb.lexicon.lexicon import Lexicon
from verification.comparison import Comparison, entries, read_resource

_EDICT = "/usr/share/edict/edict"
_CLASS = re.compile(r"[(,](v1|v5|vs|adj-i|adj-na|adj-no)(?:[a-z]?|[a-z]?-[a-z])(?=[,)])")
_VERB_CLASSES = {"paradigm suru-verb": "vs", "paradigm vowel-verb": "v1", "paradigm consonant-verb": "v5"}
_ADJECTIVE_CLASSES = {"adj-i", "adj-na", "adj-no"}


def compare(lexicon: Lexicon) -> Iterator[Comparison]:
    known = _read_classes()
    for entry in entries(lexicon, "verb"):
        if ours := _VERB_CLASSES.get(lexicon.inflection(entry).paradigm):
            verb = entry.lemma if known[entry.lemma] else re.split("[をにが](?=..)", entry.lemma)[-1]
            theirs = known[verb] or known[verb.removesuffix("する")]
            yield Comparison("verb class", entry, ours, theirs - _ADJECTIVE_CLASSES)
    for entry in entries(lexicon, "adj"):
        if (ours := f"adj-{entry.attributes.get('type')}") in _ADJECTIVE_CLASSES:
            yield Comparison("adjective class", entry, ours, known[entry.lemma] & _ADJECTIVE_CLASSES)


def _read_classes() -> dict[str, set[str]]:
    """By written form, and by reading for a word that is usually written in kana."""
    known: dict[str, set[str]] = defaultdict(set)
    for line in read_resource(_EDICT, "euc-jp"):
        head, _, senses = line.partition(" /")
        if classes := _CLASS.findall(senses):
            for word in head.split()[: 2 if "(uk)" in senses else 1]:
                known[word.strip("[]")].update(classes)
    return known
