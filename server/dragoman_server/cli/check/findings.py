"""From the findings of each passage to those of the file."""

from collections.abc import Sequence

from dragoman_engine.documents import Document
from dragoman_engine.results import Finding
from dragoman_server.cli.reports import CheckedFile
from dragoman_server.lines import Lines
from dragoman_server.placing import placed, shown


def checked_file(name: str, document: Document, results: Sequence[tuple[Finding, ...]]) -> CheckedFile:
    findings = [
        placed(block, finding)
        for block, found in zip(document.blocks, results, strict=True)
        for finding in shown(block, found)
    ]
    return CheckedFile(name, Lines(document.text), tuple(sorted(findings, key=lambda f: (f.start, f.end, f.rule))))
