"""For each file, how many sentences keep to the rules and how well they translate, as a Markdown table."""

from argparse import Namespace
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from dragoman_engine.prose import Passage
from dragoman_engine.results import Finding, Grade
from dragoman_server.cli.batch import Batch
from dragoman_server.cli.console import FOUND_PROBLEMS, Console, printable
from dragoman_server.cli.inputs import Source, find_inputs
from dragoman_server.placing import shown
from dragoman_server.workbench import Workbench

_FAILING = ("error", "warning")
_HEADER = ("File", "Sentences", "Conforming", "Errors", "Warnings", "Translation grades")


@dataclass(frozen=True, slots=True)
class _Assessment:
    sentences: Sequence[tuple[int, int]]
    findings: tuple[Finding, ...]
    grades: tuple[tuple[str, Grade], ...]


def summarise(arguments: Namespace, console: Console) -> None:
    files: dict[str, Counter[object]] = {}
    targets: dict[str, None] = {}

    def finish(source: Source, results: list[_Assessment]) -> None:
        counts = files[source.input.name] = Counter()
        targets.update(dict.fromkeys(source.input.configuration.settings.targets))
        for block, result in zip(source.document.blocks, results, strict=True):
            failing = [finding for finding in shown(block, result.findings) if finding.severity in _FAILING]
            counts.update((*result.grades, *(finding.severity for finding in failing)))
            counts["sentences"] += len(result.sentences)
            counts["conforming"] += sum(not any(a <= f.start < b for f in failing) for a, b in result.sentences)

    Batch(_assess, console, arguments.jobs, translates=True).run(find_inputs(arguments, console), finish)
    total = sum(files.values(), Counter[object]())
    rows = [_row(name, counts, list(targets)) for name, counts in (*files.items(), ("All", total))]
    widths = [max(map(len, column)) for column in zip(_HEADER, *rows, strict=True)]
    for row in (_HEADER, ["-" * width for width in widths], *rows):
        console.show(f"| {' | '.join(map(str.ljust, row, widths))} |\n")
    if any(total[severity] for severity in _FAILING):
        console.status = max(console.status, FOUND_PROBLEMS)


def _assess(workbench: Workbench, passage: Passage) -> _Assessment:
    targets = (target for target in workbench.configuration.settings.targets if target != workbench.source)
    grades = tuple((target, found.grade) for target in targets for found in workbench.translate(passage, target))
    return _Assessment(workbench.engine.sentences(passage, workbench.source), workbench.check(passage), grades)


def _row(name: str, counts: Counter[object], targets: Sequence[str]) -> tuple[str, ...]:
    share = f"{100 * counts['conforming'] // counts['sentences']}%" if counts["sentences"] else ""
    grades = {code: [f"{counts[code, g]} {g.value}" for g in Grade if counts[code, g]] for code in targets}
    return (
        printable(name).replace("|", "\\|"),
        str(counts["sentences"]),
        share,
        *(str(counts[severity]) for severity in _FAILING),
        "; ".join(f"{code}: {', '.join(parts)}" for code, parts in grades.items() if parts),
    )
