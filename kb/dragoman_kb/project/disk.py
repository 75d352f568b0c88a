"""Reading and writing that survive editors, kills and other processes."""

import codecs
import os
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from dragoman_kb.project.errors import ProjectError

LOCK_PATIENCE_SECONDS = 30
_LOCK_RETRY_SECONDS = 0.02

if sys.platform == "win32":
    import msvcrt

    def _take_lock(descriptor: int) -> None:
        msvcrt.locking(descriptor, msvcrt.LK_NBLCK, 1)

else:
    import fcntl

    def _take_lock(descriptor: int) -> None:
        fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)


@contextmanager
def failures_of(path: Path, action: str) -> Iterator[None]:
    """Turns the system's refusal into a ProjectError such as "cannot write: No space left on device"."""
    try:
        yield
    except OSError as error:
        raise ProjectError(path, None, f"cannot {action}: {error.strerror or error}") from error


def read_lines(path: Path) -> list[str]:
    """The lines of a UTF-8 file, or of the UTF-16 that Windows tools write.

    Bytes that are not UTF-8 come back as lone surrogates, so that they spoil only their own line: see `is_unicode`.
    """
    with failures_of(path, "read"):
        data = path.read_bytes()
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        try:
            text = data.decode("utf-16")
        except UnicodeDecodeError:
            raise ProjectError(path, None, "the file is damaged UTF-16; save it as UTF-8") from None
    else:
        text = data.decode("utf-8-sig", errors="surrogateescape")
    return text.replace("\r\n", "\n").replace("\r", "\n").split("\n")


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
        temporary = real.with_name(f".dragoman-{os.urandom(6).hex()}.tmp")
        try:
            with temporary.open("xb") as file:
                file.write(data)
                file.flush()
                os.fsync(file.fileno())
            with suppress(FileNotFoundError):
                temporary.chmod(real.stat().st_mode)
            temporary.replace(real)
        finally:
            temporary.unlink(missing_ok=True)


@contextmanager
def locked(path: Path, patience: float = LOCK_PATIENCE_SECONDS) -> Iterator[None]:
    """Excludes other processes. The system holds the lock, so a killed holder leaves none behind."""
    with failures_of(path, "lock"):
        path.parent.mkdir(parents=True, exist_ok=True)
        file = path.open("ab")
    with file:
        deadline = time.monotonic() + patience
        with failures_of(path, "lock"):
            while not _try_lock(file.fileno()):
                if time.monotonic() >= deadline:
                    raise ProjectError(path, None, "another process keeps the store locked; try again when it ends")
                time.sleep(_LOCK_RETRY_SECONDS)
        yield


def _try_lock(descriptor: int) -> bool:
    try:
        _take_lock(descriptor)
    except (BlockingIOError, PermissionError):
        return False
    return True


def stamp(path: Path) -> tuple[str, int, int, int] | None:
    """Changes when the file does. The inode tells two replacements apart within one tick of the clock."""
    try:
        status = path.stat()
    except OSError:
        return None
    return path.name, status.st_mtime_ns, status.st_size, status.st_ino
