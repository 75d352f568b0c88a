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


def test_limits_patterns_and_a_closed_vocabulary_reach_the_checker(desk: Desk) -> None:
    pattern = '[patterns.no-simply]\nmessage = "Leave it out."\nwords = "simply"\nreplacement = ""\n'
    desk.write("dragoman.toml", f'vocabulary = "closed"\n[limits]\ninstruction-words = 4\n{pattern}')
    desk.write("dragoman-store/terms/terms.tsv", "id\tpos\ten\nclose\tverb\tclose\n")
    desk.write("a.md", "Simply close the small valve.\n")
    found = {(f["rule"], f["text"]) for f in json.loads(desk.run("check", "a.md", "--format", "json").output)}
    assert {
        ("no-simply", "Simply"),
        ("unapproved-word", "valve"),
        ("sentence-length", "Simply close the small valve."),
    } <= found
    assert ("unapproved-word", "close") not in found


def test_a_second_fix_changes_nothing(desk: Desk) -> None:
    desk.write("a.md", "Prior to the test, utilize a **cloth**. Don't start the test prior to utilizing it.\n")
    desk.run("check", "a.md", "--fix", "--profile", "strict")
    once = desk.read("a.md")
    assert once.startswith("Before the test, use a **cloth**. Do not start the test before ")
    desk.run("check", "a.md", "--fix", "--profile", "strict")
    assert desk.read("a.md") == once
