import re
import subprocess
from pathlib import Path

import pytest

from support.desk import PATIENCE, Desk
from support.story import CLIENTS, SERVER, assert_story_is_on_disk, begin_story, missing, program


@pytest.fixture
def neovim() -> str:
    found = program("nvim", "Neovim")
    version = subprocess.run([found, "--version"], capture_output=True, text=True).stdout
    if [int(number) for number in re.findall(r"\d+", version)[:2]] < [0, 11]:
        missing("Neovim 0.11")
    return found


def test_a_writer_fixes_previews_corrects_and_teaches(neovim: str, desk: Desk, tmp_path: Path) -> None:
    begin_story(desk)
    story = Path(__file__).with_name("neovim_story.lua")
    done = subprocess.run(
        [neovim, "--clean", "--headless", "-n", "-l", story, CLIENTS / "neovim", SERVER, "serve"],
        cwd=desk.folder,
        env=desk.environment | {"XDG_STATE_HOME": str(tmp_path / "state")},
        stdin=subprocess.DEVNULL,
        capture_output=True,
        timeout=3 * PATIENCE,
    )
    assert done.returncode == 0, done.stderr.decode(errors="replace")
    assert_story_is_on_disk(desk)
