"""Completion, go to definition, and what hover says of a word and of a doubtful translation."""

from collections.abc import Iterator
from pathlib import Path

import pytest
from pygls.uris import to_fs_path

from support.desk import Desk
from support.editor import Editor, Json, position, span

TERMS = """\
id\tpos\tclass\ten\tde\tdefinition
zorbel\tnoun\tpart\tzorbel; !quux\tFlansch [m]\tThe rim that joins two pipes.
drain-zorbel\tnoun\tpart\tdrain zorbel\tAblassflansch [m]
"""


@pytest.fixture
def editor(desk: Desk) -> Iterator[Editor]:
    desk.write("dragoman.toml", "")
    desk.write("dragoman-store/terms/parts.tsv", TERMS)
    with Editor(desk) as editor:
        yield editor


def completions(editor: Editor, text: str) -> list[tuple[str, Json]]:
    editor.open(text)
    *before, last = text.split("\n")
    found = editor.ask("completion", position=position(len(before), len(last))) or {"items": []}
    return [(item["textEdit"]["newText"], item["textEdit"]["range"]) for item in found["items"]]


def hovered(editor: Editor, text: str, column: int) -> list[str]:
    editor.open(text)
    return editor.ask("hover", position=position(0, column))["contents"]["value"].splitlines()


def test_completion_offers_the_approved_terms_in_prose(editor: Editor) -> None:
    assert completions(editor, "Close the drain zo") == [("drain zorbel", span(0, 10, 18)), ("zorbel", span(0, 16, 18))]
    assert completions(editor, "Zor") == [("Zorbel", span(0, 0, 3))]
    assert completions(editor, "Close the quu") == [("zorbel", span(0, 10, 13))]
    assert completions(editor, "Close the razor") == []
    assert completions(editor, "```\nzor") == []


def test_a_word_leads_to_its_row(editor: Editor, desk: Desk) -> None:
    editor.open("Close the zorbels and the blarf.")
    own, built_in, unknown = (editor.ask("definition", position=position(0, column)) for column in (12, 1, 28))
    assert own["uri"] == (desk.folder / "dragoman-store/terms/parts.tsv").as_uri()
    assert own["range"]["start"] == position(1, 0)
    rows = Path(to_fs_path(built_in["uri"])).read_text(encoding="utf-8").split("\n")
    assert rows[built_in["range"]["start"]["line"]].startswith("close\tverb\t")
    assert unknown is None


def test_hover_says_where_a_translation_comes_from(editor: Editor, desk: Desk) -> None:
    assert hovered(editor, "Close the zorbel.", 12)[-2:] == [
        "The rim that joins two pipes.",
        "“Flansch” is the project's term in parts.tsv.",
    ]
    assert hovered(editor, "Open the valve.", 12)[-1] == "“Ventil” is from the built-in lexicon."
    lesson = "word\ten\tde\tvalve.noun\tHahn [m]\t\t\t\tClose the valve.\tSchließen Sie den Hahn.\n"
    desk.write("dragoman-store/lessons.tsv", lesson)
    learned = hovered(editor, "Open the valve.", 12)[-1]
    assert learned == "“Hahn” was learned from a correction: Schließen Sie den Hahn."


def test_hover_says_what_would_make_a_translation_checked(editor: Editor) -> None:
    assert hovered(editor, "Close the blarf.", 12)[1:] == [
        "“blarf” is not in the lexicon.",
        "For a checked translation, add the unknown word to the project's terms."
        " Or correct the translation, which approves it.",
    ]
