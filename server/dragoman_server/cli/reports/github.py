"""Findings as the workflow commands that GitHub Actions shows as annotations."""

from collections.abc import Sequence

from dragoman_engine.results import Finding
from dragoman_server.cli.console import Console
from dragoman_server.cli.reports import CheckedFile

_COMMANDS = {"error": "error", "warning": "warning", "information": "notice", "hint": "notice"}
# Without these escapes, a line break in a document or a file name could start a workflow command of its own.
_IN_MESSAGE = str.maketrans({character: f"%{ord(character):02X}" for character in "%\r\n"})
_IN_PROPERTY = str.maketrans({character: f"%{ord(character):02X}" for character in "%\r\n:,"})


def report(files: Sequence[CheckedFile], console: Console) -> None:
    text = "".join(_annotation(file, finding) for file in files for finding in file.findings)
    console.write(text.encode(errors="backslashreplace"))


def _annotation(file: CheckedFile, finding: Finding) -> str:
    (line, column), (end_line, end_column) = file.place(finding.start), file.place(finding.end)
    properties = {"file": file.name, "line": line, "endLine": end_line, "title": finding.rule}
    # GitHub takes columns only for a range within one line.
    if line == end_line:
        properties |= {"col": column, "endColumn": end_column}
    listed = ",".join(f"{name}={str(value).translate(_IN_PROPERTY)}" for name, value in properties.items())
    return f"::{_COMMANDS[finding.severity]} {listed}::{finding.message.translate(_IN_MESSAGE)}\n"
