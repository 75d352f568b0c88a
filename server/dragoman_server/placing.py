"""From the engine's findings in a passage to findings in the document's own text."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from dragoman_engine.documents import Block, Document
from dragoman_engine.results import Finding


def shown(block: Block, findings: Iterable[Finding]) -> Iterator[Finding]:
    """Those that no comment has switched off."""
    return (finding for finding in findings if not block.is_off(finding.rule, finding.start))


def placed(block: Block, finding: Finding) -> Finding:
    """The finding with offsets of the document. A fix that the markup does not allow is dropped."""
    start, end = block.source_range(finding.start, finding.end)
    fixes = (replace(fix, edits=block.source_edits(fix.edits)) for fix in finding.fixes)
    return replace(finding, start=start, end=end, fixes=tuple(fix for fix in fixes if fix.edits))


def document_findings(document: Document, results: Sequence[Iterable[Finding]]) -> tuple[Finding, ...]:
    """`results` has the findings of each block. They come back placed, in the order of the text."""
    findings = (
        placed(block, finding)
        for block, found in zip(document.blocks, results, strict=True)
        for finding in shown(block, found)
    )
    return tuple(sorted(findings, key=lambda finding: (finding.start, finding.end, finding.rule)))
