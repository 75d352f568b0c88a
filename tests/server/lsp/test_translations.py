"""Previews, hover, corrections, and the project's files as they change."""

import pytest

from support.desk import Desk
from support.editor import Editor, RequestError, position, span

CLOSE, CLOSED = "Close the window.", "Schließen Sie das Fenster."
OPEN, OPENED = "Open the valve.", "Öffnen Sie das Ventil."
CORRECTION = "Machen Sie das Fenster zu."
REFRESHING = {"workspace": {"inlayHint": {"refreshSupport": True}}}
REFRESH = "workspace/inlayHint/refresh"


def test_a_preview_follows_each_sentence_in_the_range(desk: Desk) -> None:
    with Editor(desk) as editor:
        editor.open(f"{CLOSE} {OPEN}\n{CLOSE}\n")
        hints = editor.ask("inlayHint", range=span(0, 0, 99))
    expected = [(position(0, 17), f"✓ {CLOSED}"), (position(0, 33), f"✓ {OPENED}")]
    assert [(hint["position"], hint["label"]) for hint in hints] == expected


def test_previews_of_a_whole_long_document_come_in_parts(desk: Desk) -> None:
    with Editor(desk, REFRESHING) as editor:
        editor.open(CLOSE + "\n" * 500 + OPEN)
        assert editor.previews(0, 500) == [f"✓ {CLOSED}"]
        editor.take(REFRESH)
        assert editor.previews(0, 500) == [f"✓ {CLOSED}", f"✓ {OPENED}"]


def test_an_edit_that_changes_the_whole_screen_has_its_own_preview_first(desk: Desk) -> None:
    with Editor(desk, REFRESHING) as editor:
        editor.open(f"{OPEN}\n\n" + "".join(f"Close window {number}.\n\n" for number in range(20)))
        assert len(editor.previews()) == 21
        editor.change({"range": span(0, 0, 0), "text": ":::note\n"})
        first = editor.previews()
        assert (first[0], len(first) < 21) == (f"✓ {OPENED}", True)
        editor.take(REFRESH)
        assert len(editor.previews()) == 21


def test_hover_gives_the_sentence_and_the_word(desk: Desk) -> None:
    with Editor(desk) as editor:
        editor.open(f"{OPEN} {CLOSE}\n\n")
        hover = editor.ask("hover", position=position(0, 28))
        assert editor.ask("hover", position=position(1, 0)) is None
    sentence, word = hover["contents"]["value"].split("\n\n")
    assert (sentence, hover["range"]) == (f"de ✓ checked: {CLOSED}", span(0, 26, 32))
    assert "de: Fenster" in word


def test_hover_keeps_text_from_becoming_markdown(desk: Desk) -> None:
    with Editor(desk, {"textDocument": {"hover": {"contentFormat": ["markdown"]}}}) as editor:
        editor.open(CLOSE)
        editor.execute("dragoman.correct", position(0, 0), text="![a](b)\n\n<b>*c*</b>")
        value = editor.ask("hover", position=position(0, 0))["contents"]["value"]
    assert value.startswith(r"**de ★ approved:** !\[a\](b) \<b\>\*c\*\</b\>")


def test_a_correction_makes_a_project_and_outlives_the_server(desk: Desk) -> None:
    text = f"1. {CLOSE} {OPEN}\n"
    desk.write("part/a.md", text)
    with Editor(desk, REFRESHING) as editor:
        editor.open(text, "part/a.md")
        assert editor.execute("dragoman.translation", position(0, 0))["text"] == CLOSED
        editor.execute("dragoman.correct", position(0, 0), language="de-DE", text=CORRECTION)
        assert str(desk.folder / "dragoman.toml") in editor.message("created")
        editor.take(REFRESH)
        assert editor.previews() == [f"★ {CORRECTION}", f"✓ {OPENED}"]
    assert desk.run("translate", "part/a.md", "--to", "de").output == f"1. {CORRECTION} {OPENED}\n"


def test_a_bad_correction_is_refused_and_stores_nothing(desk: Desk) -> None:
    with Editor(desk) as editor:
        editor.open(f"{CLOSE}\n\n")
        for at, fields, cause in (
            (position(1, 0), {"text": "Zu."}, "no sentence"),
            (position(0, 0), {"text": " "}, "empty"),
            (position(0, 0), {"text": "Zu.", "language": "xx"}, "unknown language"),
            (position(0, 0), {"text": "Zu.", "language": "en"}, "source language"),
            (position(0, 0), {"text": "Zu.", "uri": "untitled:other"}, "not an open document"),
            ({"line": "first"}, {"text": "Zu."}, "expected one argument"),
        ):
            with pytest.raises(RequestError, match=cause):
                editor.execute("dragoman.correct", at, **fields)
    assert not list(desk.folder.iterdir())


def test_changes_from_outside_take_effect_unasked(desk: Desk) -> None:
    desk.write("dragoman.toml", "")
    with Editor(desk, REFRESHING) as editor:
        editor.open(f"{CLOSE}\n\nUtilize the key.\n")
        editor.diagnostics()
        desk.write("dragoman-store/memory/en-de.tsv", f"{CLOSE}\t{CORRECTION}\n")
        editor.take(REFRESH)
        assert editor.previews(0, 0) == [f"★ {CORRECTION}"]
        desk.write("dragoman.toml", '[rules]\npreferred-term = "error"')
        assert editor.diagnostics(until=lambda found: found and found[0]["severity"] == 1)


def test_a_term_table_takes_effect_at_once(desk: Desk) -> None:
    desk.write("dragoman.toml", "")
    with Editor(desk) as editor:
        editor.open("Close the zorbel.")
        assert "Flansch" not in editor.previews()[0]
        header, row = "id\tpos\tclass\tframe\twhen\ten\tde", "zorbel\tnoun\tpart\t\t\tzorbel\tFlansch [m]"
        desk.write("dragoman-store/terms/parts.tsv", f"{header}\n{row}\n")
        assert "Flansch" in editor.previews()[0]


@pytest.mark.parametrize(
    ("name", "content", "stores"),
    [
        ("dragoman.toml", 'targets = ["xx"]', True),
        ("dragoman-store/terms/parts.tsv", "no\theader\nat\tall\n", True),
        ("dragoman-store/memory/en-de.tsv", "=======\n", False),
        ("dragoman-store/format", "2\n", False),
    ],
)
def test_a_faulty_file_is_reported_and_left_alone(desk: Desk, name: str, content: str, stores: bool) -> None:
    desk.write("dragoman.toml", "")
    path = desk.write(name, content)
    with Editor(desk) as editor:
        editor.open(CLOSE)
        assert editor.previews() == [f"✓ {CLOSED}"]
        editor.message(f"{path}:")
        if stores:
            editor.execute("dragoman.correct", position(0, 0), text=CORRECTION)
            assert editor.previews() == [f"★ {CORRECTION}"]
        else:
            with pytest.raises(RequestError, match=f"{path.name}:1: "):
                editor.execute("dragoman.correct", position(0, 0), text=CORRECTION)
    assert desk.read(name) == content
