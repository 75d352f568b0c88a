"""`dragoman kb export`."""

from argparse import Namespace
from pathlib import Path

from dragoman_kb.exchange.po import APPROVED, Entry, write_catalogue
from dragoman_kb.exchange.tmx import write_tmx
from dragoman_kb.exchange.xliff import write_xliff
from dragoman_kb.project.disk import write_atomically
from dragoman_server.cli.console import Console, InputError
from dragoman_server.cli.inputs import STANDARD_INPUT
from dragoman_server.cli.pair_files import SUFFIXES
from dragoman_server.cli.teaching import working_configuration, working_project
from dragoman_server.version import installed_version


def run(arguments: Namespace, console: Console) -> None:
    settings, name = working_configuration(arguments).settings, arguments.out or arguments.file
    codes, path = (settings.source, settings.targets[0]), Path(name) if name and name != STANDARD_INPUT else None
    memory, problems = working_project().store.read_memory()
    for problem in problems:
        console.fail(problem)
    approvals = [found for source in sorted(memory.sources(*codes)) for found in memory.lookup(*codes, source)]
    match arguments.format or (SUFFIXES.get(path.suffix.lower()) if path else "tmx"):
        case "tmx":
            data = write_tmx(approvals, *codes, installed_version())
        case "xliff":
            data = write_xliff(approvals, *codes)
        case "po":
            data = write_catalogue((Entry(a.source, a.target, a.context, APPROVED) for a in approvals), *codes).encode()
        case _:
            raise InputError(f"{path}: the suffix is none of .tmx, .xlf and .po; choose a format with --format")
    if path:
        write_atomically(path, data)
        console.tell(f"wrote {path}; pairs: {len(approvals)}")
    else:
        console.write(data)
