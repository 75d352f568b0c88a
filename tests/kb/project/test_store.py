import subprocess
import sys
from pathlib import Path

import pytest

from dragoman_kb.project.disk import write_atomically
from dragoman_kb.project.errors import ProjectError
from dragoman_kb.project.locking import locked
from dragoman_kb.project.memory import Approved, Memory
from dragoman_kb.project.pending import Pending
from dragoman_kb.project.store import Store

STOP = Approved("Stop.", "Halt.")
needs_posix = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX links and permissions")


@pytest.fixture
def store(tmp_path: Path) -> Store:
    return Store(tmp_path / "project" / "dragoman-store")


def write(store: Store, name: str, content: bytes) -> Path:
    path = store.folder / name
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content)
    return path


def test_a_later_approval_replaces_the_one_with_its_context() -> None:
    heading, later = Approved("Stop.", "Anhalten", "heading"), Approved("Stop.", "Stopp.")
    memory = Memory({("en", "de"): [heading, STOP, later]})
    assert list(memory.lookup("en", "de", "Stop.")) == [later, heading]
    assert not memory.lookup("en", "fr", "Stop.")


def test_the_file_is_sorted_text(store: Store) -> None:
    store.approve("en", "de", [Approved("Stop.", "Stopp.")])
    store.approve("en", "de", [STOP, Approved("Open it.", "Öffnen Sie es.", "valve")])
    assert (
        store.folder / "memory/en-de.tsv"
    ).read_bytes() == "Open it.\tÖffnen Sie es.\tvalve\nStop.\tHalt.\n".encode()
    assert (store.folder / "format").read_text() == "1\n"


@pytest.mark.parametrize("text", ["a\tb", "a\r\nb", "C:\\temp\\new\\", "a\u2028b", "=======", '"a"', "# a"])
def test_any_text_reads_back(store: Store, text: str) -> None:
    entry = Approved(text, text, text)
    store.approve("en", "de", [entry])
    memory, problems = store.read_memory()
    assert (list(memory.lookup("en", "de", text)), problems) == ([entry], ())


@pytest.mark.parametrize("target", ["", " \n", "a\ud800", "a\0"])
def test_what_would_not_read_back_is_refused(store: Store, target: str) -> None:
    with pytest.raises(ProjectError):
        store.approve("en", "de", [Approved("Stop.", target)])
    assert not store.folder.exists()


@pytest.mark.parametrize(
    ("line", "cause"),
    [(b"<<<<<<< HEAD", "conflict"), (b"No tab.", "a tab"), (b"Open.\t\xd6ffnen.", "UTF-8"), (b"Stop.\tAus.", "line 1")],
)
def test_a_damaged_line_is_reported_and_kept(store: Store, line: bytes, cause: str) -> None:
    content = b"Stop.\tHalt.\r\n" + line + b"\r\n"
    path = write(store, "memory/en-de.tsv", content)
    memory, [problem] = store.read_memory()
    assert (problem.path, problem.line) == (path, 2)
    assert cause in problem.cause
    assert list(memory.lookup("en", "de", "Stop.")) == [STOP]
    with pytest.raises(ProjectError, match=":2: nothing was stored"):
        store.approve("en", "de", [Approved("Go.", "Los.")])
    assert path.read_bytes() == content


def test_cells_that_a_spreadsheet_quoted_are_read(store: Store) -> None:
    write(store, "memory/en-de.tsv", b'"Stop, then wait."\t"Sagen Sie \\""Halt\\""."\t\r\n')
    memory, _ = store.read_memory()
    assert [entry.target for entry in memory.lookup("en", "de", "Stop, then wait.")] == ['Sagen Sie "Halt".']


def test_a_newer_format_is_refused_untouched(store: Store) -> None:
    path = write(store, "format", b"2\n")
    for use in (store.read_memory, store.term_tables, lambda: store.approve("en", "de", [STOP])):
        with pytest.raises(ProjectError, match="upgrade Dragoman"):
            use()
    assert list(store.folder.iterdir()) == [path]


def test_term_tables_are_found_and_stamped_apart_from_the_memory(store: Store) -> None:
    memory_before, terms_before = store.memory_stamp(), store.terms_stamp()
    table = write(store, "terms/radio.TSV", b"")
    write(store, "terms/~$radio.tsv", b"")
    assert store.term_tables() == (table,)
    assert store.terms_stamp() != terms_before
    assert store.memory_stamp() == memory_before
    store.approve("en", "de", [STOP])
    assert store.memory_stamp() != memory_before


def test_concurrent_writers_lose_nothing(store: Store) -> None:
    program = (
        "import sys, pathlib; from dragoman_kb.project.store import Approved, Store\n"
        "for n in range(10): Store(pathlib.Path(sys.argv[1])).approve('en', 'de', [Approved(f'{sys.argv[2]}{n}', 'x')])"
    )
    writers = [subprocess.Popen([sys.executable, "-c", program, store.folder, name]) for name in "abc"]
    assert [writer.wait() for writer in writers] == [0, 0, 0]
    assert len((store.folder / "memory/en-de.tsv").read_text().splitlines()) == 30


def test_a_held_lock_is_reported(tmp_path: Path) -> None:
    path = tmp_path / ".lock"
    with locked(path), pytest.raises(ProjectError, match="another process"), locked(path, patience=0):
        pytest.fail("the lock was taken twice")


@needs_posix
def test_a_link_out_of_the_project_is_not_followed(store: Store, tmp_path: Path) -> None:
    outside = tmp_path / "outside"
    outside.mkdir()
    store.folder.mkdir(parents=True)
    (store.folder / "memory").symlink_to(outside)
    with pytest.raises(ProjectError, match="out of the project"):
        store.approve("en", "de", [STOP])
    assert not list(outside.iterdir())


@needs_posix
def test_an_atomic_write_keeps_links_and_permissions(tmp_path: Path) -> None:
    real, link = tmp_path / "real.md", tmp_path / "link.md"
    real.write_text("old")
    real.chmod(0o640)
    link.symlink_to(real)
    write_atomically(link, b"new")
    assert (real.read_text(), real.stat().st_mode & 0o777, link.is_symlink()) == ("new", 0o640, True)
    assert sorted(tmp_path.iterdir()) == [link, real]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("to\tfrom\tclass\tsource\ttarget\tdocument\tcontext\nde\ten\tword\tStop.", "in this order"),
        ("from;to;class;source;target;document;context\nen;de;word;Stop.", "separated by tabs"),
        ("en.\tde\tword\tStop.", "a language code"),
        ('en\tde\tword\t"Stop,\tthen wait."', "not closed"),
    ],
)
def test_a_table_that_a_spreadsheet_has_rearranged_is_not_misread(store: Store, content: str, cause: str) -> None:
    write(store, "pending.tsv", content.encode())
    entries, [problem] = store.read_pending()
    assert (entries, problem.line) == ((), 1)
    assert cause in problem.cause


def test_a_record_that_would_block_later_writes_is_not_written(store: Store) -> None:
    with pytest.raises(ProjectError, match="nothing was stored"):
        store.change_pending([Pending("en", "de", "word", "")])
    store.change_pending([Pending("en", "de", "word", "a\0b\ud800")])
    assert store.read_pending() == ((Pending("en", "de", "word", "a\ufffdb\ufffd"),), ())
