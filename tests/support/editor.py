"""A small LSP client that talks to a real server process."""

import json
import subprocess
import threading
from collections.abc import Callable
from itertools import count
from queue import Queue
from typing import Any, Self

from support.desk import PATIENCE, Desk, command

Json = dict[str, Any]

REVEALING = """
import asyncio
from dragoman_server.lsp import server
async def reveal(ls, params):
    document = ls.session.find(params.uri)
    await asyncio.wrap_future(ls.session._checks[document])
    return document.version.positions.lines.text
start = server.Server.start_io
server.Server.start_io = lambda self: (self.feature("test/text")(reveal), start(self))
"""
"""A prelude after which the server gives its copy of a document, once all of that is checked."""


class RequestError(Exception):
    def __init__(self, error: Json) -> None:
        super().__init__(error["message"])
        self.code = error["code"]


def position(line: int, character: int) -> Json:
    return {"line": line, "character": character}


def span(line: int, start: int, end: int) -> Json:
    return {"start": position(line, start), "end": position(line, end)}


class Editor:
    """Its methods concern the document that was opened last."""

    def __init__(
        self,
        desk: Desk,
        capabilities: Json | None = None,
        prelude: str = "",
        *,
        initializes: bool = True,
        **params: object,
    ) -> None:
        self.received: list[Json] = []
        self.answers: Json = {}
        """The result for each kind of request from the server. Any other is answered with null."""
        self.answers_requests = True
        self.uri, self.version = "", 0
        self._desk = desk
        self._ids = count(1)
        self._inbox: Queue[Json | None] = Queue()
        self.process = subprocess.Popen(
            [*command(prelude), "serve"], stdin=subprocess.PIPE, stdout=subprocess.PIPE, env=desk.environment
        )
        threading.Thread(target=self._read, daemon=True).start()
        if initializes:
            self.initialize(capabilities or {}, **params)

    def initialize(self, capabilities: Json, **params: object) -> None:
        root = self._desk.folder.as_uri()
        answer = self.request("initialize", processId=None, rootUri=root, capabilities=capabilities, **params)
        self.capabilities = answer["capabilities"]
        self.notify("initialized")

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.process.kill()
        self.process.wait()
        self.process.stdin.close()

    def open(self, text: str, name: str = "manual.md", language: str = "markdown") -> None:
        self.uri = name if ":" in name else (self._desk.folder / name).as_uri()
        self.version += 1
        item = {"uri": self.uri, "languageId": language, "version": self.version, "text": text}
        self.notify("textDocument/didOpen", textDocument=item)

    def close(self) -> None:
        self.notify("textDocument/didClose", textDocument={"uri": self.uri})

    def change(self, *changes: Json) -> None:
        self.version += 1
        document = {"uri": self.uri, "version": self.version}
        self.notify("textDocument/didChange", textDocument=document, contentChanges=changes)

    def ask(self, method: str, **params: object) -> Any:
        return self.request(f"textDocument/{method}", textDocument={"uri": self.uri}, **params)

    def previews(self, first: int = 0, last: int = 50) -> list[str]:
        hints = self.ask("inlayHint", range={"start": position(first, 0), "end": position(last + 1, 0)})
        return [hint["label"] for hint in hints]

    def execute(self, name: str, at: Json, **fields: object) -> Any:
        argument = {"uri": self.uri, "position": at, **fields}
        return self.request("workspace/executeCommand", command=name, arguments=[argument])

    def diagnostics(
        self, until: Callable[[list[Json]], object] = bool, rule: str | None = "preferred-term"
    ) -> list[Json]:
        """Takes the published sets of one rule's diagnostics, or of all, for this version until one will do."""
        while True:
            published = self.take("textDocument/publishDiagnostics")
            found = [item for item in published["diagnostics"] if rule in (None, item["code"])]
            if (published["uri"], published.get("version")) == (self.uri, self.version) and until(found):
                return found

    def settled(self) -> tuple[str, list[Json]]:
        """The server's copy of the text, and its last diagnostics. It needs the prelude `REVEALING`."""
        text = self.request("test/text", uri=self.uri)
        published = [
            item["params"] for item in self.received if item.get("method") == "textDocument/publishDiagnostics"
        ]
        return text, next(item for item in reversed(published) if item.get("version") == self.version)["diagnostics"]

    def message(self, about: str) -> str:
        while about not in (text := self.take("window/showMessage")["message"]):
            pass
        return text

    def take(self, method: str) -> Any:
        """The parameters of the oldest message of this kind that has not been taken."""
        return self._take(lambda message: message.get("method") == method).get("params")

    def request(self, method: str, **params: object) -> Any:
        return self.answer(self.begin(method, **params))

    def begin(self, method: str, **params: object) -> int:
        """Sends a request and gives its number, without waiting for the answer."""
        number = next(self._ids)
        self._send(id=number, method=method, params=params or None)
        return number

    def answer(self, number: int | str | None) -> Any:
        reply = self._take(lambda message: "method" not in message and message["id"] == number)
        if "error" in reply:
            raise RequestError(reply["error"])
        return reply.get("result")

    def notify(self, method: str, **params: object) -> None:
        self._send(method=method, params=params)

    def _take(self, wanted: Callable[[Json], bool]) -> Json:
        while (found := next(filter(wanted, self.received), None)) is None:
            message = self._inbox.get(timeout=PATIENCE)
            assert message is not None, "the server ended"
            if "method" in message and "id" in message and self.answers_requests:
                self._send(id=message["id"], result=self.answers.get(message["method"]))
            self.received.append(message)
        self.received.remove(found)
        return found

    def _send(self, **message: object) -> None:
        self.write(json.dumps({"jsonrpc": "2.0", **message}).encode())

    def write(self, body: bytes) -> None:
        self.process.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        self.process.stdin.flush()

    def _read(self) -> None:
        with self.process.stdout as stream:
            while header := stream.readline():
                while stream.readline().strip():
                    pass
                self._inbox.put(json.loads(stream.read(int(header.partition(b":")[2]))))
        self._inbox.put(None)
