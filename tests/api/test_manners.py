"""Bad input, damaged projects, and what the API leaves alone."""

import subprocess
import sys

import pytest

from dragoman import Dragoman, DragomanError, Learned
from support.desk import FAULTY_ENGINE, PATIENCE, Desk, files_of

PAIR = ("Open the valve.", "Öffnen Sie den Schieber.")
HOST = """
import gc, logging, os, signal, sys, threading, warnings
def state():
    return (gc.get_threshold(), gc.isenabled(), gc.get_freeze_count(), sys.getrecursionlimit(), sys.getswitchinterval(),
            dict(os.environ), os.getcwd(), sys.path[:], logging.root.handlers[:], logging.root.level,
            warnings.filters[:], signal.getsignal(signal.SIGINT), threading.active_count())
before = state()
from dragoman import Dragoman
project = Dragoman(".")
assert project.check("Utilize the lever.")
assert project.learn([("Open the valve.", "Öffnen Sie den Schieber.")], "de").lessons
{fault}
assert [s.grade for s in project.translate("Open the valve. Stop the pump.", "de").sentences] == ["approved", "rough"]
assert state() == before
"""


def test_the_host_process_stays_as_it_was_and_silent_even_after_an_internal_error(desk: Desk, tmp_path) -> None:
    desk.write("dragoman.toml", "")
    log = tmp_path / "expected.log"
    done = subprocess.run(
        [sys.executable, "-c", HOST.format(fault=FAULTY_ENGINE)],
        capture_output=True,
        cwd=desk.folder,
        env=desk.environment | {"DRAGOMAN_LOG": str(log)},
        timeout=PATIENCE,
    )
    assert (done.returncode, done.stdout, done.stderr) == (0, b"", b"")
    assert "ZeroDivisionError" in log.read_text(encoding="utf-8")


def test_with_no_folder_the_working_folder_is_neither_read_nor_written(desk: Desk, monkeypatch) -> None:
    desk.write("dragoman.toml", "not settings")
    monkeypatch.chdir(desk.folder)
    assert Dragoman(source="de").translate("Schließen Sie das Fenster.", "en").text == "Close the window."
    with pytest.raises(DragomanError, match="no project"):
        Dragoman().learn([PAIR], "de")
    assert list(files_of(desk.folder)) == ["dragoman.toml"]


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda folder: Dragoman(folder / "missing"), "no such folder"),
        (lambda folder: Dragoman(folder.parent), "dragoman init"),
        (lambda folder: Dragoman(folder, source=""), "unknown language"),
        (lambda folder: Dragoman(folder, profile="lax"), "unknown profile"),
        (lambda folder: Dragoman(folder).check("Wait.", markup="word"), "not a format"),
        (lambda folder: Dragoman(folder).check(b"Wait."), "not bytes"),
        (lambda folder: Dragoman(folder).check("W\0a\0"), "NUL"),
        (lambda folder: Dragoman(folder).translate("Wait.", "en"), "source language is en too"),
        (lambda folder: Dragoman(folder).learn(None, "de"), "expected pairs"),
        (lambda folder: Dragoman(folder).learn(("Go", "Los"), "de"), "pair 1: expected"),
        (lambda folder: Dragoman(folder).learn([PAIR, ("Wait.", " ")], "de"), "pair 2: .* empty"),
        (lambda folder: Dragoman(folder).learn([PAIR, ("Wait.", "\udcff")], "de"), "pair 2: .* surrogate"),
    ],
)
def test_bad_input_is_refused_and_stores_nothing(desk: Desk, call, message: str) -> None:
    desk.write("dragoman.toml", "")
    with pytest.raises(DragomanError, match=message):
        call(desk.folder)
    assert list(files_of(desk.folder)) == ["dragoman.toml"]


def test_nothing_in_gives_nothing_out(desk: Desk) -> None:
    desk.write("dragoman.toml", "")
    project = Dragoman(desk.folder)
    assert (project.check(""), project.translate("", "de").text) == ((), "")
    assert project.learn([], "de") == Learned(lessons=(), pending=())
    assert list(files_of(desk.folder)) == ["dragoman.toml"]


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("dragoman.toml", "source = "),
        ("dragoman-store/format", "999\n"),
        ("dragoman-store/lessons.tsv", "=======\n"),
        ("dragoman-store/memory/en-de.tsv", "=======\n"),
        ("dragoman-store/terms/own.tsv", b"id\tpos\ten\n\xff\n"),
    ],
)
def test_a_damaged_project_is_named_and_left_alone(desk: Desk, name: str, content) -> None:
    desk.write("dragoman.toml", "")
    path = desk.write(name, content)
    before = files_of(desk.folder)
    with pytest.raises(DragomanError, match=path.name):
        Dragoman(desk.folder).learn([PAIR], "de")
    assert files_of(desk.folder) == before


def test_what_a_command_would_only_mention_goes_to_the_logger(desk: Desk, caplog) -> None:
    desk.write("dragoman.toml", "")
    desk.write("dragoman-store/ignored.jsonl", "=======\n")
    with caplog.at_level("INFO", "dragoman"):
        assert Dragoman(desk.folder).check("Utilize the lever.")
    assert "ignored.jsonl:1: " in caplog.text
