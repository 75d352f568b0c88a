"""Which command and which request for code actions goes where."""

from collections.abc import Awaitable, Callable

from lsprotocol import types

from dragoman_server.lsp.learning import actions, queries
from dragoman_server.lsp.learning.commands import Commands
from dragoman_server.lsp.learning.requests import Request
from dragoman_server.lsp.learning.subjects import Subjects
from dragoman_server.lsp.protocol import RequestFailedError
from dragoman_server.lsp.session import Session
from dragoman_server.lsp.worker import Job

_QUERIES: dict[str, Callable[[Subjects, Request], Job[object]]] = {
    "dragoman.translation": queries.translation,
    "dragoman.sentences": queries.sentences,
    "dragoman.grades": queries.grades,
    "dragoman.offers": queries.offers,
    "dragoman.pieces": queries.pieces,
    "dragoman.lessons": queries.lessons,
    "dragoman.pending": queries.pending,
}
_COMMANDS: dict[str, Callable[[Commands, Request], Awaitable[object]]] = {
    "dragoman.correct": Commands.correct,
    "dragoman.accept": Commands.accept,
    "dragoman.undo": Commands.undo,
    "dragoman.review": Commands.review,
    "dragoman.showChanges": Commands.show_changes,
}
COMMAND_NAMES = (*_QUERIES, *_COMMANDS)


class Learning:
    def __init__(self, session: Session) -> None:
        self._session, self._commands = session, Commands(session)

    async def execute(self, name: str, arguments: tuple[object, ...]) -> object:
        request = Request.parse(arguments)
        if name in _QUERIES:
            return await self._session.run(_QUERIES[name](self._commands.subjects, request))
        return await _COMMANDS[name](self._commands, request)

    async def code_actions(self, params: types.CodeActionParams) -> list[types.CodeAction]:
        uri, place, subjects = params.text_document.uri, params.range.start, self._commands.subjects
        if self._session.find(uri) and is_wanted(actions.IN_DOCUMENT, params):
            return await self._session.run(actions.document_actions(subjects, uri, place))
        if self._session.review(uri) and is_wanted(actions.IN_REVIEW, params):
            try:
                return await self._session.run(actions.review_actions(subjects, uri, place))
            except RequestFailedError:
                # A half-typed entry is a syntax error, and some editors ask at each key.
                if params.context.trigger_kind is not types.CodeActionTriggerKind.Automatic:
                    raise
        return []

    def saved(self, uri: str) -> None:
        self._session.start_in_background(self._commands.queue_rough_sentences(uri))


def is_wanted(kind: types.CodeActionKind, params: types.CodeActionParams) -> bool:
    """Kinds are hierarchical: `refactor` asks for `refactor.rewrite` too."""
    return not params.context.only or any(
        wanted in ("", kind.value, kind.value.partition(".")[0]) for wanted in params.context.only
    )
