import sys
import time

import pytest

from dragoman_server.cli.console import Console


@pytest.mark.parametrize("is_terminal", [True, False])
def test_progress_shows_only_on_a_terminal_and_yields_to_messages(
    capsys: pytest.CaptureFixture[str], monkeypatch: pytest.MonkeyPatch, is_terminal: bool
) -> None:
    console, later = Console(), time.monotonic() + 60
    monkeypatch.setattr(time, "monotonic", lambda: later)
    monkeypatch.setattr(sys.stderr, "isatty", lambda: is_terminal)
    console.progress(0.5)
    console.tell("done")
    printed = capsys.readouterr().err
    assert ("50%" in printed) == is_terminal
    assert printed.split("\r")[-1] == "dragoman: done\n"
