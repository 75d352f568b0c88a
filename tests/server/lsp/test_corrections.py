"""Corrections from an editor with no plug-in, and the commands for one with a plug-in."""

import time

import pytest

from support.desk import PATIENCE, Desk
from support.editor import Editor, Json, RequestError, position, span

CLEAN, BEFORE, AFTER = "Clean the hammer.", "Reinigen Sie den Hammer.", "Putzen Sie den Hammer."
OTHER, OTHER_AFTER = "Do not clean the hammer.", "Putzen Sie den Hammer nicht."
LESSON = "Use ‘putzen’ for ‘clean’ with ‘hammer’"
REVIEW = "dragoman-store/review/en-de.po"
ROUGH = "The key the the of close the window."
ASKING = {"window": {"showMessage": {}}}
START = position(0, 0)


def actions(editor: Editor, line: int) -> dict[str, Json]:
    found = editor.ask("codeAction", range=span(line, 0, 0), context={"diagnostics": []})
    return {action["title"]: action["command"] for action in found if "command" in action}


def run(editor: Editor, command: Json) -> object:
    return editor.request("workspace/executeCommand", command=command["command"], arguments=command["arguments"])


def project(desk: Desk, mode: str = "ask") -> None:
    desk.write("dragoman.toml", f'learning = "{mode}"')
    desk.write("manual.md", CLEAN)
    desk.write("other.md", f"{OTHER}\n\nClean the cover.\n")


def test_the_review_file_takes_a_bare_client_from_a_correction_to_a_lesson(desk: Desk) -> None:
    project(desk)
    with Editor(desk) as editor:
        editor.open(desk.read("other.md"), "other.md")
        other = editor.uri
        editor.open(CLEAN)
        line = run(editor, actions(editor, 0)["Correct the German translation"])["line"]
        editor.message(f"{desk.folder / REVIEW}:{line + 1}")
        assert desk.read(REVIEW).split("\n")[line] == f'msgstr "{BEFORE}"'

        editor.open(desk.read(REVIEW), REVIEW)
        assert list(actions(editor, line)) == ["Approve this translation"]
        editor.change({"range": span(line, 8, 16), "text": "Putzen"})
        offered = actions(editor, line)
        assert list(offered)[:2] == ["Approve for this sentence only", f"{LESSON} (changes 1 other sentence)"]
        assert "Use ‘putzen’ for ‘clean’ everywhere (changes 2 other sentences)" in offered

        run(editor, offered[f"Show what this changes: {LESSON}"])
        assert f"+ {OTHER_AFTER}" in editor.message(OTHER)
        assert not (desk.folder / "dragoman-store/lessons.tsv").exists()

        run(editor, offered[f"{LESSON} (changes 1 other sentence)"])
        editor.uri = other
        assert [label[2:] for label in editor.previews()] == [OTHER_AFTER, "Reinigen Sie die Abdeckung."]
    assert desk.run("translate", "manual.md", "--to", "de").output == AFTER


def test_an_open_review_file_is_changed_in_the_editor_and_shown(desk: Desk) -> None:
    project(desk)
    capabilities = {"workspace": {"applyEdit": True}, "window": {"showDocument": {"support": True}}}
    with Editor(desk, capabilities) as editor:
        editor.answers = {"window/showDocument": {"success": True}, "workspace/applyEdit": {"applied": True}}
        editor.open(f"{CLEAN}\n\n{OTHER}")
        manual, line = editor.uri, editor.execute("dragoman.review", START)["line"]
        assert editor.take("window/showDocument")["selection"] == span(line, 8, 8)
        saved = desk.read(REVIEW)
        editor.open(saved.replace(BEFORE, AFTER), REVIEW)
        editor.execute("dragoman.review", position(2, 0), uri=manual)
        ((edit,),) = editor.take("workspace/applyEdit")["edit"]["changes"].values()
    assert (edit["range"]["start"]["line"], edit["range"]["end"]["line"]) == (line + 1, line + 1)
    assert OTHER in edit["newText"]
    assert desk.read(REVIEW) == saved


def test_a_translation_is_approved_in_its_document_unless_it_has_moved(desk: Desk) -> None:
    with Editor(desk) as editor:
        editor.open(CLEAN)
        approve = actions(editor, 0)["Approve the German translation"]
        run(editor, approve)
        assert editor.previews() == [f"★ {BEFORE}"]
        assert list(actions(editor, 0)) == ["Correct the German translation"]
        editor.change({"text": OTHER})
        with pytest.raises(RequestError, match="has changed"):
            run(editor, approve)


