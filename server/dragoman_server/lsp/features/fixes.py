"""Fixes as code actions that carry their edit, and after them the decisions that a writer can take."""

from lsprotocol import types

from dragoman_engine.results import Fix
from dragoman_server.lsp.client import workspace_edit
from dragoman_server.lsp.documents import OpenDocument
from dragoman_server.lsp.features import decisions
from dragoman_server.lsp.features.diagnostics import diagnostic
from dragoman_server.lsp.versions import Version
from dragoman_server.lsp.worker import Job, Urgency
from dragoman_server.placing import placed, shown


def quick_fixes(
    document: OpenDocument, version: Version, place: types.Range, versioned: bool
) -> Job[list[types.CodeAction]]:
    start, end = version.positions.span(place)
    actions = []
    commands: list[tuple[types.Command, types.Diagnostic | None]] = []
    reading = document.read(version)
    blocks = reading.within(start, end)
    for block in (found.block for found in blocks):
        yield Urgency.AWAITED
        for finding in shown(block, document.findings(block.passage)):
            first, last = block.source_range(finding.start, finding.end)
            if first <= end and start <= last:
                in_document = placed(reading.anchored(block) if finding.fixes else block, finding)
                marked = diagnostic(version.positions, block, finding)
                commands += [(command, marked) for command in decisions.for_finding(document, block.passage, finding)]
                actions += [
                    types.CodeAction(
                        title=fix.title,
                        kind=types.CodeActionKind.QuickFix,
                        diagnostics=[marked],
                        is_preferred=fix.safe,
                        edit=_edit(document.uri, version, fix, versioned),
                    )
                    for fix in in_document.fixes
                ]
    if start < end and len(blocks) == 1:
        first, last = blocks[0].prose_offset(start), blocks[0].prose_offset(end - 1) + 1
        commands += [(command, None) for command in decisions.for_words(document, blocks[0].block.passage, first, last)]
    offered = {repr(command): _deciding(command, marked) for command, marked in commands}
    return [*actions, *offered.values()]


def _deciding(command: types.Command, marked: types.Diagnostic | None) -> types.CodeAction:
    kind = types.CodeActionKind.QuickFix
    return types.CodeAction(title=command.title, kind=kind, diagnostics=[marked] if marked else None, command=command)


def _edit(uri: str, version: Version, fix: Fix, versioned: bool) -> types.WorkspaceEdit:
    edits = [
        types.TextEdit(range=version.positions.range(edit.start, edit.end), new_text=edit.text) for edit in fix.edits
    ]
    return workspace_edit(uri, version.number, edits, versioned)
