"""One language pair of the memory as text: `source⇥target` or `source⇥target⇥context` on each line."""

from collections.abc import Iterable, Mapping
from operator import attrgetter
from pathlib import Path

from dragoman_kb.project.disk import is_unicode, read_lines
from dragoman_kb.project.errors import ProjectError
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


def read_sentences(path: Path) -> tuple[dict[str, str], list[Approved], list[ProjectError]]:
    """The translations on plain lines by their sentences, the approvals on the other lines, and the errors.

    Nearly all lines are plain, and a large memory loads several times as fast without an object for each.
    """
    lines, plain, others = read_lines(path), dict[str, str](), []
    is_sound = is_unicode("".join(lines))
    for number, line in enumerate(lines, 1):
        source, _, target = line.partition("\t")
        source, target = source.strip(" "), target.strip(" ")
        if source and target and not ('"' in line or "\\" in line or "\t" in target or source in plain):
            plain[source] = target
        else:
            others.append((number, line))
    approvals, _, problems = APPROVALS.scan(path, others)
    if is_sound and not any(entry.source in plain for entry in approvals if not entry.context):
        return plain, approvals, problems
    return {}, *APPROVALS.read(path)


def format_sentences(plain: Mapping[str, str], approvals: Iterable[Approved]) -> bytes:
    """The file for what `read_sentences` gives. A later approval replaces an earlier one."""
    lines = {(source, ""): f"{source}\t{target}" for source, target in plain.items()}
    lines |= {(entry.source, entry.context): APPROVALS.line(entry) for entry in approvals}
    return "".join(f"{lines[key]}\n" for key in sorted(lines)).encode()
