"""Applies fixes to a file without a person looking on."""

from collections.abc import Iterable

from dragoman_engine.documents import apply_edits
from dragoman_engine.results import Edit, Finding
from dragoman_kb.project.disk import write_atomically
from dragoman_server.cli.console import InputError
from dragoman_server.cli.inputs import Source, read_source
from dragoman_server.files.decoding import DecodingError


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


def save_fixed(source: Source, text: str) -> None:
    """Writes the text in the encoding that the file had."""
    path = source.input.path
    if path is None or read_source(source.input).decoded.text != source.decoded.text:
        raise InputError(f"{source.input.name}: the file changed during the check and was not fixed; run again")
    try:
        write_atomically(path, source.decoded.encode(text))
    except DecodingError as error:
        raise InputError(error) from error
