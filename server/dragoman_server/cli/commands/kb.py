"""`dragoman kb`."""

from argparse import Namespace
from importlib import import_module

from dragoman_server.cli.console import Console

_MODULES = {"list": "listing", "undo": "undoing", "check": "checking", "import": "importing", "export": "exporting"}


def run(arguments: Namespace, console: Console) -> None:
    import_module(f"dragoman_server.cli.kb.{_MODULES[arguments.action]}").run(arguments, console)
