import pytest

from dragoman_server.files.walking import walk
from support.desk import Desk


@pytest.mark.parametrize(
    ("start", "expected"),
    [
        (".", ["a.md", "dragoman.toml", "docs/b.md", "docs/keep.tmp"]),
        ("docs", ["b.md", "keep.tmp"]),
        ("build", ["c.md"]),
    ],
)
def test_patterns_of_git_and_of_the_project_hold_from_above(desk: Desk, start: str, expected: list[str]) -> None:
    desk.write("dragoman.toml", 'exclude = ["docs/drafts/"]')
    desk.write(".gitignore", "build/\r\n*.tmp\r\nmalformed\\\r\n[z-a]\r\n")
    desk.write("docs/.gitignore", "!keep.tmp\n")
    for name in ("a.md", ".hidden/a.md", "build/c.md", "docs/b.md", "docs/b.tmp", "docs/keep.tmp", "docs/drafts/d.md"):
        desk.write(name, "")
    folder = desk.folder / start
    assert [path.relative_to(folder).as_posix() for path in walk(folder, pytest.fail)] == expected
