"""The open dictionaries that have one word on each line: CC-CEDICT and EDICT."""

import re
from collections.abc import Iterator

from dragoman_kb.exchange.equivalents import Equivalent, Spelling, bare
from dragoman_kb.exchange.unit import ExchangeError

_CEDICT_LINE = re.compile(r"\S++ (\S++) \[(?=[^\]]*\d)[^\]]++\]\]? /(.+)/")
"""Version 2 puts the reading in double brackets."""
_EDICT_LINE = re.compile(r"([^\s;(]++)\S*+(?: \[(?=([^\];(]*+))[^\]]*+\])? /(\(.+)/")
_CROSS_REFERENCE = re.compile(r"^(?:CL:|see |EntL|surname |abbr)|variant of|[\[|]")
_EDICT_CLASSES = (
    ("v1", "verb", "v1"),
    ("v5", "verb", "v5"),
    ("adj-i", "adj", "i"),
    ("adj-na", "adj", "na"),
    ("adv", "adv", ""),
    ("n", "noun", ""),
    ("adj-no", "adj", "no"),
)
_EDICT_RARE = {"arch", "obs", "obsc", "ik", "iK", "oK", "ok", "io", "sl", "vulg", "col", "rare", "dated", "derog"}
_EDICT_OTHER_CLASS = re.compile(r"exp|int|conj|prt|pn|num|ctr|pref|suf|aux.*|adj-.+|n-.+|v[24knrz].*|vs-.")
_USUALLY_KANA = "uk"
_UNCOMMON = 10
"""Added to the rank of a word that lacks the mark `(P)`."""


def read_lists(text: str) -> Iterator[Equivalent]:
    """CC-CEDICT or EDICT, which their lines tell apart."""
    is_dictionary = False
    for line in map(str.strip, text.splitlines()):
        if found := _CEDICT_LINE.fullmatch(line):
            yield from _cedict(found[1], found[2])
        elif found := _EDICT_LINE.fullmatch(line):
            yield from _edict(found[1], found[2], found[3])
        is_dictionary = is_dictionary or bool(found)
    if not is_dictionary:
        raise ExchangeError("expected a dictionary in the format of FreeDict (TEI), CC-CEDICT or EDICT")


def _cedict(simplified: str, glosses: str) -> Iterator[Equivalent]:
    """It gives no part of speech, but its verbs start with "to"."""
    for rank, gloss in enumerate(map(bare, re.split("[/;]", glosses))):
        if gloss and not _CROSS_REFERENCE.search(gloss):
            pos = "verb" if gloss.startswith("to ") else "noun"
            english = Spelling("en", gloss.removeprefix("to "))
            yield Equivalent(Spelling("zh", simplified), english, pos, rank + (len(simplified) == 1))


def _edict(word: str, kana: str | None, glosses: str) -> Iterator[Equivalent]:
    """A part of speech holds for the glosses that follow it, and the other tags for one numbered sense."""
    pos, flag, sense = "", "", set[str]()
    for rank, gloss in enumerate(glosses.split("/"), 0 if "(P)" in glosses else _UNCOMMON):
        tags = [tag for group in re.findall(r"\(([\w,-]+)\)", gloss) for tag in group.split(",")]
        tags = [tag[:2] if tag.startswith(("v1", "v5")) else tag for tag in tags]
        sense = set(tags) if any(map(str.isdecimal, tags)) else sense | set(tags)
        before = ("", "") if any(map(_EDICT_OTHER_CLASS.fullmatch, tags)) else (pos, flag)
        pos, flag = next(((p, f) for tag in tags for name, p, f in _EDICT_CLASSES if tag == name), before)
        if pos and _EDICT_RARE.isdisjoint(sense) and (text := bare(gloss)) and not _CROSS_REFERENCE.search(text):
            english = Spelling("en", text.removeprefix("to ") if pos == "verb" else text)
            written = kana if kana and _USUALLY_KANA in sense else word
            yield Equivalent(Spelling("ja", written, flag), english, pos, rank)
