"""Positions, edits and diagnostics."""

import json
import random
import re
from pathlib import PureWindowsPath

import pytest

from dragoman_server.lines import Lines
from dragoman_server.lsp.client import path_of
from support.desk import Desk
from support.editor import REVEALING, Editor, position, span
from support.keys import random_edit

UNITS = {"utf-8": ("utf-8", 1), "utf-16": ("utf-16-le", 2), "utf-32": ("utf-32-le", 4)}
SUFFIXES = {"markdown": "md", "mdx": "mdx", "rst": "rst", "asciidoc": "adoc", "html": "html", "dita": "dita"}
WORDY = "Utilize the key.\n"


def position_in(text: str, offset: int, encoding: str) -> dict:
    *above, line = re.split(r"\r\n|\r|\n", text[:offset])
    codec, width = UNITS[encoding]
    return position(len(above), len(line.encode(codec)) // width)


def test_lines_follow_any_edit() -> None:
    chance, lines = random.Random(1), Lines("")
    for _edit in range(5000):
        start = chance.randint(0, len(lines.text))
        end = min(start + chance.randint(0, 3), len(lines.text))
        typed = "".join(chance.choices("\r\na\u2028", k=chance.randint(0, 3)))
        lines, fresh = lines.edited(start, end, typed), Lines(lines.text[:start] + typed + lines.text[end:])
        assert (lines.text, len(lines)) == (fresh.text, len(fresh))
        assert [lines.start(line) for line in range(len(lines))] == [fresh.start(line) for line in range(len(fresh))]


@pytest.mark.parametrize("encoding", UNITS)
def test_random_edits_leave_what_a_fresh_open_gives(desk: Desk, encoding: str) -> None:
    """The diagnostics are also those of the command, which reads the text whole."""
    chance, finals = random.Random(encoding), {}
    with Editor(desk, {"general": {"positionEncodings": [encoding]}}, REVEALING) as editor:
        assert editor.capabilities["positionEncoding"] == encoding
        for format, suffix in chance.sample(sorted(SUFFIXES.items()), 4):
            paragraph = "<p>🔧é Utilize the key.</p>" if format in ("html", "dita") else "🔧é Utilize the key.\r\n\r\n"
            text = paragraph * (4000 // len(paragraph))
            editor.open(text, f"edited.{suffix}", "")
            for number in range(500):
                start, end, typed = random_edit(chance, text, format)
                # No position lies between the two characters of a line end.
                start, end = (at - (text[at - 1 : at + 1] == "\r\n") for at in (start, end))
                typed = typed if number % 5 == 0 else chance.choice(["", "\r\n", "🔧", "\u2028", "\f", paragraph])
                # A file with U+0000 is no text to the command.
                typed = typed.replace("\0", "")
                place = {"start": position_in(text, start, encoding), "end": position_in(text, end, encoding)}
                editor.change({"range": place, "text": typed})
                text = text[:start] + typed + text[end:]
                if number % 25 == 0:
                    editor.diagnostics(until=lambda _: True)
            kept, edited = editor.settled()
            editor.open(text, f"fresh.{suffix}", "")
            assert (kept, edited) == (text, editor.settled()[1])
            finals[desk.write(f"a.{suffix}", text).name] = text, edited
    reported = json.loads(desk.run("check", *finals, "--format", "json", "--jobs", "1").output)
    assert len(reported) > 20
    for name, (text, edited) in finals.items():
        starts = [(item["start"], item["rule"]) for item in reported if item["path"] == name]
        offsets = [(Lines(text).start(at["line"] - 1) + at["column"] - 1, rule) for at, rule in starts]
        wanted = [(position_in(text, offset, encoding), rule) for offset, rule in offsets]
        assert sorted(map(str, wanted)) == sorted(str((item["range"]["start"], item["code"])) for item in edited)


def test_whole_texts_positions_past_the_end_and_closing(desk: Desk) -> None:
    with Editor(desk) as editor:
        editor.open(WORDY, "untitled:Untitled-1")
        editor.change({"text": "Stop.\r\nStop."}, {"range": span(0, 99, 99), "text": " Utilize the key."})
        assert [found["range"] for found in editor.diagnostics()] == [span(0, 6, 13)]
        editor.close()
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


def test_a_fix_in_a_heading_keeps_the_address_that_a_distant_link_uses(desk: Desk) -> None:
    with Editor(desk) as editor:
        editor.open("# Utilize the key\n\n" + "Stop.\n\n" * 1000 + "[Stop](#utilize-the-key).\n")
        action, *_ = editor.ask("codeAction", range=span(0, 3, 3), context={"diagnostics": []})
    edits = action["edit"]["changes"][editor.uri]
    assert [edit["newText"] for edit in edits] == ["Use", '<a id="utilize-the-key"></a>']


def test_an_edit_that_changes_all_that_follows_is_answered_before_that_is_read(desk: Desk) -> None:
    with Editor(desk) as editor:
        editor.open("".join(f"{WORDY}\n<!-- {number} -->\n\n" for number in range(2000)))
        editor.diagnostics(until=lambda found: len(found) == 2000)
        editor.change({"range": span(0, 0, 0), "text": "<!-- dragoman off semicolon -->\n"})
        assert 0 < len(editor.diagnostics(until=lambda _: True)) < 2000
        editor.diagnostics(until=lambda found: len(found) == 2000)


def test_an_edit_has_only_its_own_passage_checked(desk: Desk) -> None:
    counting = (
        "from dragoman_server.workbench import Workbench\nsound = Workbench.check\n"
        "Workbench.check = lambda self, p: self._notify(f'checks {p.prose.text} {id(p)}') or sound(self, p)"
    )
    with Editor(desk, prelude=REVEALING + counting) as editor:
        editor.open("".join(f"Stop pump {number}.{' ' * 200}\n\n" for number in range(60)))
        editor.settled()
        editor.received.clear()
        for place, typed in ((span(60, 0, 4), "Start"), (span(2, 0, 0), "```\n"), (span(3, 0, 0), "```\n")):
            editor.change({"range": place, "text": typed})
            editor.settled()
        told = [item["params"]["message"] for item in editor.received if item.get("method") == "window/showMessage"]
    assert [message.rpartition(" ")[0] for message in told] == ["Dragoman: checks Start pump 30."]


def test_the_spellings_of_a_windows_path_name_one_document(desk: Desk) -> None:
    with Editor(desk) as editor:
        editor.open("Stop.\n", opened := "file:///c%3A/My%20manuals/caf%C3%A9.md")
        editor.uri = "file:///C:/My manuals/café.md"
        editor.change({"range": span(0, 0, 0), "text": WORDY})
        editor.uri = opened
        assert [found["range"] for found in editor.diagnostics()] == [span(0, 0, 7)]


@pytest.mark.parametrize(
    ("uri", "path"),
    [
        ("file:///c%3A/My%20manuals/caf%C3%A9.md", r"C:\My manuals\café.md"),
        ("file://server/share/a%23b.md", r"\\server\share\a#b.md"),
        ("file://localhost/C:/a.md", r"C:\a.md"),
    ],
)
def test_a_uri_is_read_as_windows_means_it(monkeypatch: pytest.MonkeyPatch, uri: str, path: str) -> None:
    monkeypatch.setattr("pygls.uris.IS_WIN", True)
    monkeypatch.setattr("dragoman_server.lsp.client.Path", PureWindowsPath)
    assert path_of(uri) == PureWindowsPath(path)
