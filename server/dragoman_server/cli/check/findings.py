"""From the findings of each passage to those of the file."""

from collections.abc import Sequence

from dragoman_engine.documents import Document
from dragoman_engine.results import Finding
from dragoman_server.cli.reports import CheckedFile
from dragoman_server.lines import Lines
from dragoman_server.placing import document_findings


def checked_file(name: str, document: Document, results: Sequence[tuple[Finding, ...]]) -> CheckedFile:
    return CheckedFile(name, Lines(document.text), document_findings(document, results))
