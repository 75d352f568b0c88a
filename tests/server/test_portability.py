"""What differs on Windows and on old consoles, as far as any system can play it."""

import importlib.util
import json
import os
import re
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest

from dragoman_kb.project import disk, locking
from dragoman_kb.project.errors import ProjectError
from support.desk import Desk, files_of

LIKE_WINDOWS = """
import multiprocessing, os, warnings
multiprocessing.set_start_method("spawn")
for name in ("fork", "sched_getaffinity"):
    vars(os).pop(name, None)
os.linesep = "\\r\\n"
warnings.filterwarnings("error", category=EncodingWarning, module="dragoman_")
"""
OLD_CONSOLE = {"PYTHONIOENCODING": "cp437", "PYTHONWARNDEFAULTENCODING": "1"}
NAME = "Anleitung für Öfen/泵 1.md"


def test_a_days_work_with_odd_names_and_no_utf8(desk: Desk) -> None:
    def run(*arguments: str, status: int = 0):
        done = desk.run(*arguments, prelude=LIKE_WINDOWS, **OLD_CONSOLE)
        assert done.status == status, done.messages
        return done

    desk.write("dragoman.toml", 'learning = "later"\r\n'.encode("utf-8-sig"))
    desk.write(NAME, "Utilize the 泵.\r\n\r\nOpen the door.\r\n\r\nOf the the with because and or or.\r\n")
    desk.write("Wörter.csv", "en;de\r\ndoor;Tür€ [f]\r\n".encode("cp1252"))
    desk.write("Sätze.tsv", "Stop.\tHalt – sofort.\r\n".encode("utf-16"))
    run("terms", "import", "Wörter.csv")
    run("learn", "Sätze.tsv", "--to", "de")
    assert rb"Use \u201cuse\u201d" in run("check", ".", status=1).data
    run("check", ".", "--write-baseline", "Altes.jsonl")
    assert json.loads(run("check", NAME, "--baseline", "Altes.jsonl", "--format", "json").data) == []
    run("translate", "Anleitung für Öfen", "--to", "de", "--out", "über setzt")
    assert "\r\nÖffnen Sie die Tür€.\r\n" in desk.read("über setzt/泵 1.md")
    run("review", NAME, "--to", "de")
    assert "Anleitung%20für%20Öfen/泵%201.md:3" in desk.read("dragoman-store/review/en-de.po")
    assert NAME in desk.read("dragoman-store/pending.tsv")
    assert NAME in desk.read("Altes.jsonl")
    assert "Halt – sofort." in run("kb", "export").output
    assert [name for name, data in files_of(desk.folder / "dragoman-store").items() if b"\r" in data] == []


def test_spawned_processes_keep_the_order(desk: Desk) -> None:
    text = "".join(f"Close valve {number} if the pump of the tank stops.\n\n" for number in range(40))
    done = desk.run("translate", "-", "--to", "de", "--jobs", "2", stdin=text, prelude=LIKE_WINDOWS)
    assert (done.status, re.findall(r"Ventil (\d+)", done.output)) == (0, [str(number) for number in range(40)])


def test_the_lock_of_windows_is_waited_for_and_released(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    holders = []

    def lock_byte(descriptor: int, mode: str, _size: int) -> None:
        if mode == "release":
            holders.remove(descriptor)
        elif holders:
            raise PermissionError
        else:
            holders.append(descriptor)

    spec = importlib.util.spec_from_file_location("windows_locking", locking.__file__)
    module = importlib.util.module_from_spec(spec)
    with monkeypatch.context() as patch:
        patch.setattr(sys, "platform", "win32")
        patch.setitem(sys.modules, "fcntl", None)
        patch.setitem(sys.modules, "msvcrt", SimpleNamespace(locking=lock_byte, LK_NBLCK="take", LK_UNLCK="release"))
        spec.loader.exec_module(module)
    path = tmp_path / ".lock"
    with module.locked(path), pytest.raises(ProjectError, match="another process"), module.locked(path, 0.05):
        pytest.fail("the lock was taken twice")
    assert holders == []


def test_on_windows_a_write_waits_for_a_reader(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    refusals, replace = [PermissionError(13, "Access is denied")] * 2, Path.replace

    def replace_unless_open(path: Path, target: Path) -> Path:
        if refusals:
            raise refusals.pop()
        return replace(path, target)

    monkeypatch.setattr(disk, "sys", SimpleNamespace(platform="win32"))
    monkeypatch.setattr(Path, "replace", replace_unless_open)
    disk.write_atomically(tmp_path / "a", b"new")
    assert (files_of(tmp_path), refusals) == ({"a": b"new"}, [])


@pytest.mark.skipif(sys.platform != "linux", reason="elsewhere every name is Unicode")
def test_a_file_whose_name_is_not_unicode_is_reviewed(desk: Desk) -> None:
    desk.write("dragoman.toml", 'learning = "later"')
    desk.write(os.fsdecode(b"docs/caf\xe9.md"), "Of the the with because and or or.\n")
    for arguments in (("translate", "docs", "--to", "de", "--out", "de"), ("review", "docs", "--to", "de")):
        assert desk.run(*arguments).status == 0
    assert "docs/caf%E9.md:1" in desk.read("dragoman-store/review/en-de.po")
