"""The API and the commands give the same results, and store the same files."""

import json
import shutil
from dataclasses import asdict

import pytest

from dragoman import Dragoman
from support.desk import REPOSITORY, Desk, files_of

EXAMPLE = REPOSITORY / "examples" / "car-radio"
MORE = "\nType `🔧` and utilize the **red**\r\nzorbel. The key the the of close.\n"
PAIRS = [
    ("Open the valve.", "Öffnen Sie den Schieber."),
    ("Clean the hammer.", "Putzen Sie den Hammer."),
    ("Open the file `a.txt`.", "Öffnen Sie die Datei."),
]


def manual(desk):
    shutil.copytree(EXAMPLE, desk.folder, dirs_exist_ok=True)
    desk.write("manual.md", desk.read("manual.md") + MORE)
    return desk.read("manual.md")


def with_places(text, item):
    """Offsets as lines and columns."""
    places = {}
    for name in ("start", "end"):
        lines = text[: item[name]].split("\n")
        places[name] = {"line": len(lines), "column": len(lines[-1]) + 1}
    return item | places


def test_check(desk: Desk) -> None:
    text = manual(desk)
    expected = json.loads(desk.run("check", "manual.md", "--profile", "strict", "--format", "json").output)
    found = [
        with_places(text, asdict(finding))
        | {"path": "manual.md", "text": text[finding.start : finding.end]}
        | {"fixes": [asdict(f) | {"edits": [with_places(text, asdict(e)) for e in f.edits]} for f in finding.fixes]}
        for finding in Dragoman(desk.folder, profile="strict").check(text)
    ]
    assert found == expected
    assert {"preferred-term", "passive-voice"} <= {finding["rule"] for finding in found}


def test_translate(desk: Desk) -> None:
    text = manual(desk)
    translation = Dragoman(desk.folder).translate(text, "de-DE")
    assert translation.text == desk.run("translate", "manual.md", "--to", "de").output
    records = map(json.loads, desk.run("translate", "manual.md", "--to", "de", "--format", "jsonl").output.splitlines())
    assert [
        (text.count("\n", 0, s.start) + 1, s.source, s.target, s.grade, list(s.doubts)) for s in translation.sentences
    ] == [(r["line"], r["source"], r["target"], r["grade"], r.get("doubts", [])) for r in records]
    assert all(text[s.start : s.end] == s.source for s in translation.sentences)
    assert {"checked", "rough"} <= {sentence.grade for sentence in translation.sentences}


def test_learn(desk: Desk, tmp_path) -> None:
    desk.write("dragoman.toml", "")
    desk.write("manual.md", "Open the valve.\n")
    desk.run("review", "manual.md", "--to", "de")
    twin = shutil.copytree(desk.folder, tmp_path / "twin")
    done = desk.run("learn", "-", "--to", "de", stdin="".join(f"{source}\t{target}\n" for source, target in PAIRS))

    project, text = Dragoman(twin), "Open the valve. If the pump stops, close the valves."
    assert "Schieber" not in project.translate(text, "de").text
    learned = project.learn(iter(PAIRS), "de")
    assert files_of(twin) == files_of(desk.folder)
    assert [f"{lesson.id}  {lesson.summary}" for lesson in learned.lessons] == done.output.splitlines()
    (pending,) = learned.pending
    assert (pending.source, pending.target) == PAIRS[2]
    assert f"line 3: {pending.reason} It is stored" in done.messages

    approved, other = project.translate(text, "de").sentences
    assert (approved.grade, approved.target) == ("approved", PAIRS[0][1])
    assert other.target.endswith(" die Schieber.")


@pytest.mark.parametrize("name", ["pump.rst", "pump.html", "pump.dita"])
def test_other_markup_with_a_byte_order_mark(desk: Desk, name: str) -> None:
    text = "\ufeff" + (REPOSITORY / "tests/engine/documents/samples" / name).read_text(encoding="utf-8")
    desk.write(name, text)
    translated = Dragoman().translate(text, "de", markup=name.partition(".")[2]).text
    assert translated.removeprefix("\ufeff") == desk.run("translate", name, "--to", "de").output.removeprefix("\ufeff")
