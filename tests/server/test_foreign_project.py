"""Someone else's project runs no code, hangs nothing and reaches nothing outside itself."""

import os
import sys
from pathlib import Path

import pytest

from dragoman_engine.prose import Passage, Prose
from dragoman_kb.errors import KnowledgeError
from dragoman_kb.exchange.po import read_po
from dragoman_kb.knowledge import KnowledgeBase
from dragoman_kb.lessons.lesson import Lesson, LessonKind
from dragoman_kb.project.editing import set_setting
from dragoman_kb.project.errors import ProjectError
from dragoman_kb.project.root import Project
from dragoman_server.configuration import Configuration
from dragoman_server.files.walking import walk
from dragoman_server.policies import overrides_for
from support.desk import Desk, files_of, running_first
from support.editor import Editor, position

needs_posix = pytest.mark.skipif(sys.platform == "win32", reason="needs links and pipes")

WATCHED = """
import os, socket, sys
def watch(event, details):
    is_local_pair = event == "socket.__new__" and details[1] in (-1, getattr(socket, "AF_UNIX", None))
    kinds = ("socket.", "urllib.", "subprocess.", "os.system", "os.exec", "os.posix_spawn")
    if event.startswith(kinds) and not is_local_pair:
        with open(os.environ["DRAGOMAN_LOG"], "a", encoding="utf-8") as log:
            print(event, file=log)
        raise PermissionError(event)
sys.addaudithook(watch)
"""
"""Stops each use of the network and each other program before it happens, and fails the test through its log."""
TRAP = "open(__file__ + '.ran', 'w').close()"
COSTLY_CONDITIONS = [
    "lemma~/(a+)+$/",
    "near.near.near.near.near=x",
    "up.any.up.any.up.any.up.any=x",
    "sentence.any.any.up.mod.first.mod=x",
    "up." * 2000 + "neg",
    "neg " * 2000,
]


@pytest.fixture
def learned(engine):
    yield engine.knowledge.language("de").learned
    engine.knowledge.lessons = ()


def german(engine, text):
    return engine.translate(Passage(Prose(text)), "en", "de")[0].target.text


@pytest.mark.parametrize("condition", COSTLY_CONDITIONS, ids=lambda text: text[:20])
def test_a_costly_condition_is_refused_in_a_term_and_in_a_lesson(engine, learned, tmp_path, condition):
    lesson = Lesson(LessonKind.WORD, "en", "de", "valve.noun", "Schieber [m]", condition)
    engine.knowledge.lessons = [lesson]
    assert lesson.key in learned.problems
    (tmp_path / "a.tsv").write_text(f"id\tpos\twhen\nvalve\tnoun\t{condition}", encoding="utf-8")
    with pytest.raises(KnowledgeError, match=r"a\.tsv:2: .*(at most|cannot use a pattern)"):
        KnowledgeBase(term_tables=[tmp_path / "a.tsv"]).language("en")


def test_a_costly_condition_is_refused_in_the_settings(desk: Desk) -> None:
    desk.write("dragoman.toml", f'[patterns.a]\nmessage = "a"\ncondition = "{COSTLY_CONDITIONS[1]}"')
    done = desk.run("check", "-", stdin="Stop.")
    assert (done.status, "may spread out 2 times" in done.messages) == (2, True)


@pytest.mark.parametrize(
    "subject",
    ["H(mod: A, mod: B, mod: C, mod: D, mod: E)", "H" + "(mod: _" * 15 + ")" * 15, "H" + "(mod: _" * 2000],
    ids=["repeats", "large", "deep"],
)
def test_a_costly_structure_is_refused(engine, learned, subject):
    lesson = Lesson(LessonKind.STRUCTURE, "en", "de", subject, "H")
    engine.knowledge.lessons = [lesson]
    assert "at most" in learned.problems[lesson.key] or "too deeply" in learned.problems[lesson.key]


