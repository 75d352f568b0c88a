"""What is promised. A change here may add, but must not take away or rename."""

import dataclasses
import doctest
import inspect
import tomllib

import dragoman
from support.desk import REPOSITORY, Desk
from support.pages import code_blocks, page_text

PAGE = "docs/python.md"
RESULTS = {
    "Edit": "start: int, end: int, text: str",
    "Finding": "rule: str, severity: str, message: str, start: int, end: int, fixes: tuple[Fix, ...]",
    "Fix": "title: str, safe: bool, edits: tuple[Edit, ...]",
    "Learned": "lessons: tuple[Lesson, ...], pending: tuple[Pending, ...]",
    "Lesson": "id: str, summary: str",
    "Pending": "source: str, target: str, reason: str",
    "Sentence": "start: int, end: int, source: str, target: str, grade: str, doubts: tuple[str, ...]",
    "Translation": "text: str, sentences: tuple[Sentence, ...]",
}


def signature(function):
    return str(inspect.signature(function)).replace("dragoman._results.", "").replace("collections.abc.", "")


def public(owner):
    return sorted(name for name in vars(owner) if not name.startswith("_"))


def test_the_public_names() -> None:
    assert public(dragoman) == sorted(dragoman.__all__) == ["Dragoman", "DragomanError", *RESULTS]
    assert dragoman.DragomanError.__bases__ == (Exception,)


def test_the_signatures() -> None:
    assert signature(dragoman.Dragoman) == (
        "(folder: str | os.PathLike[str] | None = None, *, source: str | None = None, profile: str | None = None)"
        " -> None"
    )
    assert {name: signature(getattr(dragoman.Dragoman, name)) for name in public(dragoman.Dragoman)} == {
        "check": "(self, text: str, *, markup: str = 'markdown') -> tuple[Finding, ...]",
        "learn": "(self, pairs: Iterable[tuple[str, str]], to: str) -> Learned",
        "translate": "(self, text: str, to: str, *, markup: str = 'markdown') -> Translation",
    }
    assert public(dragoman.Dragoman()) == []


def test_the_results_are_frozen_and_documented() -> None:
    for name, fields in RESULTS.items():
        result = getattr(dragoman, name)
        assert signature(result) == f"(*, {fields}) -> None"
        assert result.__dataclass_params__.frozen
        listed = ", ".join(f"`{field.name}`" for field in dataclasses.fields(result))
        assert f"| `{name}` | {listed} |" in page_text(PAGE)


def test_the_wheel_has_the_package_with_its_types() -> None:
    wheel = tomllib.loads(page_text("pyproject.toml"))["tool"]["hatch"]["build"]["targets"]["wheel"]
    assert "server/dragoman" in wheel["packages"]
    assert (REPOSITORY / "server/dragoman/py.typed").is_file()


def test_the_examples_of_the_page(desk: Desk, monkeypatch) -> None:
    desk.write("manual/dragoman.toml", "")
    monkeypatch.chdir(desk.folder)
    blocks = code_blocks(PAGE)
    assert {block.language for block in blocks} == {"pycon"}
    examples = doctest.DocTestParser().get_doctest("\n".join(block.text for block in blocks), {}, PAGE, PAGE, 0)
    assert doctest.DocTestRunner(verbose=False).run(examples) == (0, page_text(PAGE).count(">>> "))
