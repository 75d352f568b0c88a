"""Runs one command and turns whatever happens into an exit status."""

import atexit
import gc
from collections.abc import Sequence
from importlib import import_module

from dragoman_server.cli.arguments.parser import parse_arguments
from dragoman_server.cli.collector import collect_rarely
from dragoman_server.cli.console import BAD_INPUT, EXPECTED_ERRORS, Console
from dragoman_server.log import log_failure

_INTERRUPTED = 130
_PIPE_CLOSED = 141


def main(argv: Sequence[str] | None = None) -> int:
    collect_rarely()
    arguments = parse_arguments(argv)
    console = Console()
    try:
        # Each command pays only for its own imports: those of the language server alone take half a second.
        import_module(f"dragoman_server.cli.commands.{arguments.command}").run(arguments, console)
    except EXPECTED_ERRORS as error:
        console.fail(error)
    except KeyboardInterrupt:
        return _INTERRUPTED
    except BrokenPipeError:
        # The reader, such as `head`, has had enough.
        return _PIPE_CLOSED
    except Exception as error:
        console.tell(log_failure(f"running {arguments.command}", error))
        return BAD_INPUT
    finally:
        console.clear_progress()
        # At exit Python would look through all that we have made, only to give the memory back.
        atexit.register(gc.freeze)
    return console.status
