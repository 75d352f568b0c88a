"""`dragoman kb check`."""

from argparse import Namespace
from collections.abc import Iterator, Sequence
from pathlib import Path

from dragoman_engine.learning.audit import DUPLICATE, Fault, lesson_faults, replay_approved, term_faults
from dragoman_kb.errors import KnowledgeError
from dragoman_kb.lessons.lesson import Lesson
from dragoman_kb.lexicon.tables import Row
from dragoman_kb.project.disk import read_lines, write_atomically
from dragoman_kb.project.languages import LANGUAGES
from dragoman_kb.project.lessons_file import LESSONS
from dragoman_kb.project.store import Store
from dragoman_server.cli.console import FOUND_PROBLEMS, Console, printable
from dragoman_server.cli.teaching import working_configuration, working_project
from dragoman_server.teaching.units import passage_of
from dragoman_server.terminology import stored_rows
from dragoman_server.workbench import Workbench


def run(arguments: Namespace, console: Console) -> None:
    configuration, store = working_configuration(arguments), working_project().store
    damage: list[Exception] = [*store.read_pending()[1], *store.read_dictionary()[1]]
    try:
        workbench = Workbench(configuration, store.term_tables(), console.tell)
        rows = stored_rows(store.term_tables())
        for code in (code for code in LANGUAGES if any(row.cells.get(code) for row in rows)):
            workbench.knowledge.language(code)
    except KnowledgeError as error:
        damage.append(error)
        workbench, rows = Workbench(configuration, (), console.tell), []
    damage += (*workbench.load_lessons(), *workbench.load_memory())
    faults = [*lesson_faults(workbench.knowledge), *term_faults(rows, workbench.source)]
    faults += _replay(workbench, arguments.replay, console)
    duplicates = [fault for fault in faults if fault.kind == DUPLICATE]
    if arguments.merge and duplicates:
        _remove(store, [fault.at for fault in duplicates])
        console.tell(f"duplicates merged: {len(duplicates)}")
        faults = [fault for fault in faults if fault.kind != DUPLICATE]
    for line in (*map(str, damage), *_described(faults, store)):
        console.show(f"{printable(line)}\n")
    if damage or faults:
        console.status = FOUND_PROBLEMS
    advice = "; `dragoman kb check --merge` merges the duplicates" * (bool(duplicates) and not arguments.merge)
    console.tell(f"problems: {len(damage) + len(faults) or 'none'}{advice}")


def _replay(workbench: Workbench, most: int, console: Console) -> Iterator[Fault]:
    memory = workbench.knowledge.memory
    for codes in (codes for codes in memory.language_pairs if most > 0 and set(codes) <= set(LANGUAGES)):
        sources = memory.sources(*codes)
        sample = [memory.lookup(*codes, source)[0] for source in sources[:: max(1, -(-len(sources) // most))]]
        approved = [(passage_of(entry.source, entry.context), entry.target) for entry in sample]
        exact, faults = replay_approved(workbench.engine, approved, *codes)
        console.tell(
            f"{'-'.join(codes)}: replayed {len(sample)} of {len(sources)}; the rules alone give {exact} exactly"
        )
        yield from faults


def _described(faults: Sequence[Fault], store: Store) -> Iterator[str]:
    lines = LESSONS.line_numbers(store.lessons_path) if any(isinstance(f.at, Lesson) for f in faults) else {}
    for fault in faults:
        if isinstance(at := fault.at, Lesson):
            message = fault.message.removeprefix(f"lesson {at.id}: ")
            yield f"{store.lessons_path}:{lines.get(at.key, 1)}: {fault.kind}: {at.id} ({at.summary}): {message}"
        else:
            yield f"{at.file}:{at.line}: {fault.kind}: {fault.message}"


def _remove(store: Store, duplicates: Sequence[Lesson | Row]) -> None:
    if ids := {lesson.id for lesson in duplicates if isinstance(lesson, Lesson)}:
        store.change_lessons((), ids)
    rows = [row for row in duplicates if isinstance(row, Row)]
    for file in {row.file for row in rows}:
        with store.changing(Path(file).relative_to(store.folder).as_posix()) as path:
            # Another process may have moved or changed a row since it was checked.
            numbers = {now.line for now in stored_rows([path]) if any(now.cells == row.cells for row in rows)}
            kept = (line for number, line in enumerate(read_lines(path), 1) if number not in numbers)
            write_atomically(path, "\n".join(kept).encode())
