"""`dragoman kb list`."""

import json
from argparse import Namespace
from collections.abc import Iterator, Sequence
from dataclasses import asdict
from itertools import groupby

from dragoman_kb.lessons.lesson import Lesson
from dragoman_kb.project.pending import Pending
from dragoman_server.cli.console import Console, printable
from dragoman_server.cli.teaching import working_project
from dragoman_server.teaching.teacher import lesson_json


def run(arguments: Namespace, console: Console) -> None:
    store = working_project().store
    if arguments.pending:
        pending, problems = store.read_pending()
        waiting = sorted(pending, key=lambda entry: entry.error_class)
        objects, lines = [asdict(entry) for entry in waiting], _pending_lines(waiting)
    else:
        lessons, problems = store.read_lessons()
        objects, lines = [lesson_json(lesson) for lesson in lessons], _lesson_lines(lessons)
    for problem in problems:
        console.fail(problem)
    if arguments.format == "json":
        console.write(f"{json.dumps(objects, ensure_ascii=False, indent=2)}\n".encode())
    elif objects:
        console.show("".join(f"{printable(line)}\n" for line in lines))
    else:
        console.tell("nothing is pending" if arguments.pending else "there are no lessons")


def _lesson_lines(lessons: Sequence[Lesson]) -> Iterator[str]:
    for lesson in lessons:
        summary = lesson.summary or f"{lesson.subject}: {lesson.data}"
        yield f"{lesson.id}  {lesson.source_language}-{lesson.target_language or '*'}  {lesson.kind.value}: {summary}"
        yield from (f"    {text}" for text in (lesson.source, lesson.target) if text)


def _pending_lines(entries: Sequence[Pending]) -> Iterator[str]:
    for error_class, group in groupby(entries, key=lambda entry: entry.error_class):
        own = list(group)
        yield f"{error_class} ({len(own)})"
        for entry in own:
            yield f"  {entry.source_language}: {entry.source}{f'  ({entry.document})' * bool(entry.document)}"
            yield from [f"  {entry.target_language}: {entry.target}"] * bool(entry.target)
