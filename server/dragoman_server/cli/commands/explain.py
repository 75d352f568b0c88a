"""`dragoman explain`."""

from argparse import Namespace
from pathlib import Path

from dragoman_engine.documents import DocumentError, read_document
from dragoman_server.cli.batch import open_workbench
from dragoman_server.cli.console import Console, InputError
from dragoman_server.cli.inputs import configure


def run(arguments: Namespace, console: Console) -> None:
    configuration = configure(Path(), arguments)
    try:
        blocks = read_document(arguments.sentence, "markdown").blocks
    except DocumentError as error:
        raise InputError(error) from error
    if not blocks:
        raise InputError("the sentence has no words to explain")
    workbench, problems = open_workbench(configuration, True)
    for problem in problems:
        console.fail(problem)
    stages = (workbench.engine.explain(block.passage, workbench.source, arguments.target) for block in blocks)
    console.show("\n".join(text.rstrip("\n") + "\n" for text in stages))
