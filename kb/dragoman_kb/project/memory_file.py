"""One language pair of the memory as text: `source⇥target` or `source⇥target⇥context` on each line."""

from operator import attrgetter

from dragoman_kb.project.memory import Approved
from dragoman_kb.project.records import RecordFormat


def _parse(cells: list[str]) -> Approved:
    if len(cells) not in (2, 3) or not (cells[0] and cells[1]):
        raise ValueError("expected a sentence, a tab and its translation; mend or delete the line")
    return Approved(*cells)


APPROVALS = RecordFormat(
    _parse,
    attrgetter("source", "target", "context"),
    attrgetter("source", "context"),
    "another translation of this sentence",
)
