"""Findings as diagnostics, published as they come."""

import time
from collections.abc import Callable

from lsprotocol import types

from dragoman_engine.documents import Block
from dragoman_engine.results import Finding
from dragoman_kb.explanations import explanation_page
from dragoman_server.lsp.documents import OpenDocument
from dragoman_server.lsp.positions import Positions
from dragoman_server.lsp.versions import Reading, Version
from dragoman_server.lsp.worker import Job, Urgency
from dragoman_server.placing import shown

_PUBLISHING_SECONDS = 0.5


def check(document: OpenDocument, version: Version, publish: Callable[[list[types.Diagnostic]], object]) -> Job[None]:
    """Publishes after the edited blocks, after the visible ones, and from time to time through the rest."""
    reading = document.read(version)
    unchecked = [placed for placed in reading.blocks if document.known_findings(placed.block.passage) is None]
    pending, visible = document.by_attention(version, unchecked)[::-1], document.visible
    published_at = time.monotonic()
    stage = -1
    while pending:
        if document.visible != visible:
            visible = document.visible
            pending = document.by_attention(version, (placed for _, placed in reversed(pending)))[::-1]
        distance, placed = pending.pop()
        if min(distance, 1) > stage or time.monotonic() - published_at > _PUBLISHING_SECONDS:
            publish(_known_diagnostics(document, reading))
            published_at = time.monotonic()
        stage = min(distance, 1)
        yield Urgency.BACKGROUND if distance > 0 else Urgency.AWAITED
        document.findings(placed.block.passage)
    publish(_known_diagnostics(document, reading))


def diagnostic(positions: Positions, block: Block, finding: Finding) -> types.Diagnostic:
    page = explanation_page(finding.rule)
    return types.Diagnostic(
        range=positions.range(*block.source_range(finding.start, finding.end)),
        message=finding.message,
        severity=types.DiagnosticSeverity[finding.severity.capitalize()],
        code=finding.rule,
        code_description=types.CodeDescription(href=page.as_uri()) if page else None,
        source="dragoman",
    )


def _known_diagnostics(document: OpenDocument, reading: Reading) -> list[types.Diagnostic]:
    return [
        diagnostic(reading.version.positions, placed.block, finding)
        for placed in reading.blocks
        for finding in shown(placed.block, document.known_findings(placed.block.passage) or ())
    ]
