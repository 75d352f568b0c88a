"""`dragoman translate`."""

import json
from argparse import Namespace
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from os.path import realpath
from pathlib import Path

from dragoman_engine.documents import write_document
from dragoman_engine.prose import Passage, Prose
from dragoman_engine.results import Grade
from dragoman_kb.project.confinement import confined
from dragoman_kb.project.disk import write_atomically
from dragoman_server.cli.batch import Batch
from dragoman_server.cli.console import Console, InputError
from dragoman_server.cli.inputs import Input, Source, find_inputs, is_folder
from dragoman_server.cli.reports.jsonl import Record, line_objects, records, sentence_objects
from dragoman_server.cli.streams import STANDARD_STREAM, path_of
from dragoman_server.teaching.library import name_in
from dragoman_server.teaching.queue import Rough, queue_rough, rough_sentences
from dragoman_server.workbench import Workbench

_DECLARE_THEIR_ENCODING = ("html", "dita", "docbook", "xml")


@dataclass(frozen=True, slots=True)
class _Translated:
    prose: Prose
    grades: tuple[Grade, ...]
    rough: tuple[Rough, ...]


def run(arguments: Namespace, console: Console) -> None:
    if arguments.alternatives and arguments.format == "text":
        raise InputError("a document has no room for --alternatives; use --format jsonl")
    out = path_of(arguments.out)
    if arguments.alternatives or arguments.format == "jsonl":
        _write_records(arguments, console, out)
    else:
        _write_documents(arguments, console, out)


def _write_documents(arguments: Namespace, console: Console, out: Path | None) -> None:
    is_tree = len(arguments.paths) > 1 or is_folder(arguments.paths[0])
    if is_tree and out is None:
        raise InputError("a folder or several files need --out FOLDER")
    is_tree = is_tree or (out is not None and (is_folder(arguments.out) or arguments.out.endswith(("/", "\\"))))
    if is_tree and STANDARD_STREAM in arguments.paths:
        raise InputError("standard input has no name to take in a folder; translate it alone, to a file")
    inputs = find_inputs(arguments, console, leave_out=out)
    destinations = {found: out / found.relative if is_tree else out for found in inputs} if out else {}
    _refuse_overwriting(inputs, list(destinations.values()))
    written: list[Counter[Grade]] = []

    def finish(source: Source, results: list[_Translated]) -> None:
        text = write_document(source.document, [result.prose for result in results])
        data = source.decoded.encode(text) if source.input.markup in _DECLARE_THEIR_ENCODING else text.encode()
        if out:
            destination = destinations[source.input]
            write_atomically(confined(destination, out, str(out)) if is_tree else destination, data)
            written.append(Counter(grade for result in results for grade in result.grades))
        else:
            console.write(data)
        project, settings = source.input.configuration.project, source.input.configuration.settings
        if project and settings.learning == "later" and source.input.path:
            rough = (sentence for result in results for sentence in result.rough)
            name = name_in(project.folder, source.input.path)
            queue_rough(project.store, (settings.source, arguments.target), name, rough)

    Batch(partial(_translate, arguments.target), console, arguments.jobs, translates=True).run(inputs, finish)
    if written:
        counts = sum(written, Counter[Grade]())
        grades = ", ".join(f"{counts[grade]} {grade.value}" for grade in Grade if counts[grade])
        console.tell(f"wrote {len(written)} of {len(inputs)} to {out}; sentences: {grades or 'none'}")


def _translate(target: str, workbench: Workbench, passage: Passage) -> _Translated:
    sentences = workbench.translate(passage, target)
    grades = tuple(sentence.grade for sentence in sentences)
    return _Translated(workbench.engine.join(sentences, target), grades, tuple(rough_sentences(passage, sentences)))


def _write_records(arguments: Namespace, console: Console, out: Path | None) -> None:
    by_line = arguments.markup == "lines"
    inputs = find_inputs(arguments, console)
    _refuse_overwriting(inputs, [out] if out else [])
    pieces: list[bytes] = []

    def finish(source: Source, results: list[tuple[Record, ...]]) -> None:
        objects = (line_objects if by_line else sentence_objects)(source, results)
        data = "".join(json.dumps(item, ensure_ascii=False) + "\n" for item in objects)
        (pieces.append if out else console.write)(data.encode(errors="backslashreplace"))

    task = partial(records, arguments.target, arguments.alternatives, by_line)
    Batch(task, console, arguments.jobs, translates=True).run(inputs, finish)
    if out and pieces:
        write_atomically(out, b"".join(pieces))


def _refuse_overwriting(inputs: Sequence[Input], destinations: Sequence[Path]) -> None:
    sources = {realpath(found.path) for found in inputs if found.path}
    for path, count in Counter(destinations).items():
        if realpath(path) in sources:
            raise InputError(f"{path}: the translation would overwrite a source; choose another --out")
        if count > 1:
            raise InputError(f"{path}: {count} sources have this name; translate the folder that holds them all")
