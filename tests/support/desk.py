"""A writer's folder, and the real command run in it."""

import os
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

REPOSITORY = Path(__file__).parents[2]
PATIENCE = 90
"""Seconds after which a process is taken to hang. The first one compiles the languages."""

FAULTY_ENGINE = """
from dragoman_engine.engine import Engine
def spoil(sound):
    return lambda self, passage, *rest: 1 / 0 if "pump" in passage.prose.text else sound(self, passage, *rest)
Engine.check, Engine.translate = spoil(Engine.check), spoil(Engine.translate)
"""
"""A prelude after which the engine fails on every passage about a pump."""


def command(prelude: str = "") -> list[str]:
    """`prelude` is Python that runs in the process first."""
    return [sys.executable, "-c", f"{prelude}\nfrom dragoman_server.cli import main\nraise SystemExit(main())"]


def running_first(commands: list[str], status: int = 0) -> str:
    """A prelude that spares each of these commands a process of its own."""
    return f"from dragoman_server.cli import main\nassert all(main(c.split()) == {status} for c in {commands})"


def files_of(folder: Path) -> dict[str, bytes]:
    """All but the store's lock, which is empty."""
    paths = (path for path in folder.rglob("*") if path.is_file() and path.name != ".lock")
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in paths}


@dataclass(frozen=True, slots=True)
class Outcome:
    status: int
    data: bytes
    messages: str

    @property
    def output(self) -> str:
        return self.data.decode()


@dataclass(frozen=True, slots=True)
class Desk:
    folder: Path
    log: Path

    @property
    def environment(self) -> dict[str, str]:
        return {**os.environ, "DRAGOMAN_LOG": str(self.log), "PYTHONIOENCODING": "utf-8"}

    def write(self, name: str, content: str | bytes) -> Path:
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    def read(self, name: str) -> str:
        return (self.folder / name).read_bytes().decode()

    def run(self, *arguments: str, stdin: str = "", prelude: str = "", **variables: str) -> Outcome:
        done = subprocess.run(
            [*command(prelude), *arguments],
            input=stdin.encode(),
            capture_output=True,
            cwd=self.folder,
            env=self.environment | variables,
            timeout=PATIENCE,
        )
        messages = done.stderr.decode(errors="replace")
        assert "Traceback" not in messages, messages
        return Outcome(done.returncode, done.stdout, messages)
