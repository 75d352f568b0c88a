"""The one thread that runs the engine, which is not thread-safe and must not hold up the event loop."""

import threading
import time
from collections import deque
from collections.abc import Generator
from concurrent.futures import Future, InvalidStateError
from contextlib import suppress
from enum import Enum
from typing import Any, TypeVar

Result = TypeVar("Result")

_QUIET_SECONDS = 0.25
"""A step cannot be interrupted, so background work starts only once the writer has paused for so long."""


class Urgency(Enum):
    AWAITED = "awaited"
    """The writer has asked, or is looking at the place."""
    BACKGROUND = "background"


Job = Generator[Urgency, None, Result]
"""Work in small steps. It yields before each further step, to say how urgent that step is."""


class Worker:
    """Jobs of equal urgency take turns, so that none waits for the end of another."""

    def __init__(self) -> None:
        self._queues: dict[Urgency, deque[tuple[Job[Any], Future[Any]]]] = {urgency: deque() for urgency in Urgency}
        self._arrival = threading.Condition()
        threading.Thread(target=self._run, name="engine", daemon=True).start()

    def submit(self, job: Job[Result], urgency: Urgency = Urgency.AWAITED) -> Future[Result]:
        """Cancelling the future drops the job before its next step."""
        future: Future[Result] = Future()
        self._enqueue(urgency, job, future)
        return future

    def _enqueue(self, urgency: Urgency, job: Job[Result], future: Future[Result]) -> None:
        with self._arrival:
            self._queues[urgency].append((job, future))
            self._arrival.notify()

    def _run(self) -> None:
        quiet_at = 0.0
        while True:
            urgency, job, future = self._take(quiet_at)
            if future.cancelled():
                job.close()
            else:
                # The job may be cancelled during its last step.
                with suppress(InvalidStateError):
                    self._step(job, future)
            if urgency is Urgency.AWAITED:
                quiet_at = time.monotonic() + _QUIET_SECONDS

    def _take(self, quiet_at: float) -> tuple[Urgency, Job[Any], Future[Any]]:
        awaited, background = self._queues[Urgency.AWAITED], self._queues[Urgency.BACKGROUND]
        with self._arrival:
            while not awaited:
                delay = quiet_at - time.monotonic()
                if background and delay <= 0:
                    return Urgency.BACKGROUND, *background.popleft()
                self._arrival.wait(delay if background else None)
            return Urgency.AWAITED, *awaited.popleft()

    def _step(self, job: Job[Result], future: Future[Result]) -> None:
        try:
            self._enqueue(next(job), job, future)
        except StopIteration as end:
            future.set_result(end.value)
        except Exception as error:
            future.set_exception(error)
