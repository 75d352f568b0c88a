"""What a build needs: a baseline, a summary, and settings by file."""

import json

import pytest

from support.desk import Desk


def test_only_new_findings_fail(desk: Desk) -> None:
    desk.write("a.md", "Utilize the key.\n")
    assert desk.run("check", ".", "--write-baseline", "known.jsonl").status == 0
    desk.write("a.md", "Close the window.\n\nUtilize the\nkey.\n")
    assert desk.run("check", ".", "--baseline", "known.jsonl").status == 0
    desk.write("a.md", "Utilize the key.\n\nUtilize the key.\n")
    done = desk.run("check", ".", "--baseline", "known.jsonl", "--format", "json")
    assert (done.status, [found["start"]["line"] for found in json.loads(done.output)]) == (1, [3])


def test_a_file_that_is_no_baseline_is_not_overwritten(desk: Desk) -> None:
    desk.write("a.md", "Utilize the key.\n")
    done = desk.run("check", ".", "--write-baseline", "a.md")
    assert (done.status, desk.read("a.md")) == (2, "Utilize the key.\n")


def test_the_summary_counts_sentences_and_grades(desk: Desk) -> None:
    desk.write("a.md", "Utilize the pump. Close the window.\n")
    row = desk.run("check", "a.md", "--format", "summary").output.splitlines()[2]
    assert [cell.strip() for cell in row.split("|")[1:-1]] == ["a.md", "2", "50%", "0", "1", "de: 2 checked"]


def test_a_later_override_wins_for_its_files(desk: Desk) -> None:
    override = '[[overrides]]\nfiles = ["{}"]\nrules = {{ preferred-term = "{}" }}\n'
    desk.write("dragoman.toml", override.format("old/", "off") + override.format("c.md", "error"))
    for name in ("a.md", "old/b.md", "old/c.md"):
        desk.write(name, "Utilize the pump.\n")
    found = json.loads(desk.run("check", ".", "--format", "json").output)
    assert [(item["path"], item["severity"]) for item in found] == [("a.md", "warning"), ("old/c.md", "error")]


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ("[limits]\ncluster-nouns = 0", ":2: limits.cluster-nouns: expected a whole number"),
        ('[patterns.ours]\nmessage = "No."', ":1: patterns.ours: say what to look for"),
        ('[[overrides]]\nprofile = "strict"', ":1: overrides: expected a table with files"),
    ],
)
def test_a_wrong_setting_is_named(desk: Desk, settings: str, message: str) -> None:
    desk.write("dragoman.toml", settings)
    done = desk.run("check", "-", stdin="Close the window.")
    assert done.status == 2
    assert message in done.messages
