"""The project's approved terms as completions. A term to avoid completes to the approved one."""

import re
from collections.abc import Iterator

from lsprotocol import types

from dragoman_kb.lexicon.entries import Entry, Standing
from dragoman_kb.lexicon.tables import Row
from dragoman_server.lsp.documents import OpenDocument
from dragoman_server.lsp.versions import Version
from dragoman_server.lsp.worker import Job, Urgency
from dragoman_server.workbench import Workbench

_LONGEST_TERM = 60
_MOST_ITEMS = 50
# Chinese and Japanese have no spaces, so there a term can start at any character.
_WORD_START = re.compile(r"(?<![\w-])\w|[\u3040-\u9fff]|(?<=[\u3040-\u9fff])\w")


def complete(document: OpenDocument, version: Version, position: types.Position) -> Job[types.CompletionList | None]:
    lines, end = version.positions.lines, version.positions.offset(position)
    if not document.read(version).within(end, end):
        return None
    yield Urgency.AWAITED
    first = max(lines.start(position.line), end - _LONGEST_TERM)
    typed = [lines.text[found.start() : end] for found in _WORD_START.finditer(lines.text, first, end)]
    items = document.project.ask(
        lambda workbench: [
            types.CompletionItem(
                label=approved.lemma,
                kind=types.CompletionItemKind.Constant,
                detail=_detail(workbench, row, document.targets),
                documentation=row.cells.get("definition") or None,
                filter_text=matched.lemma,
                text_edit=types.TextEdit(
                    range=version.positions.range(end - len(start), end), new_text=_in_case_of(start, approved.lemma)
                ),
            )
            for row, approved, matched, start in _matches(workbench, typed)
        ]
    )
    items.sort(key=lambda item: item.label.casefold())
    # A space may continue a term or begin another, so the editor must not merely filter this list.
    return types.CompletionList(is_incomplete=True, items=items[:_MOST_ITEMS])


def _matches(workbench: Workbench, typed: list[str]) -> Iterator[tuple[Row, Entry, Entry, str]]:
    """Each term's row and approved entry, the entry that is being typed, and the longest start of it in `typed`."""
    lexicon = workbench.knowledge.language(workbench.source).lexicon
    starts = [(start, start.casefold()) for start in typed]
    for concept, row in workbench.knowledge.term_rows.items():
        entries = lexicon.entries(concept)
        approved = next((entry for entry in entries if entry.standing is Standing.WRITTEN), None)
        found = ((e, start) for start, folded in starts for e in entries if e.lemma.casefold().startswith(folded))
        if approved and (match := next(found, None)):
            yield row, approved, *match


def _detail(workbench: Workbench, row: Row, targets: tuple[str, ...]) -> str:
    cells = ((code, workbench.knowledge.language(code).lexicon.entries(row.concept.id)) for code in targets)
    return "; ".join((row.cells["pos"], *(f"{code}: {entries[0].lemma}" for code, entries in cells if entries)))


def _in_case_of(typed: str, term: str) -> str:
    """A term such as “iPhone” keeps its own capitals at the start of a sentence."""
    return term[0].upper() + term[1:] if typed[0].isupper() and term.split()[0].islower() else term
