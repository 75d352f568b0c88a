"""What the commands that store corrections have in common."""

from argparse import Namespace
from pathlib import Path

from dragoman_engine.documents import Block
from dragoman_engine.learning.alignment import align_documents
from dragoman_kb.exchange.unit import Unit
from dragoman_kb.project.root import Project, find_project
from dragoman_server.cli.batch import open_workbench
from dragoman_server.cli.console import Console, InputError
from dragoman_server.cli.inputs import configure, find_inputs, is_folder, read_source
from dragoman_server.cli.pair_files import read_units
from dragoman_server.configuration import Configuration
from dragoman_server.teaching.library import name_in
from dragoman_server.teaching.teacher import Teacher
from dragoman_server.teaching.units import Submission, submissions_of


def working_project() -> Project:
    """That of the working folder, or the one that would be made there."""
    return find_project(Path()) or Project(Path.cwd())


def working_configuration(arguments: Namespace) -> Configuration:
    configuration = configure(Path(), arguments)
    if "target" in arguments and configuration.settings.targets[0] == configuration.settings.source:
        raise InputError("name the target language with --to")
    return configuration


def open_teacher(arguments: Namespace, console: Console, *, with_memory: bool) -> Teacher:
    configuration = working_configuration(arguments)
    workbench, problems = open_workbench(configuration, with_memory)
    for problem in problems:
        console.fail(problem)
    return Teacher(workbench, working_project(), configuration.settings.targets[0], console.tell)


def read_submissions(arguments: Namespace, teacher: Teacher, console: Console) -> list[Submission]:
    if arguments.beside:
        return _aligned(arguments.beside, arguments.file, teacher, console)
    return submissions_of(finished_units(arguments.file, teacher, console), teacher.workbench)


def finished_units(name: str, teacher: Teacher, console: Console) -> list[Unit]:
    units = read_units(name, *teacher.codes)
    finished = [unit for unit in units if unit.finished and unit.target.strip()]
    if len(finished) < len(units):
        console.tell(f"{name}: passed over as untranslated, unfinished or unchanged: {len(units) - len(finished)}")
    return finished


def _aligned(original: str, translation: str, teacher: Teacher, console: Console) -> list[Submission]:
    blocks = _blocks(original, teacher.workbench.source, console), _blocks(translation, teacher.target, console)
    originals, translations = ([block.passage for block in own] for own in blocks)
    corrections, unpaired = align_documents(teacher.workbench.engine, originals, translations, *teacher.codes)
    if unpaired:
        console.tell(f"{original}: blocks with no clear partner in {translation}: {unpaired} of {len(originals)}")
    name = name_in(teacher.project.folder, Path(original))
    return [Submission(correction, f"“{correction.text[:40]}”", name) for correction in corrections]


def _blocks(name: str, language: str, console: Console) -> tuple[Block, ...]:
    if is_folder(name):
        raise InputError(f"{name}: --beside pairs two files, and this is a folder")
    inputs = find_inputs(Namespace(paths=[name], markup=None, source=language), console)
    if not inputs:
        raise InputError("nothing was stored")
    return read_source(inputs[0]).document.blocks
