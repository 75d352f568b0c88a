"""A word and its translation, as an open dictionary gives them."""

import re
from dataclasses import dataclass

from dragoman_kb.terms.term import tidy

_BRACKETS = re.compile(r"\([^()]*\)|\{[^{}]*\}")


@dataclass(frozen=True, slots=True)
class Spelling:
    language: str
    text: str
    note: str = ""
    """The initial of a gender, or a flag of the lexicon such as `v5`."""


@dataclass(frozen=True, slots=True)
class Equivalent:
    headword: Spelling
    gloss: Spelling
    pos: str
    rank: int
    """The lower, the likelier that the two words translate each other."""


def bare(text: str) -> str:
    """Without the remarks in brackets, and with the hyphen that keyboards have."""
    return tidy(_BRACKETS.sub("", _BRACKETS.sub("", text))).replace("\u2010", "-")