@pytest.mark.parametrize(
    ("kind", "subject", "data"),
    [
        (LessonKind.STRUCTURE, "X(mod: H:red.adj)", "X(nn: cable.noun(mod: H:red.adj))"),
        (LessonKind.STRUCTURE, "X", "X(mod: red.adj)"),
        (LessonKind.WORDING, "rote", "rote rote"),
    ],
)
def test_a_lesson_that_feeds_itself_ends(engine, learned, kind, subject, data):
    before = german(engine, "Remove the red cover.")
    engine.knowledge.lessons = [Lesson(kind, "en", "de", subject, data)]
    assert len(before) < len(german(engine, "Remove the red cover.")) < 100_000


@pytest.mark.parametrize("cell", ["a" + " " * 100_000 + "b]", "泵" * 100_000], ids=["spaces", "word"])
def test_a_huge_cell_is_refused(tmp_path, cell):
    (tmp_path / "a.tsv").write_text(f"id\tpos\ten\nvalve\tnoun\t{cell}", encoding="utf-8")
    with pytest.raises(KnowledgeError, match=r"cannot read|too long"):
        KnowledgeBase(term_tables=[tmp_path / "a.tsv"]).language("en")


def test_a_pattern_of_many_wildcards_is_not_tried(desk: Desk) -> None:
    pattern, errors = "*a" * 30 + "b", []
    path = desk.write("a" * 100 + ".md", "")
    desk.write(".gitignore", f"{pattern}\n**/x/**/*.min.*\n")
    desk.write("x/y/z.min.js", "")
    desk.write("dragoman.toml", f'exclude = ["{pattern}"]\n[[overrides]]\nfiles = ["{pattern}"]')
    assert [found.name for found in walk(desk.folder, errors.append)] == [path.name, "dragoman.toml"]
    assert "exclude: the pattern" in str(errors[0])
    with pytest.raises(ProjectError, match="too many wildcards"):
        overrides_for(Configuration.of(Project(desk.folder)), path)


def test_a_language_code_is_no_path_to_rule_files(desk: Desk) -> None:
    desk.write("language.rules", "option name: Foreign")
    with pytest.raises(KnowledgeError, match="has no grammar"):
        KnowledgeBase().language(str(desk.folder))


def test_a_reference_to_another_machine_is_dropped() -> None:
    [unit] = read_po(
        '#. grade: draft\n#: //host/a.md:1 \\\\host\\a.md:1 a%00.md b.md:2\nmsgid "a"\nmsgstr "b"', "en", "de"
    )
    assert unit.references == (("b.md", 2),)


@needs_posix
@pytest.mark.parametrize(
    "name",
    [
        "",
        "format",
        ".lock",
        "lessons.tsv",
        "pending.tsv",
        "dictionary.tsv",
        "ignored.jsonl",
        "terms",
        "terms/a.tsv",
        "memory/en-de.tsv",
        "review",
    ],
)
@pytest.mark.parametrize("goal", ["../outside", ".git/hooks"])
def test_no_part_of_the_store_is_used_through_a_link(desk: Desk, name: str, goal: str) -> None:
    store, outside = Project(desk.folder).store, desk.folder / goal
    outside.mkdir(parents=True)
    (outside / "a.tsv").write_bytes(b"1")
    (store.folder / name).parent.mkdir(parents=True, exist_ok=True)
    (store.folder / name).symlink_to(outside if name in ("", "terms", "review") else outside / "a.tsv")
    with pytest.raises(ProjectError, match="a link leads out of the project"):
        use_all_of(store)
    assert files_of(outside) == {"a.tsv": b"1"}


def use_all_of(store) -> None:
    store.term_tables(), store.read_ignored()
    for _, damage in (store.read_memory(), store.read_lessons(), store.read_pending(), store.read_dictionary()):
        if damage:
            raise damage[0]
    with store.changing("review/en-de.po") as path:
        path.write_bytes(b"")


@needs_posix
def test_a_pipe_in_the_store_is_not_waited_for(desk: Desk) -> None:
    store = Project(desk.folder).store
    store.folder.mkdir()
    os.mkfifo(store.lessons_path)
    assert "a device or a pipe" in store.read_lessons()[1][0].cause


