"""Every command of the README and of the getting-started page, read from the page itself."""

import re
import shlex
import shutil
import subprocess
import sys
import tomllib

import pytest

from support.desk import PATIENCE, REPOSITORY, Desk, command
from support.pages import code_blocks, page_text

PROJECT = tomllib.loads(page_text("pyproject.toml"))["project"]
SHOWN_FOLDER = "/home/you/manual"
COMPILING = re.compile(r"^dragoman: Compiling .*\n", re.M)


class Reader:
    """Types each command. There is no network, so `pip install` is only checked, and noted in `installed`."""

    def __init__(self, desk):
        self.desk, self.installed, self.outputs = desk, set(), []

    def follow(self, page):
        for block in code_blocks(page):
            if block.language == "sh":
                for line in re.split(r"\n| && ", block.text.strip()):
                    self.type(line)
            elif block.language == "console":
                assert block.text.startswith("$ ")
                for step in re.split(r"^\$ ", block.text, flags=re.M)[1:]:
                    line, _, shown = step.partition("\n")
                    self.type(line)
                    assert self.outputs[-1] == shown, line
            else:
                self.desk.write(re.search(r"Save this as `(.+)`:$", block.lead)[1], block.text)

    def type(self, line):
        match shlex.split(line, comments=True):
            case ["python3", "-m", "venv", ".venv"]:
                self.installed.clear()
                self.run([sys.executable, "-m", "venv", "--without-pip", ".venv"])
            case [".venv/bin/pip", "install", wanted] | [".venv/bin/pip", "install", "-e", wanted]:
                path, extra = re.fullmatch(r"([^[]+)(?:\[(\w+)\])?", wanted).groups()
                assert (REPOSITORY / path / "pyproject.toml").is_file()
                self.installed = {*PROJECT["scripts"], *(PROJECT["optional-dependencies"][extra] if extra else ())}
            case [".", ".venv/bin/activate"]:
                assert list(self.desk.folder.glob(".venv/*/activate"))
            case [".venv/bin/pytest"]:
                # It is running now.
                assert "pytest" in self.installed
            case ["dragoman" | ".venv/bin/dragoman", *arguments]:
                assert "dragoman" in self.installed
                self.outputs.append(self.run([*command(), *arguments], may_find=arguments[0] == "check"))
            case _:
                pytest.fail(f"this test cannot run {line!r}")

    def run(self, arguments, may_find=False):
        """What a terminal would show."""
        done = subprocess.run(
            arguments,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
            cwd=self.desk.folder,
            env=self.desk.environment,
            timeout=PATIENCE,
        )
        assert done.returncode == int(may_find and "warning:" in done.stdout), done.stdout
        return COMPILING.sub("", done.stdout).replace(str(self.desk.folder), SHOWN_FOLDER).replace("\\", "/")


def test_getting_started_shows_what_its_commands_print(desk: Desk) -> None:
    reader = Reader(desk)
    reader.follow("docs/getting-started.md")
    assert len(reader.outputs) == page_text("docs/getting-started.md").count("\n$ ")
    assert "Schieber" in reader.outputs[-1]


def test_the_commands_of_the_readme_work(desk: Desk) -> None:
    shutil.copytree(REPOSITORY / "examples", desk.folder / "examples")
    desk.write("docs/care.md", "Utilize the lever. Close the window.\n")
    reader = Reader(desk)
    reader.follow("README.md")
    example, _, findings, _ = reader.outputs
    assert re.search(r"\n1\. \w+ Sie das alte ", example)
    assert "`E01`" in example
    assert 'targets = ["de"]' in desk.read("dragoman.toml")
    assert findings.startswith("docs/care.md:1:1: warning: ")
    assert desk.read("docs-de/care.md").endswith(" Schließen Sie das Fenster.\n")


def test_the_scripts_that_the_readme_names_exist() -> None:
    scripts = re.findall(r"`(?:python )?((?:\.ci|tests|tools)/[^ `]+)", page_text("README.md"))
    assert scripts
    assert [script for script in scripts if not (REPOSITORY / script).exists()] == []


def test_the_readme_lists_every_page() -> None:
    pages = [f"docs/{path.name}" for path in (REPOSITORY / "docs").glob("*.md")]
    assert [page for page in pages if f"]({page})" not in page_text("README.md")] == []
