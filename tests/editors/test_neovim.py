import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from support.desk import PATIENCE, REPOSITORY, Desk


@pytest.fixture
def neovim() -> str:
    program = shutil.which("nvim")
    version = subprocess.run([program, "--version"], capture_output=True, text=True).stdout if program else ""
    if [int(number) for number in re.findall(r"\d+", version)[:2]] < [0, 11]:
        (pytest.fail if os.environ.get("DRAGOMAN_REQUIRE_EDITORS") else pytest.skip)("Neovim 0.11 is not on PATH")
    return program


def test_a_writer_fixes_previews_and_corrects(neovim: str, desk: Desk, tmp_path: Path) -> None:
    desk.write("dragoman.toml", "")
    desk.write("manual.md", "Close `🔧`. Utilize the key.\n\nClose the window.\n")
    story, client = Path(__file__).with_name("neovim_story.lua"), REPOSITORY / "editor_clients" / "neovim"
    done = subprocess.run(
        [neovim, "--clean", "--headless", "-n", "-l", story, client, sys.executable, "-m", "dragoman_server", "serve"],
        cwd=desk.folder,
        env=desk.environment | {"XDG_STATE_HOME": str(tmp_path / "state")},
        stdin=subprocess.DEVNULL,
        capture_output=True,
        timeout=PATIENCE,
    )
    assert done.returncode == 0, done.stderr.decode(errors="replace")
    assert desk.read("manual.md").startswith("Close `🔧`. Use the key.")
    assert "Close the window.\tMachen Sie das Fenster zu." in desk.read("dragoman-store/memory/en-de.tsv")
