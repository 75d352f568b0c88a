"""Properties of characters on which markup depends."""

import unicodedata

UNSPACED = "\u2e80-\u30ff\u3400-\u9fff\uf900-\ufaff\uff00-\uffef\U00020000-\U0003ffff"
"""For a character class: the scripts that put no space between words."""


def is_punctuation(character: str) -> bool:
    return bool(character) and unicodedata.category(character)[0] in "PS"


def is_word(character: str) -> bool:
    return character.isalnum() or character == "_"


def width(text: str) -> int:
    """The columns that the text fills in a fixed-width font."""
    if text.isascii():
        return len(text)
    return sum(0 if unicodedata.combining(c) else 2 if unicodedata.east_asian_width(c) in "WF" else 1 for c in text)
