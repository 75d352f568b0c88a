"""`dragoman review`."""

from argparse import Namespace
from dataclasses import replace
from functools import partial
from pathlib import Path

from dragoman_engine.prose import Passage
from dragoman_kb.exchange.po import Entry
from dragoman_kb.project.root import Project
from dragoman_server.cli.batch import Batch, open_workbench
from dragoman_server.cli.console import Console, InputError
from dragoman_server.cli.inputs import Input, Source, find_inputs
from dragoman_server.lines import Lines
from dragoman_server.teaching.library import name_in
from dragoman_server.teaching.review import Review, entry_of
from dragoman_server.teaching.teacher import Teacher
from dragoman_server.workbench import Workbench


def run(arguments: Namespace, console: Console) -> None:
    by_project: dict[Project | None, list[Input]] = {}
    for found in find_inputs(arguments, console):
        by_project.setdefault(found.configuration.project, []).append(found)
    if arguments.out and len(by_project) > 1:
        raise InputError("the documents belong to several projects; with --out, review one project at a time")
    for project, inputs in by_project.items():
        _review(project or Project(Path.cwd()), inputs, arguments, console)


def _review(project: Project, inputs: list[Input], arguments: Namespace, console: Console) -> None:
    fresh: list[Entry] = []
    documents = set()

    def finish(source: Source, results: list[list[tuple[int, Entry]]]) -> None:
        name, lines = name_in(project.folder, source.input.path), Lines(source.document.text)
        documents.add(name)
        for block, entries in zip(source.document.blocks, results, strict=True):
            for start, entry in entries:
                line = lines.locate(block.source_range(start, start + 1)[0])[0] + 1
                fresh.append(replace(entry, references=((name, line),) * bool(name)))

    Batch(partial(_entries, arguments.target), console, arguments.jobs, translates=True).run(inputs, finish)
    if not documents:
        return
    workbench, _ = open_workbench(replace(inputs[0].configuration, overrides=()), True)
    teacher = Teacher(workbench, project, arguments.target, console.tell)
    review = Review(teacher, Path(arguments.out) if arguments.out else None)
    entries = review.entries(review.refresh(fresh, documents))
    console.show(f"{review.path}\n")
    to_review, unlearned = sum(entry.fuzzy for entry in entries), sum(map(review.is_unlearned, entries))
    console.tell(f"entries: {len(entries)}; to review: {to_review}; edits kept for `dragoman learn`: {unlearned}")


def _entries(target: str, workbench: Workbench, passage: Passage) -> list[tuple[int, Entry]]:
    return [(found.start, entry_of(workbench, passage, found)) for found in workbench.translate(passage, target)]
