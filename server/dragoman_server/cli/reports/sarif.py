"""Findings as SARIF 2.1.0, for code scanning."""

import json
import os
from collections.abc import Sequence
from pathlib import Path
from urllib.parse import quote

from dragoman_engine.results import Finding, Fix
from dragoman_kb.explanations import explanation
from dragoman_server.cli.console import Console
from dragoman_server.cli.reports import CheckedFile
from dragoman_server.version import installed_version

_LEVELS = {"error": "error", "warning": "warning", "information": "note", "hint": "note"}


def report(files: Sequence[CheckedFile], console: Console) -> None:
    rules = sorted({finding.rule for file in files for finding in file.findings})
    driver = {"name": "dragoman", "version": installed_version(), "rules": [_rule(rule) for rule in rules]}
    run = {
        "tool": {"driver": driver},
        "columnKind": "unicodeCodePoints",
        "newlineSequences": ["\r\n", "\n", "\r"],
        "results": [_result(file, finding) for file in files for finding in file.findings],
    }
    log = {"$schema": "https://json.schemastore.org/sarif-2.1.0.json", "version": "2.1.0", "runs": [run]}
    console.write(json.dumps(log, indent=1).encode() + b"\n")


def _rule(name: str) -> dict[str, object]:
    page = explanation(name)
    return {"id": name, "help": {"text": page, "markdown": page}} if page else {"id": name}


def _result(file: CheckedFile, finding: Finding) -> dict[str, object]:
    location = {"artifactLocation": _artifact(file), "region": _region(file, finding.start, finding.end)}
    return {
        "ruleId": finding.rule,
        "level": _LEVELS[finding.severity],
        "message": {"text": finding.message},
        "locations": [{"physicalLocation": location}],
        "fixes": [_fix(file, fix) for fix in dict.fromkeys(finding.fixes)],
    }


def _fix(file: CheckedFile, fix: Fix) -> dict[str, object]:
    replacements = [
        {"deletedRegion": _region(file, edit.start, edit.end), "insertedContent": {"text": edit.text}}
        for edit in fix.edits
    ]
    change = {"artifactLocation": _artifact(file), "replacements": replacements}
    return {"description": {"text": fix.title}, "artifactChanges": [change]}


def _artifact(file: CheckedFile) -> dict[str, str]:
    path = Path(file.name)
    return {"uri": path.as_uri() if path.is_absolute() else quote(os.fsencode(file.name))}


def _region(file: CheckedFile, start: int, end: int) -> dict[str, int]:
    names = ("startLine", "startColumn", "endLine", "endColumn")
    return dict(zip(names, (*file.place(start), *file.place(end)), strict=True))
