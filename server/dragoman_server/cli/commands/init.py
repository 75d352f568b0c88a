"""`dragoman init`."""

from argparse import Namespace
from pathlib import Path

from dragoman_kb.project.languages import default_target
from dragoman_kb.project.root import Project
from dragoman_server.cli.console import Console, InputError


def run(arguments: Namespace, console: Console) -> None:
    targets = arguments.targets or (default_target(arguments.source),)
    if arguments.source in targets:
        raise InputError(f"{arguments.source} is the source language; name another with --from")
    project = Project(Path.cwd())
    if not project.create(arguments.source, targets):
        raise InputError(f"{project.settings_path}: the file exists already; edit it to change the settings")
    console.tell(f"created {project.settings_path}; next, run `dragoman check .`")
