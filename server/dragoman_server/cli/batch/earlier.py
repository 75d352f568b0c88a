"""The results of earlier runs, so that a passage that has not changed is not analysed again."""

import os
from collections.abc import Hashable, Mapping
from contextlib import suppress
from functools import partial
from typing import Any

from dragoman_engine.prose import Passage
from dragoman_kb.cache.folder import Shelf, key_of
from dragoman_kb.cache.objects import pack_objects, unpack_objects
from dragoman_kb.project.root import Project
from dragoman_server.cli.batch.workbenches import Task
from dragoman_server.cli.inputs import Input
from dragoman_server.version import installation_key

_SHELF = Shelf("results", versions=2, most_bytes=300_000_000)


class EarlierResults:
    """One file for each document, task and settings. Its key covers the project's store and all of Dragoman.

    Standard input is never kept.
    """

    def __init__(self, task: Task[Any], *, translates: bool) -> None:
        function, arguments = (task.func, task.args) if isinstance(task, partial) else (task, ())
        self._task = f"{function.__module__}.{function.__qualname__}{arguments!r}"
        self._translates = translates
        self._states: dict[Project | None, tuple[Hashable, str]] = {}
        self._has_written = False

    def recall(self, found: Input) -> dict[str, Any]:
        """By `digest`. Call it before the project's store is loaded."""
        place = self._place(found)
        data = _SHELF.read(*place) if place else None
        return unpack_objects(data) if data else {}

    def keep(self, found: Input, results: Mapping[str, object]) -> None:
        """Without the cache the next run is only slower."""
        if place := self._place(found):
            with suppress(OSError):
                _SHELF.write(*place, pack_objects(dict(results)))
                self._has_written = True

    def tidy(self) -> None:
        if self._has_written:
            _SHELF.tidy()

    def _place(self, found: Input) -> tuple[str, str] | None:
        """None once another process has changed the store, since nobody knows which state a result comes from."""
        if found.path is None:
            return None
        project = found.configuration.project
        stamp = project.store.knowledge_stamp() if project else None
        if project not in self._states:
            store_key = project.store.knowledge_key(with_memory=self._translates) if project else ""
            self._states[project] = stamp, key_of((installation_key(), store_key))
        first_stamp, key = self._states[project]
        name = key_of((os.path.realpath(found.path), self._task, repr(found.configuration)))
        return (name, key) if stamp == first_stamp else None


def digest(passage: Passage) -> str:
    return key_of([repr(passage)])
