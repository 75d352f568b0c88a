"""What a language's full stops mean, for the sentence splitter."""

import tomllib
from dataclasses import dataclass, fields
from pathlib import Path


@dataclass(frozen=True, slots=True)
class SplitRules:
    """Words are in lower case, and abbreviations lack their last full stop."""

    abbreviations: frozenset[str] = frozenset()
    """They never end a sentence: "e.g.", "approx."."""
    final_abbreviations: frozenset[str] = frozenset()
    """They end a sentence if the next word looks like a beginning: "etc.", "max."."""
    units: frozenset[str] = frozenset()
    """They are final abbreviations after a number, and words elsewhere: "in."."""
    number_abbreviations: frozenset[str] = frozenset()
    """They are abbreviations before a number or a code, and words elsewhere: "No.", "Fig."."""
    ordinal_cues: frozenset[str] = frozenset()
    """After one of these words, a number with a full stop is an ordinal: "am 3. Mai"."""
    starters: frozenset[str] = frozenset()
    """In a language that capitalises its nouns, the words whose capital shows that a sentence begins."""
    continuations: frozenset[str] = frozenset()
    """In a script without spaces, what shows that the sentence goes on after a quoted one: と in 「完了。」と表示."""


def parse_split_rules(text: str) -> SplitRules:
    """Reads a `sentences.toml`. Raises `ValueError` with the cause."""
    table = tomllib.loads(text)
    names = [field.name for field in fields(SplitRules)]
    for name, words in table.items():
        if name not in names:
            raise ValueError(f"'{name}' is not a list of the splitter: choose one of {', '.join(names)}")
        if not isinstance(words, list) or not all(isinstance(word, str) for word in words):
            raise ValueError(f"'{name}' must be a list of words in quotation marks")
    return SplitRules(**{name: frozenset(w.lower().removesuffix(".") for w in words) for name, words in table.items()})


def read_split_rules(folder: Path) -> SplitRules:
    """`folder` is a language's."""
    path = folder / "sentences.toml"
    return parse_split_rules(path.read_text(encoding="utf-8")) if path.is_file() else SplitRules()
