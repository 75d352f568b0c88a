"""Fixes as code actions that carry their edit."""

from lsprotocol import types

from dragoman_engine.results import Fix
from dragoman_server.lsp.documents import OpenDocument
from dragoman_server.lsp.features.diagnostics import diagnostic
from dragoman_server.lsp.versions import Version
from dragoman_server.lsp.worker import Job, Urgency
from dragoman_server.placing import placed, shown


def quick_fixes(
    document: OpenDocument, version: Version, place: types.Range, versioned: bool
) -> Job[list[types.CodeAction]]:
    start, end = version.positions.span(place)
    actions = []
    for block in (found.block for found in document.read(version).within(start, end)):
        yield Urgency.AWAITED
        for finding in shown(block, document.findings(block.passage)):
            in_document = placed(block, finding)
            if in_document.start <= end and start <= in_document.end:
                actions += [
                    types.CodeAction(
                        title=fix.title,
                        kind=types.CodeActionKind.QuickFix,
                        diagnostics=[diagnostic(version.positions, block, finding)],
                        is_preferred=fix.safe,
                        edit=_edit(document.uri, version, fix, versioned),
                    )
                    for fix in in_document.fixes
                ]
    return actions


def _edit(uri: str, version: Version, fix: Fix, versioned: bool) -> types.WorkspaceEdit:
    """With a version, the editor refuses the edit once the text has moved on."""
    edits = [
        types.TextEdit(range=version.positions.range(edit.start, edit.end), new_text=edit.text) for edit in fix.edits
    ]
    if not versioned:
        return types.WorkspaceEdit(changes={uri: edits})
    identifier = types.OptionalVersionedTextDocumentIdentifier(uri=uri, version=version.number)
    return types.WorkspaceEdit(document_changes=[types.TextDocumentEdit(text_document=identifier, edits=edits)])
