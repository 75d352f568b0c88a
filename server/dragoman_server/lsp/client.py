"""The editor as the server sees it: what it can do, and what is sent to it unasked."""

import asyncio
import json
from collections import deque
from collections.abc import Awaitable, Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from itertools import count
from pathlib import Path
from typing import Any, TypeVar

from lsprotocol import types
from pygls.exceptions import JsonRpcException
from pygls.lsp.server import LanguageServer
from pygls.uris import to_fs_path

from dragoman_server.lsp.preferences import Preferences
from dragoman_server.lsp.protocol import Json, Protocol

Answer = TypeVar("Answer")

_PATIENCE_SECONDS = 10
_SHOWING_SECONDS = 3
_THINKING_SECONDS, _UNDECLARED_THINKING_SECONDS = 600, 20
_REMEMBERED_MESSAGES = 100


def path_of(uri: str) -> Path | None:
    """None for a document that is no file, such as an unsaved one."""
    try:
        path = to_fs_path(uri.replace("file://localhost/", "file:///", 1))
    except ValueError:
        return None
    return Path(path) if path else None


class Client:
    """Made on the event loop once the editor has declared itself. Any thread may use it."""

    def __init__(self, server: LanguageServer, protocol: Protocol) -> None:
        self._server = server
        self._protocol = protocol
        self._loop = asyncio.get_running_loop()
        self._told: deque[str] = deque(maxlen=_REMEMBERED_MESSAGES)
        self._refreshing: asyncio.Task[None] | None = None
        self._previews_are_stale = False
        self._tokens = count()
        self.preferences = Preferences()
        capabilities = server.client_capabilities
        hover_formats = _declared(capabilities, "text_document.hover.content_format") or ()
        self.encoding = types.PositionEncodingKind(server.workspace.position_encoding).value
        self.shows_markdown = types.MarkupKind.Markdown in hover_formats
        self.refreshes_previews = bool(_declared(capabilities, "workspace.inlay_hint.refresh_support"))
        self.takes_versioned_edits = bool(_declared(capabilities, "workspace.workspace_edit.document_changes"))
        self.applies_edits = bool(_declared(capabilities, "workspace.apply_edit"))
        self.asks = _declared(capabilities, "window.show_message") is not None
        self._shows_documents = bool(_declared(capabilities, "window.show_document.support"))
        self._shows_progress = bool(_declared(capabilities, "window.work_done_progress"))

    def prefer(self, settings: object) -> bool:
        """Takes the settings that the editor sent, and says whether they differ. Wrong ones are reported."""
        before = self.preferences
        try:
            self.preferences = Preferences.parse(settings) or before
        except ValueError as error:
            self.tell(f"the editor's settings were not used: {error}", types.MessageType.Error)
        return self.preferences != before

    def home_of(self, path: Path | None) -> Path:
        """The folder of the workspace that holds this file, or else the file's own folder."""
        workspace = self._server.workspace
        uris = [folder.uri for folder in list(workspace.folders.values())] or [workspace.root_uri or ""]
        roots = [root for root in map(path_of, uris) if root]
        if path is None:
            return roots[0] if roots else Path.cwd()
        return next((folder for folder in path.parents if folder in roots), path.parent)

    def as_json(self, value: object) -> Json:
        return self._protocol.as_json(value)

    def publish(self, uri: str, diagnostics: Sequence[str], version: int | None = None) -> None:
        """Takes them encoded as JSON. Only on the event loop."""
        head = json.dumps({"uri": uri} if version is None else {"uri": uri, "version": version})
        params = f'{head[:-1]},"diagnostics":[{",".join(diagnostics)}]}}'
        self._protocol.notify_encoded(types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS, params)

    def tell(self, message: str, kind: types.MessageType = types.MessageType.Info) -> None:
        params = types.ShowMessageParams(type=kind, message=f"Dragoman: {message}")
        self._loop.call_soon_threadsafe(self._server.window_show_message, params)

    def tell_once(self, message: str, kind: types.MessageType = types.MessageType.Info) -> None:
        """For what would otherwise be said again at each key."""
        if message not in self._told:
            self._told.append(message)
            self.tell(message, kind)

    async def ask(self, question: str, choices: Sequence[str]) -> str | None:
        """None if the writer, or the editor, gives no answer."""
        actions = [types.MessageActionItem(title=title) for title in choices]
        params = types.ShowMessageRequestParams(
            type=types.MessageType.Info, message=f"Dragoman: {question}", actions=actions
        )
        patience = _THINKING_SECONDS if self.asks else _UNDECLARED_THINKING_SECONDS
        answer = await _answer(self._server.window_show_message_request_async(params), patience)
        return answer.title if answer else None

    async def show(self, path: Path, position: types.Position) -> bool:
        if not self._shows_documents:
            return False
        selection = types.Range(start=position, end=position)
        params = types.ShowDocumentParams(uri=path.as_uri(), take_focus=True, selection=selection)
        answer = await _answer(self._server.window_show_document_async(params), _SHOWING_SECONDS)
        return bool(answer and answer.success)

    async def edit(self, uri: str, version: int, edit: types.TextEdit) -> bool:
        params = types.ApplyWorkspaceEditParams(edit=workspace_edit(uri, version, [edit], self.takes_versioned_edits))
        answer = await _answer(self._server.workspace_apply_edit_async(params), _SHOWING_SECONDS)
        return bool(answer and answer.applied)

    def refresh_previews(self) -> None:
        if self.refreshes_previews:
            self._loop.call_soon_threadsafe(self._start_refreshing)

    @contextmanager
    def progress(self, title: str) -> Iterator[Callable[[str], None]]:
        """Gives a function that says how far the work is."""
        if not self._shows_progress:
            yield lambda _: None
            return
        messages: asyncio.Queue[str | None] = asyncio.Queue()

        def send(message: str | None) -> None:
            # Work that was cut short by the editor's exit outlives the loop.
            with suppress(RuntimeError):
                self._loop.call_soon_threadsafe(messages.put_nowait, message)

        asyncio.run_coroutine_threadsafe(self._show_progress(title, messages), self._loop)
        try:
            yield send
        finally:
            send(None)

    async def _show_progress(self, title: str, messages: asyncio.Queue[str | None]) -> None:
        token, progress = next(self._tokens), self._server.work_done_progress
        with suppress(TimeoutError, JsonRpcException):
            params = types.WorkDoneProgressCreateParams(token=token)
            await asyncio.wait_for(self._server.window_work_done_progress_create_async(params), _PATIENCE_SECONDS)
            progress.begin(token, types.WorkDoneProgressBegin(title=title))
            while (message := await messages.get()) is not None:
                progress.report(token, types.WorkDoneProgressReport(message=message))
            progress.end(token, types.WorkDoneProgressEnd())
            progress.tokens.pop(token, None)

    def _start_refreshing(self) -> None:
        self._previews_are_stale = True
        if self._refreshing is None or self._refreshing.done():
            self._refreshing = self._loop.create_task(self._refresh())

    async def _refresh(self) -> None:
        while self._previews_are_stale:
            self._previews_are_stale = False
            await _answer(self._server.workspace_inlay_hint_refresh_async(None), _PATIENCE_SECONDS)


def workspace_edit(uri: str, version: int, edits: Sequence[types.TextEdit], versioned: bool) -> types.WorkspaceEdit:
    """With a version, the editor refuses the edit once the text has moved on."""
    if not versioned:
        return types.WorkspaceEdit(changes={uri: edits})
    identifier = types.OptionalVersionedTextDocumentIdentifier(uri=uri, version=version)
    return types.WorkspaceEdit(document_changes=[types.TextDocumentEdit(text_document=identifier, edits=edits)])


async def _answer(request: Awaitable[Answer], seconds: float) -> Answer | None:
    """The request is shielded, because pygls fails on a late answer to one that was cancelled."""
    with suppress(TimeoutError, JsonRpcException):
        return await asyncio.wait_for(asyncio.shield(request), seconds)
    return None


def _declared(capabilities: types.ClientCapabilities, path: str) -> Any:
    part: Any = capabilities
    for name in path.split("."):
        part = getattr(part, name, None)
    return part
