"""What waits for a person: corrections that taught nothing yet, and sentences that were translated in pieces."""

from dataclasses import astuple, dataclass

from dragoman_kb.project.records import RecordFormat, expect_cells, language_cell

QUEUED = "queued"
"""The class of a pending correction whose lessons nobody has looked at."""
QUESTIONED = "questioned"
IN_PIECES = "in pieces"
"""The class of a rough sentence that waits for a correction."""
_HEADER = ("from", "to", "class", "source", "target", "document", "context")
_REQUIRED = 4


@dataclass(frozen=True, slots=True)
class Pending:
    source_language: str
    target_language: str
    error_class: str
    source: str
    target: str = ""
    """The correction. Empty for a sentence that nobody has corrected."""
    document: str = ""
    """Relative to the project's folder."""
    context: str = ""
    """The paragraph that the sentence stood in."""

    @property
    def key(self) -> tuple[str, ...]:
        return self.source_language, self.target_language, self.source


def _parse(cells: list[str]) -> Pending:
    expect_cells(cells, _HEADER, _REQUIRED)
    return Pending(language_cell(cells[0]), language_cell(cells[1]), *cells[2:])


PENDING = RecordFormat(_parse, astuple, lambda pending: pending.key, "another entry for this sentence", _HEADER)
