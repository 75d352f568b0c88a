"""A project as each format version stored it opens whole. The fixtures are never written again."""

import json
import shutil

import pytest

from dragoman_kb.project.root import Project
from dragoman_kb.project.store import FORMAT_VERSION
from support.desk import REPOSITORY, Desk, files_of, running_first

FIXTURES = REPOSITORY / "tests" / "fixtures"
SHOWN_BY = {
    "memory": ("Close the door.", "Achtung, heiß!"),
    "escapes in the memory": ('Type "C:\\temp".', 'Geben Sie "C:\\temp" ein.'),
    "term": ("The flurb valves are hot.", "Flürbventile"),
    "overriding term": ("The window is open.", "Luke"),
    "label": ("Click Flush Lines.", "Leitungen spülen"),
    "dictionary": ("The quimble is hot.", "Die Quimbel"),
    "word lesson": ("The trays are empty.", "Ablagekörbe"),
    "word lesson with a condition": ("You must clean the old hammer now.", "putzen"),
    "term lesson": ("A snorkix is red.", "Eine Schnorke"),
    "structure lesson": ("You can test the old motor.", "unter die Lupe nehmen"),
    "reading lesson": ("You must clean the old key now.", "Schlüssel"),
    "template lesson": ("Fault 71: sensor 8 is too hot.", "Übertemperatur an Sensor 8 (Code 71)."),
    "wording lesson": ("Use either a cloth or a brush.", "wahlweise"),
}


@pytest.fixture
def stored(desk: Desk) -> Desk:
    shutil.copytree(FIXTURES / "format-1", desk.folder, dirs_exist_ok=True)
    return desk


def test_each_format_has_a_fixture() -> None:
    versions = {int(path.read_text(encoding="utf-8")) for path in FIXTURES.glob("format-*/dragoman-store/format")}
    assert versions == set(range(1, FORMAT_VERSION + 1))


def test_all_that_is_stored_counts_in_a_translation(stored: Desk) -> None:
    done = stored.run("translate", "-", "--to", "de", "--lines", stdin="\n".join(s for s, _ in SHOWN_BY.values()))
    lines = dict(zip(SHOWN_BY, done.output.splitlines(), strict=True))
    assert {kind: line for kind, line in lines.items() if SHOWN_BY[kind][1] not in line} == {}
    assert done.status == 0
    assert "Kundendienst" in stored.run("translate", "-", "--to", "de", stdin="# Service").output


def test_the_settings_the_ignored_findings_and_the_baseline_count_in_a_check(stored: Desk) -> None:
    def found(*options: str) -> set[tuple[str, int, str, str]]:
        findings = json.loads(stored.run("check", ".", "--format", "json", *options).output)
        return {(f["path"], f["start"]["line"], f["rule"], f["severity"]) for f in findings if f["severity"] != "hint"}

    new = {
        ("manual.md", line, rule, "warning")
        for line, rule in [(5, "preferred-term"), (7, "preferred-term"), (7, "no-simply")]
    }
    assert found() == {*new, ("procedures/start.md", 1, "passive-voice", "error")}
    assert found("--baseline", "dragoman-baseline.jsonl") == new


def test_every_line_is_read_and_a_write_keeps_it(stored: Desk) -> None:
    store, before = Project(stored.folder).store, files_of(stored.folder)
    (memory, *damage), lessons, pending = store.read_memory(), store.read_lessons(), store.read_pending()
    assert [len(memory.sources("en", code)) for code in ("de", "fr")] == [13, 1]
    assert (len(lessons[0]), len(pending[0]), *damage, lessons[1], pending[1]) == (8, 7, (), (), ())
    store.approve("en", "de", [])
    store.change_lessons([])
    store.change_pending([])
    store.add_to_dictionary([])
    assert files_of(stored.folder) == before


def test_the_lessons_are_usable_under_their_ids_and_the_review_goes_on(stored: Desk) -> None:
    assert stored.run("kb", "check", "--replay", "0").status == 0
    assert "Ablagekorb" in stored.run("kb", "undo", "49e9b635").messages
    review = "dragoman-store/review/en-de.po"
    stored.write(review, stored.read(review).replace("Verwenden Sie die Pumpe.", "Die Pumpe benutzen."))
    assert "pairs stored: 1" in stored.run("learn", review, "--to", "de", "--memory-only").messages


def test_a_newer_project_is_refused_untouched(stored: Desk) -> None:
    stored.write("dragoman-store/format", f"{FORMAT_VERSION + 1}\n")
    stored.write("pairs.tsv", "Stop.\tHalt.\n")
    stored.write("terms.csv", "en\nblorp\n")
    before = files_of(stored.folder)
    commands = ["check manual.md --fix", "translate manual.md --to de", "review manual.md --to de"]
    commands += ["learn pairs.tsv --to de", "terms import terms.csv --close", "kb undo 49e9b635"]
    done = stored.run("kb", "check", "--merge", prelude=running_first(commands, status=2))
    assert (done.status, done.output, done.messages.count("upgrade Dragoman")) == (2, "", len(commands) + 1)
    assert files_of(stored.folder) == before
    assert not (stored.folder / "dragoman-store/.lock").exists()
