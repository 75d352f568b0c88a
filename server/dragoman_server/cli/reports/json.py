"""Findings as one JSON array."""

import json
from collections.abc import Sequence

from dragoman_engine.results import Finding
from dragoman_server.cli.console import Console
from dragoman_server.cli.reports import CheckedFile


def report(files: Sequence[CheckedFile], console: Console) -> None:
    items = [json.dumps(_finding(file, finding), ensure_ascii=False) for file in files for finding in file.findings]
    # A file name that is not Unicode holds lone surrogates, which this turns into JSON's own escapes.
    console.write(("[" + ",\n ".join(items) + "]\n").encode(errors="backslashreplace"))


def _finding(file: CheckedFile, finding: Finding) -> dict[str, object]:
    return {
        "path": file.name,
        "rule": finding.rule,
        "severity": finding.severity,
        "message": finding.message,
        "text": file.lines.text[finding.start : finding.end],
        **_range(file, finding.start, finding.end),
        "fixes": [
            {
                "title": fix.title,
                "safe": fix.safe,
                "edits": [{**_range(file, edit.start, edit.end), "text": edit.text} for edit in fix.edits],
            }
            for fix in finding.fixes
        ],
    }


def _range(file: CheckedFile, start: int, end: int) -> dict[str, object]:
    places = {"start": file.place(start), "end": file.place(end)}
    return {name: {"line": line, "column": column} for name, (line, column) in places.items()}
