import json

import pytest

from support.desk import FAULTY_ENGINE, Desk

CLOSE, CLOSED = "Close the window.", "Schließen Sie das Fenster."


def objects(output: str) -> list[dict]:
    return [json.loads(line) for line in output.split("\n")[:-1]]


def test_a_file_goes_to_standard_output_with_its_markup(desk: Desk) -> None:
    text = "1. {}\r\n\r\n```\r\nClose the window.\r\n```\r\n"
    desk.write("a.md", text.format(CLOSE).encode("utf-16"))
    outcome = desk.run("translate", "a.md", "--to", "de-DE", PYTHONIOENCODING="ascii")
    assert (outcome.status, outcome.output) == (0, text.format(CLOSED))


def test_xml_stays_in_the_encoding_that_it_declares(desk: Desk) -> None:
    text = '<?xml version="1.0" encoding="ISO-8859-1"?><p>{}</p>'
    desk.write("a.xml", text.format(CLOSE))
    assert desk.run("translate", "a.xml", "--to", "de").data == text.format(CLOSED).encode("latin-1")


def test_a_folder_keeps_its_tree_and_its_results_are_no_input(desk: Desk) -> None:
    desk.write("part/a.md", CLOSE)
    desk.write("binary.md", b"\0\1\2")
    for _run in range(2):
        assert desk.run("translate", ".", "--to", "de", "--out", "de").status == 2
    assert [path.name for path in (desk.folder / "de").rglob("*")] == ["part", "a.md"]
    assert desk.read("de/part/a.md") == CLOSED


def test_lines_give_exactly_one_line_each(desk: Desk) -> None:
    lines = [CLOSE, "", "42", f"{CLOSE} {CLOSE}"]
    targets = [CLOSED, "", "42", f"{CLOSED} {CLOSED}"]
    arguments, stdin = ("translate", "-", "--to", "de", "--lines"), "\n".join(lines) + "\n"
    assert desk.run(*arguments, stdin=stdin).output.splitlines() == targets
    found = objects(desk.run(*arguments, "--format", "jsonl", stdin=stdin).output)
    assert [(item["source"], item["target"]) for item in found] == list(zip(lines, targets, strict=True))
    assert found[0] == {"source": CLOSE, "target": CLOSED, "grade": "checked", "engine": "rules"}


def test_alternatives_start_with_the_translation(desk: Desk) -> None:
    [item] = objects(desk.run("translate", "-", "--to", "de", "--alternatives", "2", stdin=f"\n{CLOSE}").output)
    assert (item["line"], item["alternatives"][0]["target"]) == (2, CLOSED)
    assert len(item["alternatives"]) <= 2


def test_a_damaged_memory_is_reported_and_its_sound_lines_are_used(desk: Desk) -> None:
    desk.write("dragoman.toml", "")
    memory = desk.write("dragoman-store/memory/en-de.tsv", f"<<<<<<< HEAD\n{CLOSE}\tFenster zu!\n")
    outcome = desk.run("translate", "-", "--to", "de", stdin=CLOSE)
    assert (outcome.status, outcome.output) == (2, "Fenster zu!")
    assert f"{memory}:1: " in outcome.messages


def test_a_fault_of_the_engine_leaves_one_passage_rough(desk: Desk) -> None:
    arguments = ("translate", "-", "--to", "de", "--format", "jsonl")
    found = objects(desk.run(*arguments, stdin=f"Stop the pump.\n\n{CLOSE}", prelude=FAULTY_ENGINE).output)
    assert [(item["target"], item["grade"]) for item in found] == [("Stop the pump.", "rough"), (CLOSED, "checked")]
    desk.log.unlink()


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("a.md --to xx", "unknown language 'xx'"),
        ("a.md --to en", "source language"),
        ("a.md", "--to"),
        (". --to de", "--out"),
        ("a.md --to de --out a.md", "overwrite a source"),
        (". --to de --out .", "overwrite a source"),
        ("a.md part/a.md --to de --out de", "2 sources"),
        ("a.md --to de --alternatives 0", "whole number"),
    ],
)
def test_bad_usage_gets_one_line(desk: Desk, arguments: str, cause: str) -> None:
    desk.write("a.md", CLOSE)
    desk.write("part/a.md", CLOSE)
    outcome = desk.run("translate", *arguments.split())
    [message] = outcome.messages.splitlines()
    assert cause in message
    assert (outcome.status, outcome.output, desk.read("a.md")) == (2, "", CLOSE)


def test_explain_ends_in_the_translation(desk: Desk) -> None:
    outcome = desk.run("explain", CLOSE, "--to", "de")
    assert outcome.status == 0
    assert CLOSED in outcome.output


def test_init_writes_the_settings_once(desk: Desk) -> None:
    assert desk.run("init", "--to", "fr,ZH_cn").status == 0
    assert desk.run("init").status == 2
    assert 'targets = ["fr", "zh"]' in desk.read("dragoman.toml")
