import subprocess
from pathlib import Path

import pytest

from support.desk import PATIENCE, Desk
from support.story import CLIENTS, SERVER, assert_story_is_on_disk, begin_story, missing, program


@pytest.fixture
def emacs() -> list[str]:
    command = [program("emacs", "Emacs"), "--batch", "-f", "package-initialize", "-l", "eglot", "-l", "markdown-mode"]
    if subprocess.run(command, capture_output=True).returncode:
        missing("Eglot or markdown-mode for Emacs")
    return command


def test_a_writer_fixes_previews_corrects_and_teaches(emacs: list[str], desk: Desk) -> None:
    begin_story(desk)
    done = subprocess.run(
        [*emacs, "-L", CLIENTS / "emacs", "-l", Path(__file__).with_name("emacs_story.el"), SERVER],
        cwd=desk.folder,
        env=desk.environment | {"LC_ALL": "C.UTF-8"},
        stdin=subprocess.DEVNULL,
        capture_output=True,
        timeout=3 * PATIENCE,
    )
    assert done.returncode == 0, done.stderr.decode(errors="replace")
    assert_story_is_on_disk(desk)
