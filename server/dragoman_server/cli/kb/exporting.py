"""`dragoman kb export`."""

from argparse import Namespace

from dragoman_kb.exchange.po import APPROVED, Entry, write_catalogue
from dragoman_kb.exchange.tmx import write_tmx
from dragoman_kb.exchange.xliff import write_xliff
from dragoman_server.cli.console import Console, InputError
from dragoman_server.cli.pair_files import SUFFIXES
from dragoman_server.cli.streams import deliver, path_of
from dragoman_server.cli.teaching import working_configuration, working_project
from dragoman_server.version import installed_version


def run(arguments: Namespace, console: Console) -> None:
    settings, path = working_configuration(arguments).settings, path_of(arguments.out or arguments.file)
    codes = settings.source, settings.targets[0]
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
    deliver(path, data, f"pairs: {len(approvals)}", console)
