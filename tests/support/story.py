"""What the tests in real editors share: the manual of their story, and the editors' programs."""

import os
import shutil
import sys
from pathlib import Path
from typing import NoReturn

import pytest

from support.desk import REPOSITORY, Desk

CLIENTS = REPOSITORY / "editor_clients"
SERVER = Path(sys.executable).with_name("dragoman")
MANUAL = "Close `🔧`. Utilize the key.\n\nClean the hammer.\n\nIf the pump stops, clean the hammer.\n"
"""Its last sentence is too unlike the one before for a fuzzy match, so only a lesson can change it."""


def missing(what: str) -> NoReturn:
    reason = f"{what} is missing; .ci/install-editors installs it"
    if os.environ.get("DRAGOMAN_REQUIRE_EDITORS"):
        pytest.fail(reason)
    pytest.skip(reason)


def program(name: str, title: str) -> str:
    return shutil.which(name) or missing(title)


def begin_story(desk: Desk) -> None:
    desk.write("dragoman.toml", "")
    desk.write("manual.md", MANUAL)


def assert_story_is_on_disk(desk: Desk) -> None:
    """The fix was saved, the correction approved, and its lesson learned."""
    assert desk.read("manual.md") == MANUAL.replace("Utilize", "Use")
    assert desk.read("dragoman-store/memory/en-de.tsv") == "Clean the hammer.\tPutzen Sie den Hammer.\n"
    assert "clean.verb\tputzen\t" in desk.read("dragoman-store/lessons.tsv")
