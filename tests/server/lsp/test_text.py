"""Positions, edits and diagnostics."""

import random
import re

import pytest

from support.desk import FAULTY_ENGINE, Desk
from support.editor import Editor, RequestError, position, span

UNITS = {"utf-8": ("utf-8", 1), "utf-16": ("utf-16-le", 2), "utf-32": ("utf-32-le", 4)}
WORDY = "Utilize the key.\n"


def position_in(text: str, offset: int, encoding: str) -> dict:
    *above, line = re.split(r"\r\n|\n", text[:offset])
    codec, width = UNITS[encoding]
    return position(len(above), len(line.encode(codec)) // width)


@pytest.mark.parametrize("encoding", UNITS)
def test_random_edits_keep_the_text_in_step(desk: Desk, encoding: str) -> None:
    chance, pieces = random.Random(encoding), ["é", "🔧", "泵", "\u2028", "\f", "\n", "\r\n", " "]
    before, after = [], "\n\nClose `🔧é`. " + WORDY
    with Editor(desk, {"general": {"positionEncodings": [encoding]}}) as editor:
        assert editor.capabilities["positionEncoding"] == encoding
        editor.open(after)
        for _edit in range(100):
            first = chance.randint(0, len(before))
            last, added = min(len(before), first + chance.randint(0, 2)), chance.choices(pieces, k=2)
            start, end = (position_in("".join(before), len("".join(before[:n])), encoding) for n in (first, last))
            editor.change({"range": {"start": start, "end": end}, "text": "".join(added)})
            before[first:last] = added
        text = "".join(before) + after
        [found] = editor.diagnostics()
    start, end = (position_in(text, text.index("Utilize") + n, encoding) for n in (0, 7))
    assert (found["range"], found["source"], found["severity"]) == ({"start": start, "end": end}, "dragoman", 2)


def test_whole_texts_positions_past_the_end_and_closing(desk: Desk) -> None:
    with Editor(desk) as editor:
        editor.open(WORDY, "untitled:Untitled-1")
        editor.change({"text": "Stop.\r\nStop."}, {"range": span(0, 99, 99), "text": " Utilize the key."})
        assert [found["range"] for found in editor.diagnostics()] == [span(0, 6, 13)]
        editor.notify("textDocument/didClose", textDocument={"uri": editor.uri})
        while "version" in (published := editor.take("textDocument/publishDiagnostics")):
            pass
        assert published["diagnostics"] == []
        assert editor.ask("hover", position=position(0, 0)) is None


def test_edited_text_is_published_before_the_rest(desk: Desk) -> None:
    with Editor(desk) as editor:
        editor.open("Stop.\n")
        editor.change(
            {"text": "".join(f"Utilize the {n} keys.\n\n" for n in range(2, 102))},
            {"range": span(200, 0, 0), "text": WORDY},
        )
        assert [found["range"] for found in editor.diagnostics()] == [span(200, 0, 7)]
        assert editor.diagnostics(until=lambda found: len(found) == 101)


@pytest.mark.parametrize("versioned", [False, True])
def test_a_quick_fix_carries_its_edit(desk: Desk, versioned: bool) -> None:
    with Editor(desk, {"workspace": {"workspaceEdit": {"documentChanges": versioned}}}) as editor:
        editor.open(f"- **Utilize** the key. {WORDY}")
        action, *_ = editor.ask("codeAction", range=span(0, 5, 5), context={"diagnostics": []})
        assert not editor.ask("codeAction", range=span(0, 5, 5), context={"diagnostics": [], "only": ["source"]})
    edits = [{"range": span(0, 4, 11), "newText": "Use"}]
    with_version = {"documentChanges": [{"textDocument": {"uri": editor.uri, "version": 1}, "edits": edits}]}
    assert (action["kind"], action["edit"]) == (
        "quickfix",
        with_version if versioned else {"changes": {editor.uri: edits}},
    )


def test_the_server_outlives_faults_and_ends_when_told(desk: Desk) -> None:
    with Editor(desk, prelude=FAULTY_ENGINE) as editor:
        with pytest.raises(RequestError, match="malformed"):
            editor.request("textDocument/hover", position="here")
        editor.open(">" * 1000 + " Stop.", "deep.md")
        assert "deep.md" in editor.message("nested")
        editor.open(f"Stop the pump.\n\n{WORDY}")
        assert len(editor.diagnostics()) == 1
        assert str(desk.log) in editor.message("internal error")
        editor.request("shutdown")
        editor.notify("exit")
        assert editor.process.wait() == 0
    desk.log.unlink()
