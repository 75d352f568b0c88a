"""A second run analyses only what has changed, and never gives a stale result."""

import json
import os
import subprocess
import sys

import pytest

from support.desk import FAULTY_ENGINE, PATIENCE, Desk, command

TELLING = """
import os, sys
from dragoman_engine.engine import Engine
def telling(sound):
    def method(self, passage, *rest):
        os.write(2, f"asked {os.getpid()} {passage.prose.text}\\n".encode())
        return sound(self, passage, *rest)
    return method
Engine.check, Engine.translate = telling(Engine.check), telling(Engine.translate)
"""
TRANSLATE = ("translate", "a.md", "--to", "de")
CHECK = ("check", "a.md")
LESSON = "word\ten\tde\tpump.noun\tPömpe [f]\n"
needs_fork = pytest.mark.skipif(
    sys.platform != "linux" or sys.version_info >= (3, 14), reason="the prelude must be forked"
)


@pytest.fixture
def manual(desk: Desk) -> Desk:
    desk.write("dragoman.toml", "")
    desk.write("a.md", "Utilize the pump.\n\nOpen the door.\n")
    return desk


def asked(messages: str) -> list[str]:
    return [line.split(" ", 2)[2] for line in messages.splitlines() if line.startswith("asked ")]


def write_unseen(desk: Desk, name: str, content: str) -> None:
    """The time of the file tells nothing."""
    os.utime(desk.write(name, content), (0, 0))


@pytest.mark.parametrize("arguments", [CHECK, TRANSLATE])
def test_only_a_changed_passage_is_analysed_again(manual: Desk, arguments: tuple[str, ...]) -> None:
    first, second = (manual.run(*arguments, prelude=TELLING) for _ in range(2))
    assert (len(asked(first.messages)), asked(second.messages)) == (2, [])
    assert (second.status, second.output) == (first.status, first.output)
    manual.write("a.md", "Close the door.\n\n\nUtilize the pump.\n")
    third = manual.run(*arguments, prelude=TELLING)
    assert asked(third.messages) == ["Close the door."]
    assert ("a.md:4:1:" if arguments == CHECK else "Schließen Sie die Tür.") in third.output


def test_each_change_of_the_project_shows_in_a_translation(manual: Desk) -> None:
    for name, content, expected in [
        ("terms/a.tsv", "id\tpos\tde\npump\tnoun\tPimpe [f]\n", "Pimpe"),
        ("terms/a.tsv", "id\tpos\tde\npump\tnoun\tPampe [f]\n", "Pampe"),
        ("lessons.tsv", LESSON, "Pömpe"),
        ("memory/en-de.tsv", "Open the door.\tTür auf!\n", "Tür auf!"),
    ]:
        write_unseen(manual, f"dragoman-store/{name}", content)
        assert expected in manual.run(*TRANSLATE).output


def test_each_change_of_the_project_shows_in_a_check(manual: Desk) -> None:
    def found() -> list[tuple[str, str]]:
        return [(f["text"], f["severity"]) for f in json.loads(manual.run(*CHECK, "--format", "json").output)]

    manual.write("a.md", "Utilize the quimble.\n")
    assert found() == [("Utilize", "warning"), ("quimble", "hint")]
    write_unseen(manual, "dragoman.toml", 'rules = { preferred-term = "error" }')
    assert found() == [("Utilize", "error"), ("quimble", "hint")]
    write_unseen(manual, "dragoman-store/dictionary.tsv", "quimble/dictionary\tnoun\t\tquimble\tQuimbel [f]\n")
    assert found() == [("Utilize", "error")]
    write_unseen(manual, "dragoman-store/ignored.jsonl", '["preferred-term", "Utilize the quimble.", "Utilize"]')
    assert found() == []


