"""The open documents of one editor, and the work that is under way for them. Runs on the event loop."""

import asyncio
import json
from collections.abc import Callable
from concurrent.futures import Future
from typing import TypeVar
from urllib.parse import unquote

from lsprotocol import types
from pygls.exceptions import JsonRpcException

from dragoman_engine.documents import format_for
from dragoman_kb.errors import KnowledgeError
from dragoman_kb.project.errors import ProjectError
from dragoman_server.lines import Lines
from dragoman_server.log import log_failure
from dragoman_server.lsp.client import Client, path_of
from dragoman_server.lsp.documents import OpenDocument
from dragoman_server.lsp.features import diagnostics, previews
from dragoman_server.lsp.features.progress import reported
from dragoman_server.lsp.features.project_files import ProjectFiles, is_project_file
from dragoman_server.lsp.positions import Positions
from dragoman_server.lsp.projects import Projects
from dragoman_server.lsp.protocol import Json, RequestFailedError
from dragoman_server.lsp.versions import Version
from dragoman_server.lsp.worker import Job, Urgency, Worker

Result = TypeVar("Result")

_POLLING_SECONDS = 1


class Session:
    def __init__(self, client: Client) -> None:
        self.client = client
        self._loop = asyncio.get_running_loop()
        self._worker = Worker()
        self.projects = Projects(client)
        self._project_files = ProjectFiles(self.projects, self._from_worker(self._publish_faults))
        self._documents: dict[object, OpenDocument] = {}
        self._reviews: dict[object, Version] = {}
        self._checks: dict[OpenDocument, Future[None]] = {}
        self._catching_up: dict[OpenDocument, Future[None]] = {}
        self._polling = self._loop.create_task(self._poll())

    def find(self, uri: str) -> OpenDocument | None:
        return self._documents.get(_key(uri))

    @property
    def documents(self) -> list[OpenDocument]:
        return list(self._documents.values())

    def review(self, uri: str) -> Version | None:
        """The text of an open PO file, which may be a review file."""
        return self._reviews.get(_key(uri))

    def open(self, item: types.TextDocumentItem) -> None:
        self.close(item.uri)
        version = Version(item.version, Positions(Lines(item.text), self.client.encoding))
        if item.uri.lower().endswith(".po"):
            self._reviews[_key(item.uri)] = version
        elif (path := path_of(item.uri)) and is_project_file(path):
            self._project_files.opened.add(path)
        elif markup := format_for(unquote(item.uri), item.language_id):
            on_outdated = self._from_worker(self._renew)
            document = OpenDocument(item.uri, markup, version, self.client, self.projects, on_outdated)
            self._documents[_key(item.uri)] = document
            self._check(document)

    def change(self, params: types.DidChangeTextDocumentParams) -> None:
        if review := self.review(uri := params.text_document.uri):
            self._reviews[_key(uri)] = review.changed(params.text_document.version, params.content_changes)
        elif document := self.find(uri):
            document.version = version = document.version.changed(params.text_document.version, params.content_changes)
            document.look_at(version.positions.lines.locate(version.edited[0])[0])
            if outdated := self._catching_up.pop(document, None):
                outdated.cancel()
            self._check(document)

    def close(self, uri: str) -> None:
        self._project_files.opened -= {path_of(uri)}
        self._reviews.pop(_key(uri), None)
        if document := self._documents.pop(_key(uri), None):
            for jobs in (self._checks, self._catching_up):
                if job := jobs.pop(document, None):
                    job.cancel()
            self.client.publish(document.uri, [])

    async def run(self, job: Job[Result]) -> Result:
        """The result of a job that a request waits for."""
        try:
            return await asyncio.wrap_future(self._worker.submit(job))
        except JsonRpcException:
            raise
        except Exception as error:
            raise RequestFailedError(_describe(error)) from error

    async def call(self, function: Callable[[], Result]) -> Result:
        """Runs a job of one step."""
        return await self.run(_once(function))

    def start_in_background(self, job: Job[None]) -> None:
        self._start(job, Urgency.BACKGROUND)

    async def previews(self, document: OpenDocument, place: types.Range) -> list[Json]:
        if not self.client.preferences.previews:
            return []
        if place.end.line - place.start.line <= previews.MOST_VISIBLE_LINES:
            document.visible = range(place.start.line, place.end.line + 1)
        version = document.version
        hints, is_partial = await self.run(previews.previews(document, version, place, self.client.refreshes_previews))
        if is_partial and self._is_open(document):
            rest = previews.catch_up(document, version, place, self.client.refresh_previews)
            rest = reported(rest, self.client.progress("Dragoman is translating"))
            self._replace(self._catching_up, document, rest, Urgency.BACKGROUND)
        return hints

    def follow_projects(self, urgency: Urgency) -> Future[None]:
        """Renews the diagnostics and previews of each document whose project has changed."""
        return self._start(_follow(self.documents, self._project_files, urgency), urgency)

    async def _poll(self) -> None:
        while True:
            await asyncio.sleep(_POLLING_SECONDS)
            await asyncio.gather(asyncio.wrap_future(self.follow_projects(Urgency.BACKGROUND)), return_exceptions=True)

    def _renew(self, document: OpenDocument) -> None:
        if self._is_open(document):
            self._check(document)
            self.client.refresh_previews()

    def _check(self, document: OpenDocument) -> None:
        version = document.version

        def send(found: list[str]) -> None:
            if self._is_open(document) and document.version is version:
                self.client.publish(document.uri, found, version.number)

        job = diagnostics.check(document, version, self._from_worker(send))
        job = reported(job, self.client.progress("Dragoman is checking"))
        self._replace(self._checks, document, job, Urgency.AWAITED)

    def _publish_faults(self, faults: types.PublishDiagnosticsParams) -> None:
        self.client.publish(faults.uri, [json.dumps(self.client.as_json(fault)) for fault in faults.diagnostics])

    def _replace(
        self, jobs: dict[OpenDocument, Future[None]], document: OpenDocument, job: Job[None], urgency: Urgency
    ) -> None:
        if earlier := jobs.get(document):
            earlier.cancel()
        jobs[document] = self._start(job, urgency)

    def _start(self, job: Job[None], urgency: Urgency) -> Future[None]:
        """Starts a job that no request waits for, so that its failure needs a message of its own."""
        future = self._worker.submit(job, urgency)
        future.add_done_callback(self._report_failure)
        return future

    def _report_failure(self, future: Future[None]) -> None:
        if not future.cancelled() and (error := future.exception()):
            self.client.tell_once(_describe(error), types.MessageType.Error)

    def _from_worker(self, callback: Callable[[Result], None]) -> Callable[[Result], object]:
        return lambda value: self._loop.call_soon_threadsafe(callback, value)

    def _is_open(self, document: OpenDocument) -> bool:
        return self.find(document.uri) is document


def _follow(documents: list[OpenDocument], files: ProjectFiles, urgency: Urgency) -> Job[None]:
    for document in documents:
        document.follow_project()
        yield urgency
    yield from files.follow((document.project for document in documents), urgency)


def _once(function: Callable[[], Result]) -> Job[Result]:
    yield from ()
    return function()


def _key(uri: str) -> object:
    """One file has several URIs, such as those with `c:` and `c%3A`."""
    return path_of(uri) or uri


def _describe(error: BaseException) -> str:
    return str(error) if isinstance(error, ProjectError | KnowledgeError) else log_failure("serving the editor", error)
