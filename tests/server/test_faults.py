"""A full disk, a read-only project and rival writers lose no correction that was acknowledged."""

import os
import subprocess
import sys

import pytest

from dragoman_kb.project.root import Project
from support.desk import PATIENCE, Desk, command, files_of
from support.editor import Editor, RequestError, position

needs_linux = pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's limits and devices")

QUOTA = "import resource\nresource.setrlimit(resource.RLIMIT_FSIZE, (20, 20))"
"""The system itself refuses each write after its first bytes."""
FULL_AT_FLUSH = """
import errno, os
def fsync(_):
    raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))
os.fsync = fsync
"""
"""Some file systems learn only then that they have no room."""
WITHOUT_PRIVILEGES = """
import ctypes, os
if os.getuid() == 0:
    assert ctypes.CDLL(None).capset((ctypes.c_uint32 * 2)(0x20080522, 0), (ctypes.c_uint32 * 6)()) == 0
"""
"""Permissions hold even for root, once it has given up its capabilities."""
LEARN = ("learn", "pairs.tsv", "--to", "de", "--memory-only")
WRITING = [LEARN, ("terms", "import", "terms.csv"), ("check", "a.md", "--fix")]


@pytest.fixture
def project(desk: Desk, engine) -> Desk:
    # With the languages compiled, a command writes nothing before the write that is tested.
    engine.knowledge.language("en"), engine.knowledge.language("de")
    desk.write("dragoman.toml", 'learning = "off"')
    desk.write("dragoman-store/format", "1\n")
    desk.write("dragoman-store/.gitignore", "")
    desk.write("dragoman-store/memory/en-de.tsv", "Stop.\tHalt.\n")
    desk.write("dragoman-store/terms/terms.tsv", "id\tpos\ten\nflurb\tnoun\tflurb\n")
    desk.write("pairs.tsv", "Open the door.\tTür auf!\n")
    desk.write("terms.csv", "en\nblorp\n")
    desk.write("a.md", "Utilize the key to open the door.\n")
    return desk


def make_read_only(desk: Desk) -> None:
    for path in (desk.folder, *desk.folder.rglob("*")):
        path.chmod(0o555 if path.is_dir() else 0o444)


def correct(editor: Editor, line: int, text: str) -> object:
    return editor.execute("dragoman.correct", position(line, 1), language="de", text=text)


@needs_linux
@pytest.mark.parametrize(
    ("arguments", "prelude", "cause"),
    [*((arguments, QUOTA, "File too large") for arguments in WRITING), (LEARN, FULL_AT_FLUSH, "No space left")],
    ids=["learn", "terms", "fix", "flush"],
)
def test_a_full_disk_changes_nothing(project: Desk, arguments: tuple[str, ...], prelude: str, cause: str) -> None:
    before, done = files_of(project.folder), project.run(*arguments, prelude=prelude)
    assert (done.status, files_of(project.folder)) == (2, before)
    assert f"cannot write: {cause}" in done.messages
    assert "stored:" not in done.messages


@needs_linux
def test_a_full_disk_leaves_no_half_of_the_settings(desk: Desk) -> None:
    assert (desk.run("init", "--from", "fr", prelude=QUOTA).status, files_of(desk.folder)) == (2, {})


@needs_linux
def test_a_full_output_is_reported(project: Desk) -> None:
    redirect = "import os\nos.dup2(os.open('/dev/full', os.O_WRONLY), 1)"
    done = project.run("translate", "a.md", "--to", "de", prelude=redirect, PYTHONUNBUFFERED="")
    assert (done.status, done.messages) == (2, "dragoman: cannot write to standard output: No space left on device\n")


@needs_linux
def test_a_read_only_project_is_read_and_refuses_writes(project: Desk) -> None:
    make_read_only(project)
    before = files_of(project.folder)
    assert project.run("translate", "-", "--to", "de", stdin="Stop.", prelude=WITHOUT_PRIVILEGES).output == "Halt."
    for arguments in WRITING:
        done = project.run(*arguments, prelude=WITHOUT_PRIVILEGES)
        assert (done.status, files_of(project.folder)) == (2, before)
        assert "cannot write: Permission denied" in done.messages or "the file is read-only" in done.messages


@needs_linux
def test_an_editor_is_told_that_its_correction_was_not_stored(project: Desk) -> None:
    make_read_only(project)
    with Editor(project, prelude=WITHOUT_PRIVILEGES) as editor:
        editor.open("Open the door.\n")
        with pytest.raises(RequestError, match="Permission denied"):
            correct(editor, 0, "Tür auf!")
        assert "Tür auf!" not in editor.previews()[0]
        for path in project.folder.rglob("*"):
            path.chmod(0o755)
        correct(editor, 0, "Tür auf!")
    assert project.read("dragoman-store/memory/en-de.tsv") == "Open the door.\tTür auf!\nStop.\tHalt.\n"


def test_damaged_results_in_the_cache_are_computed_again(project: Desk, tmp_path) -> None:
    apart = f"""
import dragoman_server.cli.batch.earlier as earlier, dataclasses
earlier._SHELF = dataclasses.replace(earlier._SHELF, name={os.fspath(tmp_path / "results")!r})
"""
    first = project.run("check", "a.md", prelude=apart)
    [path] = (tmp_path / "results").iterdir()
    path.write_bytes(path.read_bytes().replace(b"warning", b"warming"))
    assert project.run("check", "a.md", prelude=apart).output == first.output
    path.unlink(), path.parent.rmdir(), path.parent.write_bytes(b"a file in the way")
    assert project.run("check", "a.md", prelude=apart).output == first.output


def test_two_servers_and_a_command_keep_each_others_corrections(project: Desk) -> None:
    slow = "import os, time\nfsync = os.fsync\nos.fsync = lambda file: (time.sleep(0.05), fsync(file))"
    text = "".join(f"Close valve {number}.\n\n" for number in range(12))
    with Editor(project, prelude=slow) as first, Editor(project, prelude=slow) as second:
        for editor in (first, second):
            editor.open(text)
            editor.previews()
        learning = subprocess.Popen([*command(slow), *LEARN], cwd=project.folder, env=project.environment)
        requests = []
        for number in range(12):
            editor, at = (first, second)[number % 2], position(2 * number, 1)
            argument = {"uri": editor.uri, "position": at, "language": "de", "text": f"Ventil {number} zudrehen."}
            requests.append(
                (editor, editor.begin("workspace/executeCommand", command="dragoman.correct", arguments=[argument]))
            )
        for editor, request in requests:
            editor.answer(request)
        assert learning.wait(PATIENCE) == 0
    memory, damage = Project(project.folder).store.read_memory()
    targets = {found.target for source in memory.sources("en", "de") for found in memory.lookup("en", "de", source)}
    assert (targets, damage) == ({"Halt.", "Tür auf!", *(f"Ventil {n} zudrehen." for n in range(12))}, ())
