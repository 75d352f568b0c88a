"""Limits far above any real manual, which keep a damaged file from exhausting time or memory."""

MAX_CHARACTERS = 10_000_000
MAX_DEPTH = 200
HORIZON = 10_000
"""How many characters a reader searches for the end of something that is plain text if it has none."""


class DocumentError(ValueError):
    """The document cannot be read at all. The message gives the cause; the caller knows the file."""


def check_size(text: str) -> None:
    if len(text) > MAX_CHARACTERS:
        raise DocumentError(
            f"the document has {len(text):,} characters and the limit is {MAX_CHARACTERS:,}: split it into several"
        )


def check_depth(depth: int, text: str, offset: int) -> None:
    if depth > MAX_DEPTH:
        line = text.count("\n", 0, offset) + 1
        raise DocumentError(
            f"markup is nested more than {MAX_DEPTH} deep at line {line}: look for something that is never closed"
        )
