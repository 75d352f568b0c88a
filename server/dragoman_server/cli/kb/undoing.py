"""`dragoman kb undo`."""

from argparse import Namespace

from dragoman_server.cli.console import Console
from dragoman_server.cli.teaching import working_project


def run(arguments: Namespace, console: Console) -> None:
    for lesson in working_project().store.undo(list(dict.fromkeys(arguments.ids))):
        console.tell(f"removed lesson {lesson.id}: {lesson.summary}")
