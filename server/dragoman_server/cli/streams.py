"""A file that the command line names, where `-` is standard input or output."""

import sys
from pathlib import Path

from dragoman_kb.project.disk import write_atomically
from dragoman_server.cli.console import Console, InputError

STANDARD_STREAM = "-"


def path_of(name: str | None) -> Path | None:
    return Path(name) if name is not None and name != STANDARD_STREAM else None


def read_bytes(path: Path | None, most: int = -1) -> bytes:
    try:
        with path.open("rb") if path else sys.stdin.buffer as file:
            return file.read(most)
    except OSError as error:
        raise unreadable(path, error) from error


def unreadable(path: Path | None, error: OSError) -> InputError:
    return InputError(f"{path or STANDARD_STREAM}: cannot read: {error.strerror}")


def deliver(path: Path | None, data: bytes, summary: str, console: Console) -> None:
    if path:
        write_atomically(path, data)
        console.tell(f"wrote {path}; {summary}")
    else:
        console.write(data)
