"""`dragoman serve`."""

from argparse import Namespace

from dragoman_server.cli.console import Console
from dragoman_server.lsp.server import serve


def run(_: Namespace, console: Console) -> None:
    console.status = serve()
