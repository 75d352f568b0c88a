"""Applies fixes to a file without a person looking on."""

from collections.abc import Iterable, Sequence

from dragoman_engine.documents import apply_edits
from dragoman_engine.results import Edit, Finding
from dragoman_kb.project.disk import write_atomically
from dragoman_server.cli.batch import open_workbench
from dragoman_server.cli.check.findings import checked_file
from dragoman_server.cli.console import InputError
from dragoman_server.cli.inputs import Source, read_markup, read_source
from dragoman_server.cli.reports import CheckedFile

_MOST_FIXING_PASSES = 10
"""A fix that overlaps another waits for the next pass. Two rules that undo each other must not run for ever."""


def fix_file(source: Source, results: Sequence[tuple[Finding, ...]], file: CheckedFile) -> tuple[CheckedFile, int]:
    """Saves the file with its safe fixes, and gives what is left to report and the number of fixes."""
    workbench, _ = open_workbench(source.input.configuration, False)
    known = {block.passage: found for block, found in zip(source.document.blocks, results, strict=True)}
    total = 0
    for _pass in range(_MOST_FIXING_PASSES):
        text, count = apply_safe_fixes(file.lines.text, file.findings)
        if text == file.lines.text:
            break
        total += count
        document = read_markup(source.input, text)
        for block in document.blocks:
            if block.passage not in known:
                known[block.passage] = workbench.check(block.passage)
        file = checked_file(file.name, document, [known[block.passage] for block in document.blocks])
    if total:
        _save(source, file.lines.text)
    return file, total


def apply_safe_fixes(text: str, findings: Iterable[Finding]) -> tuple[str, int]:
    """The text after the first safe fix of each finding, and their number. One that meets another is left out."""
    fixes = (next((fix.edits for fix in finding.fixes if fix.safe), ()) for finding in findings)
    edits: list[Edit] = []
    count = 0
    for fix in sorted(filter(None, fixes), key=lambda fix: fix[0].start):
        if not edits or edits[-1].end < fix[0].start:
            edits += fix
            count += 1
    return apply_edits(text, edits), count


def _save(source: Source, text: str) -> None:
    """Writes the text in the encoding that the file had."""
    path = source.input.path
    if path is None or read_source(source.input).decoded.text != source.decoded.text:
        raise InputError(f"{source.input.name}: the file changed during the check and was not fixed; run again")
    write_atomically(path, source.decoded.encode(text))
