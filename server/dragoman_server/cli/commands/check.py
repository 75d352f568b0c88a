"""`dragoman check`."""

from argparse import Namespace
from collections import Counter
from collections.abc import Sequence
from importlib import import_module
from pathlib import Path

from dragoman_engine.results import Finding
from dragoman_kb.project.settings import SEVERITIES
from dragoman_server.cli.batch import Batch
from dragoman_server.cli.check.baseline import Baseline
from dragoman_server.cli.check.findings import checked_file
from dragoman_server.cli.check.fixing import fix_file
from dragoman_server.cli.check.summary import summarise
from dragoman_server.cli.console import FOUND_PROBLEMS, Console, InputError
from dragoman_server.cli.inputs import Source, find_inputs
from dragoman_server.cli.reports import CheckedFile
from dragoman_server.cli.streams import STANDARD_STREAM
from dragoman_server.workbench import Workbench


def run(arguments: Namespace, console: Console) -> None:
    if arguments.fix and STANDARD_STREAM in arguments.paths:
        raise InputError("--fix changes files, and standard input is none; name the file")
    listed = arguments.baseline or arguments.write_baseline
    if arguments.format == "summary":
        if arguments.fix or listed:
            raise InputError("the summary counts all findings as they stand; run it without --fix or a baseline")
        summarise(arguments, console)
        return
    baseline = Baseline(Path(listed), may_be_new=not arguments.baseline) if listed else None
    files: list[CheckedFile] = []

    def finish(source: Source, results: list[tuple[Finding, ...]]) -> None:
        file = checked_file(source.input.name, source.document, results)
        try:
            if arguments.fix:
                file, count = fix_file(source, results, file)
                if count:
                    console.tell(f"{file.name}: fixed {_counted(count, 'finding')}")
        finally:
            files.append(file)

    Batch(Workbench.check, console, arguments.jobs, translates=False).run(find_inputs(arguments, console), finish)
    if baseline and arguments.write_baseline:
        if console.status:
            raise InputError(f"{listed}: not written, because some input could not be read")
        baseline.record(files)
        console.tell(f"wrote {_counted(sum(len(file.findings) for file in files), 'finding')} to {listed}")
    if baseline:
        files = [baseline.new_in(file) for file in files]
    import_module(f"dragoman_server.cli.reports.{arguments.format}").report(files, console)
    counts = Counter(finding.severity for file in files for finding in file.findings)
    if files and arguments.format == "text":
        console.tell(_summary(files, counts))
    if counts["warning"] or counts["error"]:
        console.status = max(console.status, FOUND_PROBLEMS)


def _summary(files: Sequence[CheckedFile], counts: Counter[str]) -> str:
    parts = ", ".join(f"{name}: {counts[name]}" for name in reversed(SEVERITIES) if counts[name])
    fixable = sum(any(fix.safe for fix in finding.fixes) for file in files for finding in file.findings)
    advice = f"; --fix mends {fixable}" if fixable else ""
    return f"{_counted(counts.total(), 'finding')} in {_counted(len(files), 'file')}{parts and f' ({parts})'}{advice}"


def _counted(number: int, noun: str) -> str:
    return f"{number} {noun}{'' if number == 1 else 's'}"
