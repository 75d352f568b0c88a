"""The settings of a project, and the values that they can take."""

from dataclasses import dataclass

PROFILES = ("standard", "strict")
LEARNING_MODES = ("ask", "later", "auto", "off")
SEVERITIES = ("off", "hint", "information", "warning", "error")
RULES = (
    "preferred-term",
    "unknown-word",
    "unapproved-word",
    "part-of-speech",
    "sentence-length",
    "paragraph-length",
    "passive-voice",
    "complex-tense",
    "ing-form",
    "noun-cluster",
    "multiple-instructions",
    "condition-first",
    "missing-article",
    "contraction",
    "semicolon",
    "phrasal-verb",
    "note-instruction",
    "warning-form",
    "unclear-pronoun",
    "ambiguous",
    "outside-grammar",
)
LIMITS = ("instruction-words", "description-words", "paragraph-sentences", "cluster-nouns")
VOCABULARIES = ("open", "closed")


@dataclass(frozen=True, slots=True)
class Override:
    """Other settings for the files that match."""

    files: tuple[str, ...]
    profile: str = ""
    rules: tuple[tuple[str, str], ...] = ()
    limits: tuple[tuple[str, int], ...] = ()


@dataclass(frozen=True, slots=True)
class PatternRule:
    """A project's own rule. With a condition beside the words or lemmas, one of those words must also meet it."""

    name: str
    message: str
    severity: str = "warning"
    words: str = ""
    """A row of words as they are written, in any case."""
    lemmas: str = ""
    """A row of words in any inflection."""
    condition: str = ""
    replacement: str | None = None
    """Empty to delete the words, None to offer no fix."""


@dataclass(frozen=True, slots=True)
class Settings:
    source: str = "en"
    targets: tuple[str, ...] = ("de",)
    """The first is previewed inline."""
    profile: str = "standard"
    learning: str = "ask"
    fields: tuple[str, ...] = ()
    """Subject fields whose word senses are favoured."""
    exclude: tuple[str, ...] = ()
    """Patterns as in `.gitignore`, relative to the project's folder."""
    rules: tuple[tuple[str, str], ...] = ()
    """Pairs of a rule and its severity."""
    elements: tuple[tuple[str, str], ...] = ()
    """Pairs of an XML element or MDX component and what it is to a reader of prose."""
    vocabulary: str = "open"
    limits: tuple[tuple[str, int], ...] = ()
    patterns: tuple[PatternRule, ...] = ()
    overrides: tuple[Override, ...] = ()
