"""Makes corrections of the pairs that a file gives."""

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from dragoman_engine.documents import Document, DocumentError, read_document
from dragoman_engine.learning.corrections import Correction, Reason
from dragoman_engine.prose import ATOM, Mark, MarkKind, Passage, Prose, Role, excerpt
from dragoman_engine.translation.exact import memory_context, passage_key
from dragoman_kb.exchange.unit import Unit
from dragoman_server.teaching.library import Library
from dragoman_server.workbench import Workbench

_CODE = re.compile(r"(`+)[^`]+\1")
_LINE_BREAK = re.compile(r"[ \t]*[\r\n]\s*")
_REASON = re.compile(r"^\W*(conflicts?(?: with)?|term|idiom)\s*:\s*[\"“‘']?(.+?)[\"”’']?\s*$", re.I | re.M)


@dataclass(frozen=True, slots=True)
class Submission:
    """A correction, with what is known of where it comes from."""

    correction: Correction
    place: str = ""
    document: str = ""
    context: str | None = None
    """The context to approve it in, where its passage no longer shows that."""


def one_line(text: str) -> str:
    return _LINE_BREAK.sub(" ", text).strip()


def reason_in(comment: str) -> Reason:
    """Reads lines such as `conflicts with: battery`, `term: relief valve` and `idiom: keep an eye on`."""
    given = {kind.lower()[:4]: text for kind, text in _REASON.findall(comment)}
    return Reason(given.get("conf", ""), given.get("term", ""), given.get("idio", ""))


def passage_of(text: str, context: str = "") -> Passage:
    """Plain text, in which backticks mark code."""
    text = one_line(text)
    if not (text.isascii() and text.isprintable()) or "  " in text:
        with suppress(DocumentError):
            text = next((block.passage.prose.text for block in read_document(text, "lines").blocks), text)
    marks: list[Mark] = []
    while found := _CODE.search(text):
        marks.append(Mark(MarkKind.CODE, found.start(), found.start() + 1, found[0]))
        text = text[: found.start()] + ATOM + text[found.end() :]
    role = Role.HEADING if context.partition(";")[0] == Role.HEADING.value else Role.PARAGRAPH
    return Passage(Prose(text, tuple(marks)), role)


def submission_of(unit: Unit, workbench: Workbench, library: Library) -> Submission:
    """The sentence is taken from its document while that has it, for its markup and the sentences before it."""
    text, reason = one_line(unit.target), reason_in(unit.comment)
    for name, _ in unit.references:
        document = library.document(Path(name))
        for passage, offset in _places(unit.source, document, workbench) if document else ():
            analysis = workbench.engine.sentence_at(passage, offset, workbench.source)
            if analysis and memory_context(analysis) == unit.context:
                return Submission(Correction(passage, text, offset, reason), unit.place, name)
    correction = Correction(passage_of(unit.source, unit.context or ""), text, None, reason)
    return Submission(correction, unit.place, context=unit.context or None)


def submissions_of(units: Iterable[Unit], workbench: Workbench) -> list[Submission]:
    library = Library(workbench.configuration)
    return [submission_of(unit, workbench, library) for unit in units]


def _places(sentence: str, document: Document, workbench: Workbench) -> Iterator[tuple[Passage, int]]:
    words = re.findall(r"\w+", sentence)
    for passage in (block.passage for block in document.blocks):
        prose = passage.prose
        if ATOM in prose.text or all(word in prose.text for word in words):
            for start, end in workbench.engine.sentences(passage, workbench.source):
                if passage_key(excerpt(prose, start, end)) == sentence:
                    yield passage, start
