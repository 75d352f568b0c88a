"""The other processes of a command."""

import os
from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING, TypeVar

from dragoman_server.cli.collector import collect_rarely
from dragoman_server.cli.console import InputError

if TYPE_CHECKING:
    from concurrent.futures import Executor

Result = TypeVar("Result")

_CHARACTERS_FOR_A_PROCESS = 15_000
"""With less to do than this, a process costs more to start than it saves."""
_MOST_PROCESSES = 61
"""Windows can wait for no more."""
_KILLED = "a process was killed, perhaps for lack of memory; try --jobs 1"


class Processes:
    """Until there is enough work for several, it is done in this one."""

    def __init__(self, jobs: int | None) -> None:
        self._jobs = jobs
        self._pool: Executor | None = None

    def expect(self, characters: int, chunks: int) -> None:
        wanted = min(self._jobs or min(_cores(), characters // _CHARACTERS_FOR_A_PROCESS), chunks, _MOST_PROCESSES)
        if self._pool is None and wanted > 1:
            from concurrent.futures import ProcessPoolExecutor

            # A spawned Python would otherwise import modules from the working folder, which may be anyone's project.
            os.environ["PYTHONSAFEPATH"] = "1"
            self._pool = ProcessPoolExecutor(wanted, initializer=_prepare)

    def start(self, work: Callable[[], Result]) -> Callable[[], Result]:
        """Gives the function that waits for the result."""
        if self._pool is None:
            return work
        return partial(_unless_killed, _unless_killed(partial(self._pool.submit, work)).result)

    def stop(self) -> None:
        if self._pool:
            self._pool.shutdown(cancel_futures=True)


def _unless_killed(call: Callable[[], Result]) -> Result:
    from concurrent.futures import BrokenExecutor

    try:
        return call()
    except BrokenExecutor:
        raise InputError(_KILLED) from None


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _prepare() -> None:
    """A process that is spawned, not forked, starts with Python's defaults."""
    collect_rarely()
    _follow_parent()


def _follow_parent() -> None:
    import signal
    from multiprocessing import parent_process
    from threading import Thread

    def end_with_parent() -> None:
        if parent := parent_process():
            parent.join()
            os._exit(1)

    # Ctrl+C reaches every process, and each would print a traceback. The first one ends the others.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    Thread(target=end_with_parent, daemon=True).start()
