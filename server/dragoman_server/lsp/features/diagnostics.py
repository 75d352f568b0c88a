"""Findings as diagnostics, published as they come."""

import time
from collections.abc import Callable, Iterator
from enum import IntEnum

from lsprotocol import types

from dragoman_engine.documents import Block, Part
from dragoman_engine.prose import Passage
from dragoman_engine.results import Finding
from dragoman_kb.explanations import explanation_page
from dragoman_server.lines import Lines
from dragoman_server.lsp.client import Client
from dragoman_server.lsp.documents import OpenDocument
from dragoman_server.lsp.movable import MovableJson
from dragoman_server.lsp.positions import Positions
from dragoman_server.lsp.readings import Reading
from dragoman_server.lsp.versions import Version
from dragoman_server.lsp.worker import Job, Urgency
from dragoman_server.placing import shown

_PUBLISHING_SECONDS = 0.5


class _Stage(IntEnum):
    EDITED = 0
    VISIBLE = 1
    REST = 2


def check(document: OpenDocument, version: Version, publish: Callable[[list[str]], object]) -> Job[None]:
    """Publishes after the edited blocks, after the visible ones, and from time to time through the rest."""
    reading = document.read(version)
    reached, published_at, visible = _Stage.EDITED, time.monotonic(), None
    while visible != document.visible:
        visible = document.visible
        for stage, passage in _work(document, reading):
            if stage > reached or time.monotonic() - published_at > _PUBLISHING_SECONDS:
                publish(_known_diagnostics(document, reading))
                published_at = time.monotonic()
            reached = stage
            yield Urgency.BACKGROUND if stage is _Stage.REST else Urgency.AWAITED
            if passage:
                document.findings(passage)
            elif not reading.is_complete:
                reading.advance()
            if visible != document.visible:
                break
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


def _work(document: OpenDocument, reading: Reading) -> Iterator[tuple[_Stage, Passage | None]]:
    """The passages that are not checked yet, the nearest first. None stands for a part that is still to be read."""
    start, end = document.visible_span(reading.version)
    for stage, span in ((_Stage.EDITED, reading.version.edited), (_Stage.VISIBLE, (start, end))):
        passages = (placed.block.passage for placed in reading.within(*span))
        yield from ((stage, passage) for passage in passages if document.known_findings(passage) is None)
    while not reading.is_complete:
        yield _Stage.REST, None
    for _, part in sorted(reading.parts, key=lambda placed: max(placed.start - end, start - placed.end)):
        for block, results in zip(part.blocks, document.results.of_part(part).passages, strict=True):
            if results.findings is None:
                yield _Stage.REST, block.passage


def _known_diagnostics(document: OpenDocument, reading: Reading) -> list[str]:
    """The protocol has the whole set sent each time, so those of an unchanged part are only moved."""
    positions, found = reading.version.positions, []
    for start, part in reading.parts:
        results = document.results.of_part(part)
        findings = [passage.findings for passage in results.passages]
        if findings != results.findings:
            results.findings, results.diagnostics = findings, _encoded(document.client, part, findings)
        if results.diagnostics.template:
            found.append(results.diagnostics.at(positions.position(start)))
    return found


def _encoded(client: Client, part: Part, findings: list[tuple[Finding, ...] | None]) -> MovableJson:
    positions = Positions(Lines(part.excerpt), client.encoding)
    return MovableJson.of(
        client.as_json(diagnostic(positions, block, finding))
        for block, found in zip(part.blocks, findings, strict=True)
        for finding in shown(block, found or ())
    )
