"""Malformed messages and faults of the engine."""

import json
import random
from copy import deepcopy

import pytest

from support.desk import Desk
from support.editor import Editor, RequestError, position, span

WORDY = "Utilize the key.\n"
PARSE_ERROR, INVALID_REQUEST, METHOD_NOT_FOUND, INVALID_PARAMS, NOT_INITIALIZED = -32700, -32600, -32601, -32602, -32002
FAULTY_ANALYSER = """
from dragoman_engine.analysis.analyser import Analyser
sound = Analyser.analyse
Analyser.analyse = lambda self, sentence, *rest: 1 / 0 if "pump" in sentence.text else sound(self, sentence, *rest)
"""


def refusal(editor, number):
    with pytest.raises(RequestError) as caught:
        editor.answer(number)
    return caught.value.code


def test_each_malformed_message_gets_its_error(desk: Desk) -> None:
    with Editor(desk, initializes=False) as editor:
        assert refusal(editor, editor.begin("workspace/executeCommand", command="dragoman.grades")) == NOT_INITIALIZED
        editor.initialize({})
        for body, number, code in (
            (b'{"jsonrpc": ', None, PARSE_ERROR),
            (b'"\xff"', None, PARSE_ERROR),
            (b"[" * 100_000, None, PARSE_ERROR),
            (b"[]", None, INVALID_REQUEST),
            (b'{"jsonrpc": "2.0", "id": [1], "method": "shutdown"}', None, INVALID_REQUEST),
            (b'{"id": "a", "method": "shutdown"}', "a", INVALID_REQUEST),
            (b'{"jsonrpc": "2.0", "id": "a"}', "a", INVALID_REQUEST),
            (b'{"jsonrpc": "2.0", "id": "a", "method": "initialize"}', "a", INVALID_REQUEST),
            (b'{"jsonrpc": "2.0", "id": "a", "method": "textDocument/rename"}', "a", METHOD_NOT_FOUND),
            (b'{"jsonrpc": "2.0", "id": "a", "method": "textDocument/hover"}', "a", INVALID_PARAMS),
        ):
            editor.write(body)
            assert refusal(editor, number) == code, body[:60]
        assert refusal(editor, editor.begin("workspace/executeCommand", command="dragoman.dance")) == INVALID_PARAMS
        editor.notify("textDocument/didChange", textDocument=7)
        assert "didChange" in editor.take("window/logMessage")["message"]
        editor.open(WORDY)
        assert len(editor.diagnostics()) == 1
        editor.request("shutdown")
        assert refusal(editor, editor.begin("textDocument/hover")) == INVALID_REQUEST
        editor.notify("exit")
        assert editor.process.wait() == 0


def spoiled(chance, value):
    if isinstance(value, dict | list) and value and chance.random() < 0.9:
        key = chance.choice(list(value) if isinstance(value, dict) else range(len(value)))
        value[key] = spoiled(chance, value[key])
        return value
    return chance.choice([None, True, -1, 10**6, 1.5, "", "a\0\ud800", "file://[", "file:///a%00.md", [], [{}], {}])


def test_spoiled_parameters_are_answered_and_are_no_internal_error(desk: Desk) -> None:
    chance = random.Random(1)
    desk.write("dragoman.toml", "")
    with Editor(desk) as editor:
        editor.open(WORDY)
        at = {"position": position(0, 2), "range": span(0, 0, 9), "context": {"diagnostics": [], "only": ["quickfix"]}}
        requests = [
            (f"textDocument/{name}", {"textDocument": {"uri": editor.uri}, **at})
            for name in ("hover", "inlayHint", "codeAction", "completion", "definition")
        ]
        argument = {"uri": editor.uri, "language": "de", "text": "Zu.", "rule": "a", "lessons": [], "ids": [], **at}
        requests += [
            ("workspace/executeCommand", {"command": f"dragoman.{name}", "arguments": [argument]})
            for name in ("translation", "sentences", "pieces", "lessons", "undo", "showChanges", "switchRuleOff")
        ]
        codes = []
        for method, params in requests * 40:
            body = {"jsonrpc": "2.0", "id": "a", "method": method, "params": spoiled(chance, deepcopy(params))}
            editor.write(json.dumps(body).encode())
            try:
                editor.answer("a")
            except RequestError as error:
                codes.append(error.code)
        assert codes.count(INVALID_PARAMS) > 100
        assert len(editor.previews()) == 1


def test_a_command_leaves_nothing_behind_and_can_be_cancelled(desk: Desk) -> None:
    prelude = """
from dragoman_server.lsp import server
from dragoman_server.lsp.learning import routing
def endless(*_):
    while True: yield server.Urgency.AWAITED
routing._QUERIES["dragoman.grades"] = endless
server._definition = lambda ls, params: len(ls.protocol._request_futures)
"""
    with Editor(desk, prelude=prelude) as editor:
        editor.open(WORDY)
        kept = editor.ask("definition", position=position(0, 0))
        editor.execute("dragoman.translation", position(0, 0))
        number = editor.begin("workspace/executeCommand", command="dragoman.grades", arguments=[{"uri": editor.uri}])
        editor.previews()
        editor.notify("$/cancelRequest", id=number)
        with pytest.raises(RequestError, match="cancel"):
            editor.answer(number)
        assert editor.ask("definition", position=position(0, 0)) == kept
        # Background work starts only when nothing is awaited, so this shows that the job has gone.
        editor.open("\n" * 500 + WORDY)
        editor.diagnostics()


def test_a_document_past_a_limit_is_refused_until_it_is_mended(desk: Desk) -> None:
    with Editor(desk) as editor:
        editor.open(">" * 1000 + f" {WORDY}", "deep.md")
        assert "deep.md" in editor.message("nested")
        editor.change({"range": span(0, 0, 1001), "text": ""})
        assert len(editor.diagnostics()) == 1


def test_a_fault_costs_one_sentence_in_the_server_and_in_the_commands(desk: Desk) -> None:
    text = "1. Open the valve. Utilize the key. Stop the pump.\n2. Close the window. Utilize the key.\n"
    with Editor(desk, prelude=FAULTY_ANALYSER) as editor:
        editor.open(text)
        found = editor.diagnostics(until=lambda found: len(found) == 2)
        assert [item["range"] for item in found] == [span(0, 19, 26), span(1, 21, 28)]
        assert "'Stop the pump.'" in editor.message(str(desk.log))
        previews = editor.previews()
    assert [label[0] == "?" for label in previews] == [False, False, True, False, False]
    fixed = desk.write("a.md", text)
    desk.run("check", "a.md", "--fix", prelude=FAULTY_ANALYSER)
    assert fixed.read_text(encoding="utf-8") == text.replace("Utilize", "Use")
    translated = desk.run("translate", "a.md", "--to", "de", prelude=FAULTY_ANALYSER).output
    assert translated.startswith("1. Öffnen Sie das Ventil. ")
    assert ". Stop the pump.\n2. Schließen Sie das Fenster. " in translated
    assert "ZeroDivisionError" in desk.log.read_text(encoding="utf-8")
    desk.log.unlink()
