"""The one loaded workbench of a command's process."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import TypeVar

from dragoman_engine.prose import Passage
from dragoman_kb.project.errors import ProjectError
from dragoman_server.cli.collector import lasting
from dragoman_server.cli.console import Console
from dragoman_server.configuration import Configuration
from dragoman_server.workbench import Workbench

Result = TypeVar("Result")
Task = Callable[[Workbench, Passage], Result]


@dataclass(frozen=True, slots=True)
class _Loaded:
    workbench: Workbench
    problems: tuple[ProjectError, ...]
    console: Console


def open_workbench(configuration: Configuration, translates: bool) -> tuple[Workbench, tuple[ProjectError, ...]]:
    """A loaded workbench, and the damaged lines of its store. Files under other overrides share its engine."""
    loaded = _load(replace(configuration, overrides=()), translates)
    return loaded.workbench.under(configuration.overrides), loaded.problems


def run_task(
    task: Task[Result], configuration: Configuration, translates: bool, passages: Sequence[Passage]
) -> list[tuple[Result, bool]]:
    """Each result, and whether it is sound: one that came with the message of an internal error is not."""
    loaded = _load(replace(configuration, overrides=()), translates)
    workbench, answers = loaded.workbench.under(configuration.overrides), []
    for passage in passages:
        told = loaded.console.told
        answers.append((task(workbench, passage), loaded.console.told == told))
    return answers


@lru_cache(maxsize=1)
def _load(configuration: Configuration, translates: bool) -> _Loaded:
    """A forked process finds it in the cache."""
    console, tables = Console(), configuration.project.store.term_tables() if configuration.project else ()
    with lasting():
        workbench = Workbench(configuration, tables, console.tell)
        problems = workbench.load_lessons() + (workbench.load_memory() if translates else ())
        for language in (workbench.source, *(configuration.settings.targets if translates else ())):
            workbench.knowledge.language(language)
    return _Loaded(workbench, problems, console)
