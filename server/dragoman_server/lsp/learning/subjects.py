"""Finds the sentence that a request is about, in a source document or in a review file. For the worker's thread."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import islice
from pathlib import Path
from weakref import WeakKeyDictionary

from pygls.exceptions import JsonRpcInvalidParams

from dragoman_engine.learning.corrections import Correction
from dragoman_engine.prose import Passage, plain
from dragoman_engine.results import Translation
from dragoman_kb.exchange.po import Entry, read_catalogue
from dragoman_kb.exchange.unit import ExchangeError, is_language
from dragoman_kb.project.errors import ProjectError
from dragoman_kb.project.languages import LANGUAGES
from dragoman_kb.project.root import Project
from dragoman_server.lsp.client import path_of
from dragoman_server.lsp.documents import OpenDocument
from dragoman_server.lsp.learning.requests import Request
from dragoman_server.lsp.protocol import RequestFailedError
from dragoman_server.lsp.session import Session
from dragoman_server.lsp.versions import Version
from dragoman_server.teaching.library import Library, name_in
from dragoman_server.teaching.pieces import pieces_at
from dragoman_server.teaching.review import entry_of
from dragoman_server.teaching.teacher import Teacher
from dragoman_server.teaching.units import Submission, submission_of
from dragoman_server.workbench import Workbench

_MOST_DOCUMENTS = 500


class NoSentenceError(RequestFailedError):
    def __init__(self) -> None:
        super().__init__("there is no sentence at this position")


@dataclass(frozen=True, slots=True)
class Subject:
    teacher: Teacher
    submission: Submission
    """With the request's text, or else with the translation as it stands."""
    entry: Entry
    """The sentence as a review file has it, or would."""


class Subjects:
    def __init__(self, session: Session) -> None:
        self._session = session
        self._libraries: WeakKeyDictionary[Workbench, Library] = WeakKeyDictionary()

    def teacher(self, uri: str, language: str | None = None) -> Teacher:
        """For the project of any file, as it is now."""
        client, path = self._session.client, path_of(uri)
        home = client.home_of(path)
        live = self._session.projects.of(path.parent if path else home)
        settings = live.workbench.configuration.settings
        if language == settings.source:
            raise JsonRpcInvalidParams(f"{language} is the source language")
        target = language or client.preferences.targets(settings)[0]
        # A faulty term table shows when a language loads, and the project then takes another workbench.
        for code in (settings.source, target):
            live.load_language(code)
        return Teacher(live.workbench, live.workbench.configuration.project or Project(home), target, client.tell)

    def document(self, uri: str) -> OpenDocument:
        if (document := self._session.find(uri)) is None:
            raise RequestFailedError(f"{uri} is not an open document in a format that Dragoman reads")
        return document

    def find(self, request: Request) -> Subject:
        review = self._session.review(request.uri)
        subject = self._in_review(request, review) if review else self._in_document(request)
        if request.source not in ("", subject.entry.source):
            raise RequestFailedError("the document has changed; ask for the action again")
        correction = subject.submission.correction
        if request.piece:
            pieces = pieces_at(subject.teacher.workbench, correction.passage, correction.offset or 0)
            if (piece := next((piece for piece in pieces if piece.text == request.piece), None)) is None:
                raise RequestFailedError(f"the sentence has no piece “{request.piece}”")
            correction = replace(correction, passage=piece.passage, offset=None)
        text, reason = request.text or correction.text, request.reason or correction.reason
        correction = replace(correction, text=text, reason=reason)
        return replace(subject, submission=replace(subject.submission, correction=correction))

    def passages(self, teacher: Teacher) -> Iterator[list[Passage]]:
        """Those of each document of the project. An open one counts as the editor has it."""
        opened: set[Path | None] = set()
        for document in self._session.documents:
            reading = document.read(document.version)
            if document.project.workbench is teacher.workbench:
                opened.add(path_of(document.uri))
                yield [placed.block.passage for placed in reading.blocks]
        library = self._library(teacher)
        for path in islice(library.paths(), _MOST_DOCUMENTS):
            if path not in opened and (closed := library.document(path)):
                yield [block.passage for block in closed.blocks]

    def _in_document(self, request: Request) -> Subject:
        document = self.document(request.uri)
        teacher, version = self.teacher(request.uri, request.language), document.version
        found = document.read(version).at(request.position) if request.position else None
        if not found or not (sentence := document.translation_at(found[0].passage, found[1], teacher.target)):
            raise NoSentenceError
        block, name = found[0], name_in(teacher.project.folder, path_of(request.uri))
        line = version.positions.position(block.source_range(sentence.start, sentence.end)[0]).line + 1
        entry = replace(entry_of(teacher.workbench, block.passage, sentence), references=((name, line),) * bool(name))
        return Subject(teacher, Submission(_as_it_stands(teacher, block.passage, sentence), document=name), entry)

    def _in_review(self, request: Request, version: Version) -> Subject:
        try:
            catalogue = read_catalogue(version.positions.lines.text)
        except ExchangeError as error:
            raise ProjectError(path_of(request.uri) or Path(request.uri), error.line, str(error)) from None
        line = request.position.line + 1 if request.position else 0
        entry = next((entry for entry in reversed(catalogue.entries) if entry.line <= line), None)
        language = next((code for code in LANGUAGES if is_language(catalogue.language, code)), None)
        if entry is None or not entry.grade or language is None:
            raise NoSentenceError
        teacher = self.teacher(request.uri, language)
        return Subject(teacher, submission_of(entry.unit, teacher.workbench, self._library(teacher)), entry)

    def _library(self, teacher: Teacher) -> Library:
        return self._libraries.setdefault(teacher.workbench, Library(teacher.workbench.configuration))


def _as_it_stands(teacher: Teacher, passage: Passage, sentence: Translation) -> Correction:
    """A passage that was approved as a whole has one translation, and is corrected as a whole."""
    spans = teacher.workbench.engine.sentences(passage, teacher.workbench.source)
    is_whole = len(spans) > 1 and sentence.start <= spans[0][0] and sentence.end >= spans[-1][1]
    return Correction(passage, plain(sentence.target), None if is_whole else sentence.start)