@pytest.mark.parametrize(
    ("mode", "lessons", "pending"), [("auto", [LESSON], []), ("later", [], ["queued"]), ("off", [], [])]
)
def test_the_mode_decides_what_a_correction_teaches(desk: Desk, mode: str, lessons: list, pending: list) -> None:
    project(desk, mode)
    with Editor(desk) as editor:
        editor.open(CLEAN)
        editor.execute("dragoman.correct", START, text=AFTER)
        assert editor.previews() == [f"★ {AFTER}"]
        assert [lesson["summary"] for lesson in editor.execute("dragoman.lessons", START)] == lessons
        assert [entry["error_class"] for entry in editor.execute("dragoman.pending", START)] == pending


def test_ask_offers_the_lesson_after_approving(desk: Desk) -> None:
    project(desk)
    with Editor(desk, {**ASKING, "workspace": {"inlayHint": {"refreshSupport": True}}}) as editor:
        editor.answers = {"window/showMessageRequest": {"title": "Learn"}}
        editor.open(f"{CLEAN}\n\n{OTHER}")
        editor.execute("dragoman.correct", START, text=AFTER)
        assert f"{LESSON} (changes 1 other sentence)" in editor.take("window/showMessageRequest")["message"]
        while not editor.execute("dragoman.lessons", START):
            editor.take("workspace/inlayHint/refresh")


def test_a_correction_does_not_wait_for_an_editor_that_never_answers(desk: Desk) -> None:
    with Editor(desk) as editor:
        editor.answers_requests = False
        editor.open(CLEAN)
        editor.execute("dragoman.correct", START, text=AFTER)
        assert desk.read("dragoman-store/memory/en-de.tsv") == f"{CLEAN}\t{AFTER}\n"
        assert LESSON in editor.take("window/showMessageRequest")["message"]
        assert [entry["error_class"] for entry in editor.execute("dragoman.pending", START)] == ["queued"]


def test_saving_queues_the_rough_sentences_for_later(desk: Desk) -> None:
    project(desk, "later")
    with Editor(desk) as editor:
        editor.open(f"{CLEAN} {ROUGH}")
        editor.notify("textDocument/didSave", textDocument={"uri": editor.uri})
        deadline = time.monotonic() + PATIENCE
        while not (pending := editor.execute("dragoman.pending", START)) and time.monotonic() < deadline:
            time.sleep(0.5)
    assert [(p["source"], p["document"], p["context"]) for p in pending] == [(ROUGH, "manual.md", f"{CLEAN} {ROUGH}")]


def test_a_questioned_correction_waits_for_the_answer(desk: Desk) -> None:
    with Editor(desk, ASKING) as editor:
        editor.open("Remove the file `a.txt`.")
        editor.execute("dragoman.correct", START, text="Entfernen Sie die Datei.")
        assert "drops “a.txt”" in editor.take("window/showMessageRequest")["message"]
        editor.message("was not stored")
        assert not list(desk.folder.iterdir())
        editor.answers = {"window/showMessageRequest": {"title": "Store it"}}
        editor.execute("dragoman.correct", START, text="Entfernen Sie die Datei.")
        editor.message("created")
        assert editor.previews() == ["★ Entfernen Sie die Datei."]


def test_a_plug_in_lists_accepts_and_undoes(desk: Desk) -> None:
    project(desk)
    with Editor(desk) as editor:
        editor.open(f"{CLEAN} {OTHER}")
        (offer,) = editor.execute("dragoman.offers", START, text=AFTER)["offers"]
        assert [change["source"] for change in offer["changes"]] == [OTHER]
        with pytest.raises(RequestError, match="lesson"):
            editor.execute("dragoman.accept", START, text=AFTER, lessons=[{**offer["lesson"], "data": "a [zz]"}])
        editor.execute("dragoman.accept", START, text=AFTER, lessons=[offer["lesson"]])
        assert editor.execute("dragoman.lessons", START) == [offer["lesson"]]
        editor.execute("dragoman.undo", START, ids=[offer["lesson"]["id"]])
        assert editor.execute("dragoman.lessons", START) == []


def test_sentences_link_their_words_to_the_document(desk: Desk) -> None:
    with Editor(desk) as editor:
        editor.open("1. Copy `a` to the **folder**.")
        (sentence,) = editor.execute("dragoman.sentences", START)["sentences"]
    link = next(link for link in sentence["links"] if link["text"] == "Ordner")
    assert (sentence["text"][link["start"] : link["end"]], link["range"]) == ("Ordner", span(0, 21, 27))


def test_a_choice_for_a_piece_is_a_correction_of_that_piece(desk: Desk) -> None:
    with Editor(desk) as editor:
        editor.open(f"{CLEAN}\n{ROUGH}")
        choices = [command for title, command in actions(editor, 1).items() if title.startswith("Translate ‘The key’")]
        run(editor, choices[1])
    assert desk.read("dragoman-store/memory/en-de.tsv") == f"The key\t{choices[1]['arguments'][0]['text']}\n"
