"""Reading and writing that survive editors, kills and other processes."""

import codecs
import os
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TypeVar

from dragoman_kb.project.errors import ProjectError

Value = TypeVar("Value")

_TEMPORARY = ".dragoman-{}.tmp"
_WAITS_FOR_SHARING = (0.01, 0.05, 0.1, 0.25, 0.5, 1.0)


@contextmanager
def failures_of(path: Path, action: str) -> Iterator[None]:
    """Turns the system's refusal into a ProjectError such as "cannot write: No space left on device"."""
    try:
        yield
    except OSError as error:
        raise ProjectError(path, None, f"cannot {action}: {error.strerror or error}") from error


def read_lines(path: Path) -> list[str]:
    return read_text(path).split("\n")


def read_text(path: Path) -> str:
    """A UTF-8 file, or the UTF-16 that Windows tools write, with `\\n` for each line end.

    Bytes that are not UTF-8 come back as lone surrogates, so that they spoil only their own line: see `is_unicode`.
    """
    with failures_of(path, "read"):
        data = _when_free(path.read_bytes)
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        try:
            text = data.decode("utf-16")
        except UnicodeDecodeError:
            raise ProjectError(path, None, "the file is damaged UTF-16; save it as UTF-8") from None
    else:
        text = data.decode("utf-8-sig", errors="surrogateescape")
    return text.replace("\r\n", "\n").replace("\r", "\n") if "\r" in text else text


def is_unicode(line: str) -> bool:
    """False for a line in another encoding. UTF-16 without a mark shows itself by its NULs."""
    try:
        return b"\0" not in line.encode()
    except UnicodeEncodeError:
        return False


def write_atomically(path: Path, data: bytes) -> None:
    """After a kill at any moment the file is whole, old or new. It keeps its permissions, and a link stays a link."""
    with failures_of(path, "write"):
        real = Path(os.path.realpath(path))
        if real.exists() and not os.access(real, os.W_OK):
            raise ProjectError(path, None, "cannot write: the file is read-only")
        real.parent.mkdir(parents=True, exist_ok=True)
        temporary = real.with_name(_TEMPORARY.format(os.urandom(6).hex()))
        try:
            with temporary.open("xb") as file:
                file.write(data)
                file.flush()
                os.fsync(file.fileno())
            with suppress(FileNotFoundError):
                temporary.chmod(real.stat().st_mode)
            _when_free(lambda: temporary.replace(real))
        finally:
            with suppress(OSError):
                temporary.unlink()
        _flush_folder(real.parent)


def remove_leftovers(folder: Path) -> None:
    """The temporary files of writers that were killed. Nobody may be writing in the folder."""
    with suppress(OSError):
        for path in folder.glob(_TEMPORARY.format("*")):
            path.unlink()


def _when_free(action: Callable[[], Value]) -> Value:
    """Windows cannot replace a file while someone reads it, or open one while it is replaced."""
    for seconds in _WAITS_FOR_SHARING:
        try:
            return action()
        except PermissionError:
            if sys.platform != "win32":
                raise
        time.sleep(seconds)
    return action()


def _flush_folder(folder: Path) -> None:
    """Makes a renaming survive a power cut, where the system can open a folder."""
    with suppress(OSError):
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)


def stamp(path: Path) -> tuple[str, int, int, int] | None:
    """Changes when the file does. The inode tells two replacements apart within one tick of the clock."""
    try:
        status = path.stat()
    except OSError:
        return None
    return path.name, status.st_mtime_ns, status.st_size, status.st_ino
