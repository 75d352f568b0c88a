"""Which message of the protocol goes where."""

import logging
import sys
from collections.abc import Awaitable, Callable
from json import JSONDecodeError

from lsprotocol import types
from pygls.exceptions import JsonRpcException, JsonRpcParseError
from pygls.lsp.server import LanguageServer

from dragoman_server.log import log_failure
from dragoman_server.lsp.client import Client
from dragoman_server.lsp.documents import OpenDocument
from dragoman_server.lsp.features import completion, decisions, entries, fixes, hover
from dragoman_server.lsp.learning.routing import COMMAND_NAMES, Learning, is_wanted
from dragoman_server.lsp.protocol import Protocol, Ready, RequestFailedError
from dragoman_server.lsp.session import Session
from dragoman_server.lsp.worker import Urgency
from dragoman_server.version import installed_version

_SWITCH_SECONDS = 0.0005
"""A message passes between threads several times, and at each Python would let the busy engine run on for 5 ms."""


class Server(LanguageServer):
    protocol: Protocol
    session: Session
    learning: Learning

    def __init__(self) -> None:
        super().__init__("dragoman", installed_version(), protocol_cls=Protocol)

    def begin_session(self) -> None:
        self.session = Session(Client(self, self.protocol))
        self.learning = Learning(self.session)

    def report_server_error(self, error: Exception, source: object) -> None:
        """A request's error reaches the editor in its answer. Whatever else went wrong is logged."""
        is_deliberate = isinstance(error, JsonRpcException) and error.code != types.ErrorCodes.InternalError
        if source is JsonRpcException and isinstance(error, JSONDecodeError | UnicodeDecodeError | RecursionError):
            self.protocol.refuse(None, JsonRpcParseError(f"the message is not JSON in UTF-8: {error}"))
        elif not is_deliberate:
            message = log_failure("handling a message", error)
            self.window_log_message(types.LogMessageParams(type=types.MessageType.Error, message=message))


def serve() -> int:
    """Serves on standard input and output until the editor leaves, and gives the exit status that LSP prescribes."""
    # Without a handler, the tracebacks that pygls logs would go to standard error.
    logging.getLogger().addHandler(logging.NullHandler())
    sys.setswitchinterval(_SWITCH_SECONDS)
    server = Server()
    server.feature(types.INITIALIZE)(_initialize)
    server.feature(types.TEXT_DOCUMENT_DID_OPEN)(_open)
    server.feature(types.TEXT_DOCUMENT_DID_CHANGE)(_change)
    server.feature(types.TEXT_DOCUMENT_DID_SAVE)(_save)
    server.feature(types.TEXT_DOCUMENT_DID_CLOSE)(_close)
    server.feature(types.TEXT_DOCUMENT_INLAY_HINT)(_inlay_hints)
    server.feature(types.TEXT_DOCUMENT_HOVER)(_hover)
    server.feature(types.TEXT_DOCUMENT_COMPLETION)(_completion)
    server.feature(types.TEXT_DOCUMENT_DEFINITION)(_definition)
    server.feature(types.WORKSPACE_DID_CHANGE_CONFIGURATION)(_configure)
    kinds = types.CodeActionOptions(
        code_action_kinds=[types.CodeActionKind.QuickFix, types.CodeActionKind.RefactorRewrite]
    )
    server.feature(types.TEXT_DOCUMENT_CODE_ACTION, kinds)(_code_actions)
    for name in COMMAND_NAMES:
        server.command(name)(_learning(name))
    for name in decisions.FIELDS:
        server.command(name)(_deciding(name))
    server.start_io()
    return 0 if server.protocol.is_shut_down else 1


def _initialize(ls: Server, params: types.InitializeParams) -> None:
    ls.begin_session()
    ls.session.client.prefer(params.initialization_options)


def _configure(ls: Server, params: types.DidChangeConfigurationParams) -> None:
    if ls.session.client.prefer(params.settings):
        ls.session.client.refresh_previews()


def _open(ls: Server, params: types.DidOpenTextDocumentParams) -> None:
    ls.session.open(params.text_document)


def _change(ls: Server, params: types.DidChangeTextDocumentParams) -> None:
    ls.session.change(params)


def _save(ls: Server, params: types.DidSaveTextDocumentParams) -> None:
    ls.learning.saved(params.text_document.uri)


def _close(ls: Server, params: types.DidCloseTextDocumentParams) -> None:
    ls.session.close(params.text_document.uri)


async def _inlay_hints(ls: Server, params: types.InlayHintParams) -> Ready | None:
    document = ls.session.find(params.text_document.uri)
    return Ready(await ls.session.previews(document, params.range)) if document else None


async def _hover(ls: Server, params: types.HoverParams) -> types.Hover | None:
    document = ls.session.find(params.text_document.uri)
    if document is None:
        return None
    document.look_at(params.position.line)
    markdown = ls.session.client.shows_markdown
    return await ls.session.run(hover.hover(document, document.version, params.position, markdown))


async def _completion(ls: Server, params: types.CompletionParams) -> types.CompletionList | None:
    document = ls.session.find(params.text_document.uri)
    return await ls.session.run(completion.complete(document, document.version, params.position)) if document else None


async def _definition(ls: Server, params: types.DefinitionParams) -> types.Location | None:
    document = ls.session.find(params.text_document.uri)
    return await ls.session.run(entries.go_to_entry(document, document.version, params.position)) if document else None


async def _code_actions(ls: Server, params: types.CodeActionParams) -> list[types.CodeAction] | None:
    document, actions = ls.session.find(params.text_document.uri), []
    if document and is_wanted(types.CodeActionKind.QuickFix, params):
        document.look_at(params.range.start.line)
        versioned = ls.session.client.takes_versioned_edits
        actions = await ls.session.run(fixes.quick_fixes(document, document.version, params.range, versioned))
    return actions + await ls.learning.code_actions(params)


def _learning(name: str) -> Callable[..., Awaitable[object]]:
    async def execute(ls: Server, *arguments: object) -> object:
        return await ls.learning.execute(name, arguments)

    return execute


def _deciding(name: str) -> Callable[..., Awaitable[None]]:
    async def decide(ls: Server, *arguments: object) -> None:
        given = decisions.parse_argument(name, arguments)
        document = _open_document(ls, given["uri"])
        await ls.session.run(decisions.decide(document, document.version, name, given, ls.session.client))
        ls.session.follow_projects(Urgency.AWAITED)

    return decide


def _open_document(ls: Server, uri: str) -> OpenDocument:
    document = ls.session.find(uri)
    if document is None:
        raise RequestFailedError(f"{uri} is not an open document in a format that Dragoman reads")
    return document
