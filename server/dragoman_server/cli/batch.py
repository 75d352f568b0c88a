"""Takes the passages of many documents through the engine, in several processes where that pays."""

import gc
import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import BrokenExecutor, Executor
from contextlib import contextmanager
from dataclasses import replace
from functools import lru_cache, partial
from itertools import groupby
from typing import Generic, TypeVar

from dragoman_engine.prose import Passage
from dragoman_kb.errors import KnowledgeError
from dragoman_kb.project.errors import ProjectError
from dragoman_server.cli.console import Console, InputError
from dragoman_server.cli.inputs import Input, Source, read_source
from dragoman_server.configuration import Configuration
from dragoman_server.log import log_failure
from dragoman_server.workbench import Workbench

Result = TypeVar("Result")

_ROUND_BYTES = 500_000
"""So much text is held at once, however large the folder."""
_CHUNK_CHARACTERS = 1_500
_CHARACTERS_FOR_A_PROCESS = 15_000
"""With less to do than this, a process costs more to start than it saves."""
_MOST_PROCESSES = 16


def open_workbench(configuration: Configuration, translates: bool) -> tuple[Workbench, tuple[ProjectError, ...]]:
    """A loaded workbench, and the damaged lines of its store. Files under other overrides share its engine."""
    workbench, problems = _load_workbench(replace(configuration, overrides=()), translates)
    return workbench.under(configuration.overrides), problems


@lru_cache(maxsize=1)
def _load_workbench(configuration: Configuration, translates: bool) -> tuple[Workbench, tuple[ProjectError, ...]]:
    """A forked process finds it in the cache."""
    tables = configuration.project.store.term_tables() if configuration.project else ()
    workbench = Workbench(configuration, tables, Console().tell)
    problems = workbench.load_lessons() + (workbench.load_memory() if translates else ())
    for language in (workbench.source, *(configuration.settings.targets if translates else ())):
        workbench.knowledge.language(language)
    # The languages stay to the end. Out of the collector's sight, they also stay shared with forked processes.
    gc.freeze()
    return workbench, problems


class Batch(Generic[Result]):
    """`task` is sent to other processes, so it is a module's function or a partial of one."""

    def __init__(
        self, task: Callable[[Workbench, Passage], Result], console: Console, jobs: int | None, *, translates: bool
    ) -> None:
        self._task = task
        self._console = console
        self._jobs = jobs
        self._translates = translates
        self._pool: Executor | None = None

    def run(self, inputs: Sequence[Input], finish: Callable[[Source, list[Result]], None]) -> None:
        """Gives `finish` each document, in order, with a result for each block. One bad input stops no other."""
        total, done = sum(found.size + 1 for found in inputs), 0
        try:
            for group in _rounds(inputs):
                size = sum(found.size + 1 for found in group)
                with self._reporting(group[0]):
                    self._run_round(group, finish, done / total, size / total)
                done += size
        finally:
            if self._pool:
                self._pool.shutdown(cancel_futures=True)

    def _run_round(
        self, inputs: Sequence[Input], finish: Callable[[Source, list[Result]], None], done: float, share: float
    ) -> None:
        sources = []
        for found in inputs:
            with self._reporting(found):
                sources.append(read_source(found))
        passages = dict.fromkeys(block.passage for source in sources for block in source.document.blocks)
        results: dict[Passage, Result] = {}
        if chunks := list(_chunks(passages)):
            answers = self._map(inputs[0].configuration, chunks)
            for number, (chunk, answer) in enumerate(zip(chunks, answers, strict=True), 1):
                results.update(zip(chunk, answer, strict=True))
                self._console.progress(done + share * number / len(chunks))
        for source in sources:
            with self._reporting(source.input):
                finish(source, [results[block.passage] for block in source.document.blocks])

    def _map(self, configuration: Configuration, chunks: list[list[Passage]]) -> Iterator[list[Result]]:
        # Loading here first compiles a language once, and not once in each process.
        for problem in open_workbench(configuration, self._translates)[1]:
            self._console.fail(problem)
        work = partial(_run_chunk, self._task, configuration, self._translates)
        characters = sum(len(passage.prose.text) for chunk in chunks for passage in chunk)
        processes = min(self._jobs or min(_cores(), characters // _CHARACTERS_FOR_A_PROCESS), len(chunks))
        if processes < 2:
            return map(work, chunks)
        self._pool = self._pool or _start_pool(processes)
        return self._pool.map(work, chunks)

    @contextmanager
    def _reporting(self, found: Input) -> Iterator[None]:
        try:
            yield
        except (InputError, ProjectError, KnowledgeError) as error:
            self._console.fail(error)
        except BrokenPipeError:
            raise
        except BrokenExecutor:
            self._console.fail(InputError("a process was killed, perhaps for lack of memory; try --jobs 1"))
        except Exception as error:
            self._console.fail(InputError(log_failure(f"working on {found.name}", error)))


def _run_chunk(
    task: Callable[[Workbench, Passage], Result], configuration: Configuration, translates: bool, chunk: list[Passage]
) -> list[Result]:
    workbench, _ = open_workbench(configuration, translates)
    return [task(workbench, passage) for passage in chunk]


def _rounds(inputs: Iterable[Input]) -> Iterator[list[Input]]:
    for _, group in groupby(inputs, key=lambda found: found.configuration):
        yield from _filled(group, lambda found: found.size, _ROUND_BYTES)


def _chunks(passages: Iterable[Passage]) -> Iterator[list[Passage]]:
    return _filled(passages, lambda passage: len(passage.prose.text), _CHUNK_CHARACTERS)


def _filled(items: Iterable[Result], size_of: Callable[[Result], int], capacity: int) -> Iterator[list[Result]]:
    """Runs of items, each of which ends as it reaches the capacity."""
    run: list[Result] = []
    size = 0
    for item in items:
        run.append(item)
        size += size_of(item)
        if size >= capacity:
            yield run
            run, size = [], 0
    if run:
        yield run


def _cores() -> int:
    usable = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return min(usable, _MOST_PROCESSES)


def _start_pool(processes: int) -> Executor:
    import signal
    from concurrent.futures import ProcessPoolExecutor

    # Ctrl+C reaches every process, and each would print a traceback. The first one ends the others.
    return ProcessPoolExecutor(processes, initializer=signal.signal, initargs=(signal.SIGINT, signal.SIG_IGN))
