"""Results to standard output; messages and progress to standard error."""

import os
import sys
import time
import unicodedata

from dragoman_kb.errors import KnowledgeError
from dragoman_kb.project.errors import ProjectError
from dragoman_server.files.decoding import DecodingError

FOUND_PROBLEMS = 1
BAD_INPUT = 2
_BAR_WIDTH = 30
_BAR_DELAY_SECONDS = 0.5


class InputError(Exception):
    """Bad input or usage. The message names the file, the place, the cause and the way out."""


EXPECTED_ERRORS = (InputError, DecodingError, ProjectError, KnowledgeError)
"""Their messages are for the user. Any other error is a fault of ours."""


def printable(text: str) -> str:
    """Without the control characters by which a document could drive the terminal. The length stays."""
    if text.isprintable():
        return text
    return "".join(" " if unicodedata.category(c) in ("Cc", "Cs", "Zl", "Zp") else c for c in text)


class Console:
    def __init__(self) -> None:
        self.status = 0
        self.told = 0
        """The number of messages so far."""
        self._failures: set[str] = set()
        self._started = time.monotonic()
        self._bar = ""

    def write(self, data: bytes) -> None:
        """For documents and formats that programs read, whose encoding must not depend on the terminal."""
        self.clear_progress()
        try:
            sys.stdout.buffer.write(data)
            sys.stdout.buffer.flush()
        except OSError as error:
            # Python would complain once more as it flushes at exit.
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            if isinstance(error, BrokenPipeError):
                raise
            raise InputError(f"cannot write to standard output: {error.strerror}") from error

    def show(self, text: str) -> None:
        """For text that a person reads."""
        self.write(text.encode(sys.stdout.encoding, "backslashreplace"))

    def tell(self, message: str) -> None:
        self.told += 1
        self.clear_progress()
        print("dragoman:", "\n".join(map(printable, message.split("\n"))), file=sys.stderr, flush=True)

    def fail(self, error: Exception) -> None:
        """Reports bad input, once even where it spoils many files. The command may go on with the others."""
        self.status = BAD_INPUT
        if str(error) not in self._failures:
            self._failures.add(str(error))
            self.tell(str(error))

    def progress(self, fraction: float) -> None:
        if not sys.stderr.isatty() or time.monotonic() - self._started < _BAR_DELAY_SECONDS:
            return
        bar = f"[{'#' * round(fraction * _BAR_WIDTH):-<{_BAR_WIDTH}}] {fraction:4.0%}"
        if bar != self._bar:
            self._bar = bar
            print(f"\r{bar}", end="", file=sys.stderr, flush=True)

    def clear_progress(self) -> None:
        if self._bar:
            print(f"\r{' ' * len(self._bar)}\r", end="", file=sys.stderr, flush=True)
            self._bar = ""
