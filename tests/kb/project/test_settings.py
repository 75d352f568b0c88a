from pathlib import Path

import pytest

from dragoman_kb.project.errors import ProjectError
from dragoman_kb.project.root import Project, find_project
from dragoman_kb.project.settings import Settings
from dragoman_kb.project.settings_file import read_settings


def read(folder: Path, content: str | bytes) -> Settings:
    path = folder / "dragoman.toml"
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return read_settings(path, ("step", "skip"))


def test_an_empty_file_gives_the_defaults(tmp_path: Path) -> None:
    assert read(tmp_path, "") == Settings(source="en", targets=("de",), profile="standard", learning="ask")


def test_another_source_is_translated_into_english(tmp_path: Path) -> None:
    assert read(tmp_path, 'source = "de-DE"').targets == ("en",)


def test_every_setting_is_read(tmp_path: Path) -> None:
    text = """
        targets = ["FR", "zh_CN", "fr"]
        profile = "strict"
        learning = "off"
        fields = ["software"]
        exclude = ["drafts/"]
        [rules]
        passive-voice = "off"
        [elements]
        "task/do" = "step"
    """
    tables = (("passive-voice", "off"),), (("task/do", "step"),)
    assert read(tmp_path, text) == Settings("en", ("fr", "zh"), "strict", "off", ("software",), ("drafts/",), *tables)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
@pytest.mark.parametrize("line_end", ["\r\n", "\r"])
def test_files_as_windows_saves_them(tmp_path: Path, encoding: str, line_end: str) -> None:
    assert read(tmp_path, f'# für{line_end}targets = ["nl"]{line_end}'.encode(encoding)).targets == ("nl",)


@pytest.mark.parametrize(
    ("content", "line", "cause"),
    [
        ('\ntarget = ["de"]', 2, "did you mean 'targets'"),
        ('# targets = []\ntargets = "de"', 2, 'such as ["de"]'),
        ("targets = []", 1, "at least one"),
        ('targets = ["en"]', 1, "source language"),
        ('source = "xx"', 1, "unknown language 'xx'"),
        ("source = 3", 1, "expected text"),
        ('profile = "lax"', 1, "standard, strict"),
        ("\nprofile = strict", 2, "quotation marks"),
        ("profile = “strict”", 1, "straight"),
        ('targets = ["de"\n', 1, "not valid TOML"),
        ('[rules]\nsemicolon = "off"\npasive-voice = "off"', 3, "did you mean 'passive-voice'"),
        ("[rules]\nsemicolon = false", 2, "unknown severity"),
        ('[rules]\nprofile = "strict"', 2, "above the first [table]"),
        ('[elements]\nparts = "skipp"', 2, "did you mean 'skip'"),
        ('fields = ["sofware"]', 1, "did you mean 'software'"),
        ('rules = ["semicolon"]', 1, "expected a table"),
        ("\n# für".encode("cp1252"), 2, "not UTF-8"),
    ],
)
def test_a_mistake_is_named_with_its_line(tmp_path: Path, content: str | bytes, line: int, cause: str) -> None:
    with pytest.raises(ProjectError) as caught:
        read(tmp_path, content)
    assert str(caught.value).startswith(f"{tmp_path / 'dragoman.toml'}:{line}: ")
    assert cause in caught.value.cause


def test_the_nearest_project_is_found(tmp_path: Path) -> None:
    inner = tmp_path / "inner"
    (inner / "chapter").mkdir(parents=True)
    assert find_project(inner) is None
    Project(tmp_path).create("en", ["de"])
    Project(inner).create("en", ["fr"])
    assert find_project(inner / "chapter") == Project(inner)
    assert find_project(inner / "..") == Project(tmp_path)


def test_creating_never_overwrites(tmp_path: Path) -> None:
    project = Project(tmp_path)
    assert project.create("en", ["fr", "ja"])
    assert not project.create("en", ["de"])
    assert read_settings(project.settings_path, ()) == Settings(targets=("fr", "ja"))