def test_another_dragoman_analyses_again(manual: Desk) -> None:
    manual.run(*CHECK)
    edited = """
import pathlib
read = pathlib.Path.read_bytes
pathlib.Path.read_bytes = lambda path: read(path) + b"#" * (path.name == "checker.py")
"""
    assert len(asked(manual.run(*CHECK, prelude=TELLING + edited).messages)) == 2


def test_nothing_is_kept_if_the_store_changes_during_the_run(manual: Desk) -> None:
    meddling = f"""
import pathlib
from dragoman_server.workbench import Workbench
load = Workbench.load_lessons
def load_new(self):
    pathlib.Path("dragoman-store/lessons.tsv").write_bytes({LESSON.encode()!r})
    return load(self)
Workbench.load_lessons = load_new
"""
    manual.write("dragoman-store/lessons.tsv", "")
    assert "Pömpe" in manual.run(*TRANSLATE, prelude=meddling).output
    manual.write("dragoman-store/lessons.tsv", "")
    assert "Pumpe" in manual.run(*TRANSLATE).output


def test_the_result_of_an_internal_error_is_not_kept(manual: Desk) -> None:
    assert manual.run(*CHECK, prelude=FAULTY_ENGINE).status == 0
    manual.log.unlink()
    second = manual.run(*CHECK, prelude=TELLING)
    assert (second.status, asked(second.messages)) == (1, ["Utilize the pump."])


def test_damage_in_the_store_is_reported_each_time(manual: Desk) -> None:
    manual.write("dragoman-store/lessons.tsv", "<<<<<<< HEAD\n")
    assert [(done.status, "conflict" in done.messages) for done in (manual.run(*CHECK) for _ in range(2))] == [
        (2, True)
    ] * 2


def write_folder(desk: Desk) -> None:
    """Neighbouring files have different settings."""
    desk.write("dragoman.toml", '[[overrides]]\nfiles = ["*[02468].md"]\nprofile = "strict"')
    for number in range(6):
        desk.write(f"docs/{number}.md", "".join(f"Utilize pump {number}{line}.\n\n" for line in range(15)))


@needs_fork
def test_small_files_with_different_settings_share_the_processes(desk: Desk) -> None:
    write_folder(desk)
    meeting = "import multiprocessing as m\nboth, met = m.Barrier(2), []\n" + TELLING.replace(
        "        return sound", f"        met or met.append(both.wait({PATIENCE // 2}))\n        return sound"
    )
    small_rounds = "import dragoman_server.cli.batch.rounds as rounds\nrounds._ROUND_BYTES = 500\n"
    done = desk.run("check", "docs", "--jobs", "2", "--format", "json", prelude=meeting + small_rounds)
    assert len({line.split()[1] for line in done.messages.splitlines() if line.startswith("asked ")}) == 2
    paths = [finding["path"] for finding in json.loads(done.output) if finding["rule"] == "preferred-term"]
    assert paths == [f"docs/{number}.md" for number in range(6) for _ in range(15)]


@needs_fork
def test_a_killed_process_is_reported(desk: Desk) -> None:
    write_folder(desk)
    dying = "import os\nfrom dragoman_engine.engine import Engine\nEngine.check = lambda *_: os._exit(9)"
    done = desk.run("check", "docs", "--jobs", "2", prelude=dying)
    assert (done.status, done.messages.count("a process was killed")) == (2, 1)


@needs_fork
def test_the_processes_end_with_a_killed_command(desk: Desk) -> None:
    write_folder(desk)
    waiting = "import time\n" + TELLING.replace("return sound(self, passage, *rest)", f"time.sleep({PATIENCE})")
    arguments = [*command(waiting), "check", "docs", "--jobs", "2"]
    with subprocess.Popen(arguments, cwd=desk.folder, env=desk.environment, stderr=subprocess.PIPE) as process:
        assert any(line.startswith(b"asked") for line in process.stderr)
        process.kill()
        # The pipe closes only when no process holds it.
        process.communicate(timeout=PATIENCE // 3)
