"""Tells the editor that long work is under way."""

from collections.abc import Callable
from contextlib import AbstractContextManager, ExitStack

from dragoman_server.lsp.worker import Job, Urgency

Progress = AbstractContextManager[Callable[[str], None]]
"""Shown from entry to exit. It gives a function that says how far the work is."""

_STEPS_BETWEEN_REPORTS = 25


def reported(job: Job[None], progress: Progress) -> Job[None]:
    """The same job, whose background steps are paragraphs. Short work, and work between two keys, is not shown."""
    with ExitStack() as shown:
        steps, report = 0, None
        for urgency in job:
            steps += urgency is Urgency.BACKGROUND
            if urgency is Urgency.BACKGROUND and steps % _STEPS_BETWEEN_REPORTS == 0:
                report = report or shown.enter_context(progress)
                report(f"{steps} paragraphs")
            yield urgency
