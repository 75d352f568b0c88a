"""Language codes as people write them."""

import re

LANGUAGES = ("en", "de", "fr", "nl", "zh", "ja")


def language_code(name: str) -> str:
    """Gives `de` for `de`, `DE`, `de-DE` and `de_AT`. Raises ValueError for a language that Dragoman lacks."""
    code = re.split("[-_]", name.strip().lower())[0]
    if code not in LANGUAGES:
        raise ValueError(f"unknown language {name!r}; the languages are {', '.join(LANGUAGES)}")
    return code


def is_traditional(tag: str) -> bool:
    """Dragoman writes simplified Chinese, so a file's other Chinese comes second."""
    return bool(re.match(r"zh[-_](hant|tw|hk|mo)", tag, re.IGNORECASE))


def default_target(source: str) -> str:
    return "de" if source == "en" else "en"
