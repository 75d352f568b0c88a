"""A lock between processes. The system holds it, so a killed holder leaves none behind."""

import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from dragoman_kb.project.disk import failures_of
from dragoman_kb.project.errors import ProjectError

_PATIENCE_SECONDS = 30
_RETRY_SECONDS = 0.02

if sys.platform == "win32":
    import msvcrt

    def _take(descriptor: int) -> None:
        msvcrt.locking(descriptor, msvcrt.LK_NBLCK, 1)

    def _release(descriptor: int) -> None:
        msvcrt.locking(descriptor, msvcrt.LK_UNLCK, 1)

else:
    import fcntl

    def _take(descriptor: int) -> None:
        fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)

    def _release(descriptor: int) -> None:
        fcntl.flock(descriptor, fcntl.LOCK_UN)


@contextmanager
def locked(path: Path, patience: float = _PATIENCE_SECONDS) -> Iterator[None]:
    with failures_of(path.parent, "write"):
        path.parent.mkdir(parents=True, exist_ok=True)
        file = path.open("ab")
    with file:
        deadline = time.monotonic() + patience
        with failures_of(path, "lock"):
            while not _try_to_take(file.fileno()):
                if time.monotonic() >= deadline:
                    raise ProjectError(path, None, "another process keeps the store locked; try again when it ends")
                time.sleep(_RETRY_SECONDS)
        try:
            yield
        finally:
            # Closing frees it too, but on Windows only after a while.
            with suppress(OSError):
                _release(file.fileno())


def _try_to_take(descriptor: int) -> bool:
    try:
        _take(descriptor)
    except (BlockingIOError, PermissionError):
        return False
    return True
