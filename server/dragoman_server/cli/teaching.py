"""What the commands that store corrections have in common."""

from argparse import Namespace
from pathlib import Path

from dragoman_kb.project.root import Project
from dragoman_server.cli.batch import open_workbench
from dragoman_server.cli.console import Console
from dragoman_server.cli.inputs import configure
from dragoman_server.cli.pair_files import read_units
from dragoman_server.teaching.library import Library
from dragoman_server.teaching.teacher import Teacher
from dragoman_server.teaching.units import Submission, submission_of


def open_teacher(arguments: Namespace, console: Console, *, with_memory: bool) -> Teacher:
    """For the project of the working folder."""
    configuration = configure(Path(), arguments)
    workbench, problems = open_workbench(configuration, with_memory)
    for problem in problems:
        console.fail(problem)
    return Teacher(workbench, configuration.project or Project(Path.cwd()), arguments.target, console.tell)


def read_submissions(name: str, teacher: Teacher, console: Console) -> list[Submission]:
    units = read_units(name, *teacher.codes)
    finished = [unit for unit in units if unit.finished and unit.target.strip()]
    if len(finished) < len(units):
        console.tell(f"{name}: passed over as untranslated, unfinished or unchanged: {len(units) - len(finished)}")
    library = Library(teacher.workbench.configuration)
    return [submission_of(unit, teacher.workbench, library) for unit in finished]
