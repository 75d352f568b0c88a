"""Where pygls is changed."""

from dataclasses import dataclass
from typing import Any

from lsprotocol import types
from pygls.exceptions import (
    JsonRpcException,
    JsonRpcInvalidParams,
    JsonRpcInvalidRequest,
    JsonRpcMethodNotFound,
    JsonRpcServerNotInitialized,
)
from pygls.protocol import LanguageServerProtocol

Json = dict[str, Any]

_TEXT_SYNC = (types.TEXT_DOCUMENT_DID_OPEN, types.TEXT_DOCUMENT_DID_CHANGE, types.TEXT_DOCUMENT_DID_CLOSE)


class RequestFailedError(JsonRpcException):
    """The request was understood and cannot be met. Editors show the message."""

    CODE = types.LSPErrorCodes.RequestFailed.value


@dataclass(frozen=True, slots=True)
class Ready:
    """A result that is JSON already. Converting thousands of typed objects would take longer than an edit may."""

    value: object


class Protocol(LanguageServerProtocol):
    def __init__(self, *arguments: Any) -> None:
        super().__init__(*arguments)
        # The server keeps the text itself: pygls takes U+2028 for a line end, and later edits would go astray.
        for method in _TEXT_SYNC:
            del self.fm.builtin_features[method]
        # That of pygls keeps every result for good, and goes on with a command that was cancelled.
        self.fm.builtin_features[types.WORKSPACE_EXECUTE_COMMAND] = self._execute

    @property
    def is_shut_down(self) -> bool:
        return self._shutdown

    def as_json(self, value: object) -> Json:
        converted: Json = self._converter.unstructure(value)
        return converted

    def notify_encoded(self, method: str, params: str) -> None:
        body = f'{{"jsonrpc":"{self.VERSION}","method":"{method}","params":{params}}}'.encode()
        if self.writer:
            self.writer.write(b"Content-Length: %d\r\n\r\n%b" % (len(body), body))

    def refuse(self, number: object, error: JsonRpcException) -> None:
        self._send_data({"jsonrpc": self.VERSION, "id": number, "error": error.to_response_error()})

    def structure_message(self, data: Json) -> Json:
        """pygls calls this for every object inside a message too, so the work is left to `handle_message`."""
        return data

    def handle_message(self, message: Any) -> None:
        """Answers a malformed or untimely request, which pygls would leave waiting."""
        if not isinstance(message, dict) or not isinstance(message.get("id"), int | str | None):
            self.refuse(None, JsonRpcInvalidRequest("a message is an object, and its id a number or a string"))
            return
        try:
            super().handle_message(self._structured(message))
        except JsonRpcException as error:
            if "id" in message and not {"result", "error"} & message.keys():
                self.refuse(message["id"], error)
            elif isinstance(error, JsonRpcInvalidParams):
                self.notify(types.WINDOW_LOG_MESSAGE, types.LogMessageParams(types.MessageType.Error, error.message))

    def _structured(self, message: Json) -> Any:
        method = message.get("method")
        if message.get("jsonrpc") != self.VERSION:
            raise JsonRpcInvalidRequest(f"jsonrpc must be {self.VERSION}")
        if not {"result", "error"} & message.keys():
            self._check_method(method)
        try:
            return super().structure_message(message)
        except JsonRpcException as error:
            raise JsonRpcInvalidParams(f"the parameters of {method or 'an answer'} are malformed") from error

    def _check_method(self, method: object) -> None:
        if not isinstance(method, str):
            raise JsonRpcInvalidRequest("a request needs a method")
        if method == types.EXIT:
            return
        is_initialized = self._workspace is not None
        if not is_initialized and method != types.INITIALIZE:
            raise JsonRpcServerNotInitialized
        if self._shutdown or (is_initialized and method == types.INITIALIZE):
            raise JsonRpcInvalidRequest(f"it is too late for {method}")
        if method not in (*self.fm.builtin_features, *self.fm.features, types.CANCEL_REQUEST):
            raise JsonRpcMethodNotFound.of(method)

    async def _execute(self, params: types.ExecuteCommandParams) -> object:
        if params.command not in self.fm.commands:
            raise JsonRpcInvalidParams(f"there is no command {params.command!r}")
        return await self.fm.commands[params.command](*params.arguments or ())

    def _send_response(self, msg_id: int | str, result: Any = None, error: Any = None) -> None:
        if isinstance(result, Ready):
            self._send_data({"jsonrpc": self.VERSION, "id": msg_id, "result": result.value})
        else:
            super()._send_response(msg_id, result, error)
