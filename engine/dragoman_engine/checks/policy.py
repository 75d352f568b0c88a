"""Which rules a project applies, and how loudly."""

from dataclasses import dataclass

OFF = "off"


@dataclass(frozen=True, slots=True)
class Policy:
    profile: str = "standard"
    severities: tuple[tuple[str, str], ...] = ()
    """The project's own severity for a rule, which may be `off`."""

    @property
    def is_strict(self) -> bool:
        return self.profile == "strict"

    def severity(self, rule: str, standard: str) -> str:
        """`standard` is the rule's severity in that profile. In `strict`, every rule warns."""
        return dict(self.severities).get(rule, "warning" if self.is_strict else standard)
