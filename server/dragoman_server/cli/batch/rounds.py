"""Reads documents, hands out their new passages, and gathers the results in order."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import partial
from typing import Generic, TypeVar

from dragoman_engine.prose import Passage
from dragoman_server.cli.batch.earlier import EarlierResults, digest
from dragoman_server.cli.batch.processes import Processes
from dragoman_server.cli.batch.workbenches import Result, Task, open_workbench, run_task
from dragoman_server.cli.console import EXPECTED_ERRORS, Console, InputError
from dragoman_server.cli.inputs import Input, Source, read_source
from dragoman_server.configuration import Configuration
from dragoman_server.log import log_failure

Item = TypeVar("Item")

_ROUND_BYTES = 500_000
"""Two rounds are held at once, however large the folder."""
_CHUNK_CHARACTERS = 1_500


@dataclass(frozen=True, slots=True)
class _Document(Generic[Result]):
    source: Source
    digests: Sequence[str]
    """One for each block."""
    earlier: dict[str, Result]


@dataclass(frozen=True, slots=True)
class _Work(Generic[Result]):
    """What one round has to do under one configuration."""

    first: Input
    new: dict[str, Passage] = field(default_factory=dict)
    chunks: list[tuple[list[str], Callable[[], list[tuple[Result, bool]]]]] = field(default_factory=list)
    results: dict[str, Result] = field(default_factory=dict)
    unsound: set[str] = field(default_factory=set)


@dataclass(frozen=True, slots=True)
class _Round(Generic[Result]):
    size: int
    documents: list[_Document[Result]] = field(default_factory=list)
    work: dict[Configuration, _Work[Result]] = field(default_factory=dict)


class Batch(Generic[Result]):
    """`task` is sent to other processes, so it is a module's function or a partial of one."""

    def __init__(self, task: Task[Result], console: Console, jobs: int | None, *, translates: bool) -> None:
        self._task, self._console, self._translates = task, console, translates
        self._processes = Processes(jobs)
        self._earlier = EarlierResults(task, translates=translates)
        self._total = self._unread = 0
        self._done = 0.0

    def run(self, inputs: Sequence[Input], finish: Callable[[Source, list[Result]], None]) -> None:
        """Gives `finish` each document, in order, with a result for each block. One bad input stops no other."""
        self._total = self._unread = sum(map(_size, inputs))
        started: deque[_Round[Result]] = deque()
        try:
            for group in _filled(inputs, _size, _ROUND_BYTES):
                # The processes go on with this round while the one before it is written.
                started.append(self._start(self._read(group)))
                if len(started) > 1:
                    self._finish(started.popleft(), finish)
            for last in started:
                self._finish(last, finish)
        finally:
            self._processes.stop()
            self._earlier.tidy()

    def _read(self, inputs: Sequence[Input]) -> _Round[Result]:
        round_: _Round[Result] = _Round(sum(map(_size, inputs)))
        self._unread -= round_.size
        for found in inputs:
            with self._reporting(found):
                source, earlier = read_source(found), self._earlier.recall(found)
                passages = [block.passage for block in source.document.blocks]
                document = _Document(source, list(map(digest, passages)), earlier)
                work = round_.work.setdefault(found.configuration, _Work(found))
                work.new.update(pair for pair in zip(document.digests, passages, strict=True) if pair[0] not in earlier)
                round_.documents.append(document)
        return round_

    def _start(self, round_: _Round[Result]) -> _Round[Result]:
        passages = [passage for work in round_.work.values() for passage in work.new.values()]
        # What is still unread is taken to be as new as this round.
        scale = 1 + self._unread // round_.size
        characters = sum(len(passage.prose.text) for passage in passages)
        self._processes.expect(scale * characters, scale * (len(round_.work) + characters // _CHUNK_CHARACTERS))
        for configuration in list(round_.work):
            work = round_.work.pop(configuration)
            with self._reporting(work.first):
                self._hand_out(work)
                round_.work[configuration] = work
        return round_

    def _hand_out(self, work: _Work[Result]) -> None:
        """Loading here compiles a language once for all processes, and tells of damage even where nothing is new."""
        configuration = work.first.configuration
        for problem in open_workbench(configuration, self._translates)[1]:
            self._console.fail(problem)
        for chunk in _filled(work.new, lambda key: len(work.new[key].prose.text), _CHUNK_CHARACTERS):
            job = partial(run_task, self._task, configuration, self._translates, [work.new[key] for key in chunk])
            work.chunks.append((chunk, self._processes.start(job)))

    def _finish(self, round_: _Round[Result], finish: Callable[[Source, list[Result]], None]) -> None:
        count, complete = sum(len(work.chunks) for work in round_.work.values()), {}
        self._done += 0 if count else round_.size
        for configuration, work in round_.work.items():
            with self._reporting(work.first):
                self._gather(work, round_.size / max(1, count))
                complete[configuration] = work
        for document in round_.documents:
            found = document.source.input
            if found.configuration in complete:
                with self._reporting(found):
                    finish(document.source, self._results(document, complete[found.configuration]))

    def _gather(self, work: _Work[Result], share: float) -> None:
        for keys, answers in work.chunks:
            for key, (result, is_sound) in zip(keys, answers(), strict=True):
                work.results[key] = result
                if not is_sound:
                    work.unsound.add(key)
            self._done += share
            self._console.progress(self._done / self._total)

    def _results(self, document: _Document[Result], work: _Work[Result]) -> list[Result]:
        earlier = document.earlier
        results = {key: earlier[key] if key in earlier else work.results[key] for key in document.digests}
        if results.keys() != earlier.keys():
            self._earlier.keep(document.source.input, {key: results[key] for key in results.keys() - work.unsound})
        return [results[key] for key in document.digests]

    @contextmanager
    def _reporting(self, found: Input) -> Iterator[None]:
        try:
            yield
        except EXPECTED_ERRORS as error:
            self._console.fail(error)
        except BrokenPipeError:
            raise
        except Exception as error:
            self._console.fail(InputError(log_failure(f"working on {found.name}", error)))


def _size(found: Input) -> int:
    return found.size + 1


def _filled(items: Iterable[Item], size_of: Callable[[Item], int], capacity: int) -> Iterator[list[Item]]:
    """Runs of items, each of which ends as it reaches the capacity."""
    run: list[Item] = []
    size = 0
    for item in items:
        run.append(item)
        size += size_of(item)
        if size >= capacity:
            yield run
            run, size = [], 0
    if run:
        yield run
