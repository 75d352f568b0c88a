"""The command line."""

from dragoman_server.cli.entry import main

__all__ = ["main"]
