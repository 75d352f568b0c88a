"""What one writer sets in the editor. What the whole team shares is in `dragoman.toml`."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Self

from dragoman_kb.project.languages import language_code
from dragoman_kb.project.settings import Settings


@dataclass(frozen=True, slots=True)
class Preferences:
    language: str = ""
    """That of the previews. Empty for the project's first target."""
    previews: bool = True

    @classmethod
    def parse(cls, sent: object) -> Self | None:
        """None if nothing was sent. Editors differ in whether they wrap a server's settings in its name."""
        given = sent.get("dragoman", sent) if isinstance(sent, Mapping) else None
        if not (given and isinstance(given, Mapping)):
            return None
        language, previews = given.get("language") or "", given.get("previews", True)
        if not (isinstance(language, str) and isinstance(previews, bool)):
            raise ValueError("language is a code such as de, and previews is true or false")
        return cls(language and language_code(language), previews)

    def targets(self, settings: Settings) -> tuple[str, ...]:
        """The project's targets, with the preferred language first."""
        first = (self.language,) if self.language not in ("", settings.source) else ()
        return tuple(dict.fromkeys((*first, *settings.targets)))
