"""The one error that a caller sees."""

from collections.abc import Iterator
from contextlib import contextmanager

from dragoman_engine.documents import DocumentError
from dragoman_kb.errors import KnowledgeError
from dragoman_kb.project.errors import ProjectError


class DragomanError(Exception):
    """Bad input, a damaged project, or a write that failed. The message names the place and the cause."""


@contextmanager
def public_errors() -> Iterator[None]:
    try:
        yield
    except (DocumentError, KnowledgeError, ProjectError) as error:
        raise DragomanError(str(error)) from error