@needs_posix
def test_settings_and_ignore_files_are_not_used_through_a_link(desk: Desk, tmp_path: Path) -> None:
    outside = tmp_path / "outside"
    outside.write_bytes(b"")
    (desk.folder / "dragoman.toml").symlink_to(outside)
    for use in (Configuration.of, lambda project: set_setting(project.settings_path, "profile", "strict")):
        with pytest.raises(ProjectError, match="a link leads out"):
            use(Project(desk.folder))
    assert outside.read_bytes() == b""
    outside.write_bytes(b"*.md")
    (desk.folder / "dragoman.toml").rename(desk.folder / ".gitignore")
    path = desk.write("a.md", "")
    assert list(walk(desk.folder, pytest.fail)) == [path]


@needs_posix
def test_a_tree_of_translations_stays_in_its_folder(desk: Desk, tmp_path: Path) -> None:
    (tmp_path / "secret.md").write_bytes(b"Mine.")
    for name in ("docs/a.md", "docs/b.md", "de/b.md"):
        desk.write(name, "Stop the pump.")
    for name in ("docs/linked.md", "de/a.md"):
        (desk.folder / name).symlink_to(tmp_path / "secret.md")
    done = desk.run("translate", "docs", "--to", "de", "--out", "de")
    assert (done.status, "a link leads out of de" in done.messages, "wrote 1 of 2" in done.messages) == (2, True, True)
    assert (tmp_path / "secret.md").read_bytes() == b"Mine."


def test_no_module_is_imported_from_the_working_folder(desk: Desk) -> None:
    for name in ("msgpack", "argparse", "multiprocessing", "pickle", "signal"):
        desk.write(f"{name}.py", TRAP)
    desk.write("a.md", "".join(f"Stop pump {number} if the valve of the tank is open.\n\n" for number in range(40)))
    spawning = """
import runpy, sys
del sys.path[0]
import multiprocessing
multiprocessing.set_start_method("spawn")
sys.path.insert(0, "")
runpy.run_module("dragoman_server", run_name="__main__")
"""
    assert desk.run("check", "a.md", "--jobs", "2", prelude=spawning).status == 0
    assert list(desk.folder.glob("*.ran")) == []


def test_the_watch_sees_a_socket(desk: Desk) -> None:
    opening = "import contextlib\nwith contextlib.suppress(PermissionError):\n    socket.socket(socket.AF_INET)"
    desk.run("--version", prelude=WATCHED + opening)
    assert desk.log.read_text(encoding="utf-8") == "socket.__new__\n"
    desk.log.unlink()


def test_no_command_opens_a_connection(desk: Desk) -> None:
    doctype = '<!DOCTYPE a SYSTEM "http://dragoman.invalid/a.dtd">'
    desk.write("a.dita", f'{doctype}<p>Stop the <xref href="http://dragoman.invalid/">pump</xref>.</p>')
    pair = '<tuv lang="en"><seg>Stop.</seg></tuv><tuv lang="de"><seg>Halt.</seg></tuv>'
    desk.write("a.tmx", f"{doctype}<tmx><body><tu>{pair}</tu></body></tmx>")
    desk.write(
        "a.tbx",
        f'{doctype}<martif><termEntry><langSet lang="en"><tig><term>flurb</term></tig></langSet></termEntry></martif>',
    )
    commands = ["learn a.tmx --to de", "terms import a.tbx", "terms export a.xlsx", "terms import a.xlsx"]
    commands += ["check . --format sarif", "translate a.dita --to de", "review a.dita --to de", "kb export"]
    assert desk.run("kb", "list", prelude=WATCHED + running_first(commands)).status == 0


@pytest.mark.skipif(sys.platform == "win32", reason="there, asyncio wakes its loop through a socket to itself")
def test_the_server_opens_no_connection(desk: Desk) -> None:
    with Editor(desk, prelude=WATCHED) as editor:
        editor.open("Utilize the [key](http://dragoman.invalid/).\n")
        assert editor.diagnostics()
        assert editor.ask("hover", position=position(0, 1))
