"""From the engine's findings in a passage to findings in the document's own text."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from dragoman_engine.documents import Block
from dragoman_engine.results import Finding


def shown(block: Block, findings: Iterable[Finding]) -> Iterator[Finding]:
    """Those that no comment has switched off."""
    return (finding for finding in findings if not block.is_off(finding.rule, finding.start))


def placed(block: Block, finding: Finding) -> Finding:
    """The finding with offsets of the document. A fix that the markup does not allow is dropped."""
    start, end = block.source_range(finding.start, finding.end)
    fixes = (replace(fix, edits=block.source_edits(fix.edits)) for fix in finding.fixes)
    return replace(finding, start=start, end=end, fixes=tuple(fix for fix in fixes if fix.edits))
