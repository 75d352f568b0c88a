"""`dragoman learn` and `dragoman review`."""

import pytest

from dragoman_kb.exchange.po import read_catalogue
from support.desk import Desk

CLEAN, BEFORE, AFTER = "Clean the hammer.", "Reinigen Sie den Hammer.", "Putzen Sie den Hammer."
MEMORY, LESSONS = "dragoman-store/memory/en-de.tsv", "dragoman-store/lessons.tsv"
REVIEW = "dragoman-store/review/en-de.po"


def translated(desk: Desk, text: str) -> str:
    return desk.run("translate", "-", "--to", "de", stdin=text).output


def test_a_correction_teaches_until_its_lesson_is_undone(desk: Desk) -> None:
    other = "If the pump stops, open the cover and clean the hammers."
    lesson = desk.run("learn", "-", "--to", "de", stdin=f"{CLEAN}\t{AFTER}\n").output.split()[0]
    assert "putzen" in translated(desk, other)
    listed = desk.run("kb", "list").output.splitlines()
    assert (listed[0].split()[0], listed[1:]) == (lesson, [f"    {CLEAN}", f"    {AFTER}"])
    assert desk.run("kb", "undo", lesson, "nothing").status == 2
    assert desk.run("kb", "undo", lesson).status == 0
    assert translated(desk, f"{other} {CLEAN}").endswith(f"reinigen Sie die Hämmer. {AFTER}")


def test_memory_only_draws_no_lesson(desk: Desk) -> None:
    desk.run("learn", "-", "--to", "de", "--memory-only", stdin=f"{CLEAN} Wait.\t{AFTER} Geduld.\n")
    assert desk.read(MEMORY) == f"{CLEAN}\t{AFTER}\n{CLEAN} Wait.\t{AFTER} Geduld.\nWait.\tGeduld.\n"
    assert not (desk.folder / LESSONS).exists()


def test_a_questioned_pair_is_stored_and_reported_and_teaches_nothing(desk: Desk) -> None:
    done = desk.run("learn", "-", "--to", "de", stdin=f"\nClean the hammer `B1`.\t{AFTER}\n")
    assert (done.status, done.output) == (0, "")
    assert "line 2: The correction drops “B1”" in done.messages
    assert desk.read(MEMORY) == f"Clean the hammer `B1`.\t{AFTER}\n"
    assert desk.run("kb", "list", "--pending").output.startswith("questioned (1)\n")


def test_a_bad_file_stores_nothing(desk: Desk) -> None:
    desk.write("pairs.tsv", f"{CLEAN}\t{AFTER}\nNo tab here.\n")
    done = desk.run("learn", "pairs.tsv", "--to", "de")
    assert (done.status, "pairs.tsv:2: " in done.messages) == (2, True)
    assert [path.name for path in desk.folder.iterdir()] == ["pairs.tsv"]


def test_a_review_keeps_an_edit_until_it_is_learned(desk: Desk) -> None:
    desk.write("my manual.md", f"# Battery\n\n{CLEAN}\n\nOpen the cover.\n")
    desk.run("review", ".", "--to", "de")
    entries = read_catalogue(desk.read(REVIEW)).entries
    assert [(e.source, e.context, e.grade, e.references) for e in entries[:2]] == [
        ("Battery", "heading", "checked", (("my manual.md", 1),)),
        (CLEAN, "", "checked", (("my manual.md", 3),)),
    ]
    approved = desk.read(REVIEW).replace("#, fuzzy\n", "", 1)
    desk.write(REVIEW, approved.replace(BEFORE, AFTER))
    desk.write("my manual.md", "Close the valve.\n\n# Battery\n")
    desk.run("review", ".", "--to", "de")
    kept = {entry.source: entry.target for entry in read_catalogue(desk.read(REVIEW)).entries}
    assert kept == {"Close the valve.": "Schließen Sie das Ventil.", "Battery": "Batterie", CLEAN: AFTER}
    assert "putzen" in desk.run("learn", REVIEW, "--to", "de").output
    assert desk.read(MEMORY) == f"Battery\tBatterie\theading\n{CLEAN}\t{AFTER}\n"
    assert not any(entry.is_finished for entry in read_catalogue(desk.read(REVIEW)).entries)


def test_a_damaged_review_file_is_left_alone(desk: Desk) -> None:
    desk.write("manual.md", CLEAN)
    damaged = desk.write("mine.po", f'msgid "{CLEAN}"\nmsgstr "{AFTER}\n').read_bytes()
    done = desk.run("review", "manual.md", "--to", "de", "--out", "mine.po")
    assert (done.status, "mine.po:2: " in done.messages) == (2, True)
    assert (desk.folder / "mine.po").read_bytes() == damaged


def test_a_review_includes_the_queue(desk: Desk) -> None:
    desk.write("dragoman.toml", 'learning = "later"')
    desk.write(MEMORY, f"{CLEAN}\t{AFTER}\n")
    desk.write("dragoman-store/pending.tsv", f"en\tde\tqueued\t{CLEAN}\t{AFTER}\n")
    desk.write("rough.md", "Wait. The key the the of close.")
    desk.run("translate", "rough.md", "--to", "de")
    desk.run("review", "-", "--to", "de")
    remarks = {entry.source: entry.remarks for entry in read_catalogue(desk.read(REVIEW)).entries}
    assert remarks["The key the the of close."][-2:] == ("pending: in pieces", f"paragraph: {desk.read('rough.md')}")
    assert "putzen" in desk.run("learn", REVIEW, "--to", "de").output
    assert "queued" not in desk.run("kb", "list", "--pending").output


@pytest.mark.parametrize(("comment", "reach"), [("", "everywhere"), ("# conflicts with: open\n", "with ‘Open’")])
def test_a_comment_gives_the_reason(desk: Desk, comment: str, reach: str) -> None:
    text = f'msgid ""\nmsgstr ""\n\n{comment}msgid "Open the cover."\nmsgstr "Öffnen Sie die Haube."\n'
    assert reach.lower() in desk.run("learn", "-", "--to", "de", stdin=text).output.lower()


def test_a_translated_document_is_aligned_with_its_source(desk: Desk) -> None:
    desk.write("en.md", f"# Battery\n\nOpen the cover. Wait. {CLEAN}\n\nClean the filter.\n\nClose the valve.\n")
    desk.write("de.md", f"# Die Batterie\n\nÖffnen Sie die Abdeckung und warten Sie. {AFTER}\n\nVentil schließen.\n")
    assert "1 of 4" in desk.run("kb", "import", "de.md", "--beside", "en.md").messages
    assert desk.read(MEMORY).splitlines() == [
        "Battery\tDie Batterie\theading",
        f"{CLEAN}\t{AFTER}",
        "Close the valve.\tVentil schließen.",
        f"Open the cover. Wait. {CLEAN}\tÖffnen Sie die Abdeckung und warten Sie. {AFTER}",
    ]
