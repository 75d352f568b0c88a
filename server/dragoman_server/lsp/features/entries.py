"""From a word to its entry: where it is written down, and why its translations were chosen."""

from collections.abc import Iterator
from pathlib import Path

from lsprotocol import types

from dragoman_engine.prose import Passage
from dragoman_engine.results import Definition
from dragoman_kb.knowledge import KnowledgeBase
from dragoman_server.lsp.documents import OpenDocument
from dragoman_server.lsp.positions import whole_line
from dragoman_server.lsp.versions import Version
from dragoman_server.lsp.worker import Job, Urgency


def word_at(document: OpenDocument, passage: Passage, offset: int) -> Definition | None:
    return document.project.ask(
        lambda workbench: workbench.engine.definition(passage, offset, workbench.source, document.targets)
    )


def go_to_entry(document: OpenDocument, version: Version, position: types.Position) -> Job[types.Location | None]:
    """The project's own row if it has one, or else that of the built-in lexicon."""
    found = document.read(version).at(position)
    yield Urgency.AWAITED
    word = word_at(document, found[0].passage, found[1]) if found else None
    row = document.project.workbench.knowledge.row(word.concept) if word else None
    return types.Location(uri=Path(row.file).as_uri(), range=whole_line(row.line - 1)) if row else None


def remarks(knowledge: KnowledgeBase, word: Definition) -> Iterator[str]:
    """The term's definition, and the grounds for its sense and for each translation."""
    row = knowledge.term_rows.get(word.concept)
    if row and (definition := row.cells.get("definition")):
        yield definition
    (source, _), *translations = word.words or (("", ""),)
    if source and (concept := knowledge.language(source).lexicon.concept(word.concept)) and concept.when:
        yield f"The word has this sense where {concept.when}."
    for language, lemma in translations:
        yield f"“{lemma}” {_origin(knowledge, word.concept, language, lemma)}"


def _origin(knowledge: KnowledgeBase, concept: str, language: str, lemma: str) -> str:
    entry = next(entry for entry in knowledge.language(language).lexicon.entries(concept) if entry.lemma == lemma)
    where = f", for use where {entry.condition}" if entry.condition else ""
    for lesson in knowledge.lessons:
        if (lesson.subject, lesson.target_language) == (concept, language) and lesson.data == entry.text:
            return f"was learned from a correction{where}: {lesson.target}"
    row = knowledge.term_rows.get(concept)
    if row and row.cells.get(language):
        return f"is the project's term in {Path(row.file).name}{where}."
    return f"is from the built-in lexicon{where}."
