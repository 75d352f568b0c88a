"""The editor's settings and folders, mistakes in a project's files, progress and cancellation."""

import pytest

from support.desk import Desk
from support.editor import Editor, Json, RequestError, position

CLOSE = "Close the window."
LONG = "\n\n".join(f"Wait {number} seconds." for number in range(2, 90))


def faults(editor: Editor, uri: str) -> list[tuple[int, str]]:
    while (published := editor.take("textDocument/publishDiagnostics"))["uri"] != uri:
        pass
    return [(fault["range"]["start"]["line"], fault["message"]) for fault in published["diagnostics"]]


def configure(editor: Editor, **settings: object) -> None:
    editor.notify("workspace/didChangeConfiguration", settings={"dragoman": settings})


def test_the_editor_chooses_the_language_and_hides_the_previews(desk: Desk) -> None:
    capabilities = {"workspace": {"inlayHint": {"refreshSupport": True}}}
    with Editor(desk, capabilities, initializationOptions={"language": "fr-FR"}) as editor:
        editor.open(CLOSE)
        assert editor.previews() == ["✓ Fermez la fenêtre."]
        configure(editor, language="xx")
        editor.message("unknown language")
        editor.notify("workspace/didChangeConfiguration", settings={})
        assert editor.previews() == ["✓ Fermez la fenêtre."]
        configure(editor, language="en")
        editor.take("workspace/inlayHint/refresh")
        assert editor.previews() == ["✓ Schließen Sie das Fenster."]
        configure(editor, previews=False)
        assert editor.previews() == []


def test_each_folder_of_the_workspace_has_its_own_project(desk: Desk) -> None:
    def folder(name: str) -> Json:
        return {"uri": (desk.folder / name).as_uri(), "name": name}

    desk.write("french/dragoman.toml", 'targets = ["fr"]')
    desk.write("added/part/a.md", CLOSE)
    with Editor(desk, workspaceFolders=[folder("french")]) as editor:
        editor.notify("workspace/didChangeWorkspaceFolders", event={"added": [folder("added")], "removed": []})
        editor.open(CLOSE, "added/part/a.md")
        editor.execute("dragoman.correct", position(0, 0), text="Fenster zu.")
        assert editor.previews() == ["★ Fenster zu."]
        editor.open(CLOSE, "french/a.md")
        assert editor.previews() == ["✓ Fermez la fenêtre."]
    assert "Fenster zu." in desk.read("added/dragoman-store/memory/en-de.tsv")


@pytest.mark.parametrize(
    ("name", "sound", "faulty", "cause"),
    [
        ("dragoman.toml", 'source = "en"\n', 'profile = "strikt"', "did you mean 'strict'"),
        ("dragoman-store/terms/parts.tsv", "id\tpos\tclass\ten\n", "zorbel\tnoun\tprat\tzorbel", "no class is called"),
        ("dragoman-store/memory/en-de.tsv", "Stop.\tHalt.\n", "=======", "conflict marker"),
        ("dragoman-store/lessons.tsv", "\n", "wrod\ten\tde\tvalve.noun", "unknown kind of lesson"),
        ("dragoman-store/lessons.tsv", "\n", "word\ten\tde\tvalve.noun\tHahn [m]\tobj=@prat", "prat"),
    ],
)
def test_a_mistake_in_a_project_file_is_marked_until_it_is_mended(
    desk: Desk, name: str, sound: str, faulty: str, cause: str
) -> None:
    desk.write("dragoman.toml", "")
    uri = desk.write(name, sound + faulty).as_uri()
    with Editor(desk) as editor:
        editor.open(sound + faulty, name)
        [(line, message)] = faults(editor, uri)
        assert line == 1
        assert cause in message
        desk.write(name, sound)
        assert faults(editor, uri) == []


def test_long_work_shows_its_progress_if_the_editor_can(desk: Desk) -> None:
    with Editor(desk, {"window": {"workDoneProgress": True}}) as editor:
        editor.open(LONG)
        token = editor.take("window/workDoneProgress/create")["token"]
        shown = [editor.take("$/progress") for _ in range(4)]
    assert {message["token"] for message in shown} == {token}
    assert [message["value"]["kind"] for message in shown] == ["begin", "report", "report", "end"]

    with Editor(desk) as editor:
        editor.open(f"{LONG}\n\nUtilize the key.")
        editor.diagnostics()
        assert not [message for message in editor.received if "progress" in message.get("method", "").lower()]


def test_a_cancelled_request_ends_and_the_next_is_served(desk: Desk) -> None:
    endless = "from dragoman_server.lsp.features import hover\n"
    endless += "def endless(*_):\n    while True: yield hover.Urgency.AWAITED\nhover.hover = endless"
    with Editor(desk, prelude=endless) as editor:
        editor.open(CLOSE)
        number = editor.begin("textDocument/hover", textDocument={"uri": editor.uri}, position=position(0, 0))
        assert editor.previews() == ["✓ Schließen Sie das Fenster."]
        editor.notify("$/cancelRequest", id=number)
        with pytest.raises(RequestError, match="cancel"):
            editor.answer(number)
        # Background work starts only when nothing is awaited, so this shows that the job has gone.
        editor.open("\n" * 500 + "Utilize the key.")
        editor.diagnostics()


def test_grades_are_counted_in_the_language_of_the_previews(desk: Desk) -> None:
    with Editor(desk, initializationOptions={"language": "fr"}) as editor:
        editor.open(f"{CLOSE} Open the valve.\n\nClose the blarf.")
        editor.execute("dragoman.correct", position(0, 0), text="Refermez la fenêtre.")
        counted = editor.execute("dragoman.grades", position(0, 0))
    assert (counted["language"], counted["targets"]) == ("fr", ["fr", "de"])
    assert counted["grades"] == {"approved": 1, "checked": 1, "draft": 1, "rough": 0}
