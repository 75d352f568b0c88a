"""Which rules a project applies, how loudly, and with which limits."""

from dataclasses import dataclass

from dragoman_engine.results import Occurrence
from dragoman_kb.project.settings import PatternRule as PatternRule

OFF = "off"


@dataclass(frozen=True, slots=True)
class Limits:
    """The most that is allowed. None leaves a limit to the profile."""

    instruction_words: int | None = None
    description_words: int | None = None
    paragraph_sentences: int | None = None
    cluster_nouns: int | None = None


@dataclass(frozen=True, slots=True)
class Policy:
    profile: str = "standard"
    severities: tuple[tuple[str, str], ...] = ()
    """The project's own severity for a rule, which may be `off`."""
    limits: Limits = Limits()
    closed_vocabulary: bool = False
    """Only the rows of the project's term tables are approved."""
    patterns: tuple[PatternRule, ...] = ()
    ignored: frozenset[Occurrence] = frozenset()

    @property
    def is_strict(self) -> bool:
        return self.profile == "strict"

    def severity(self, rule: str, standard: str) -> str:
        """`standard` is the rule's severity in that profile. In `strict`, every rule warns."""
        return dict(self.severities).get(rule, "warning" if self.is_strict else standard)
