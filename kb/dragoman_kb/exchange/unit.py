"""A source text and its translation, as a file gives them."""

from dataclasses import dataclass

from dragoman_kb.project.languages import language_code


class ExchangeError(ValueError):
    """The cause and the way out. The caller knows the file."""

    def __init__(self, cause: str, line: int | None = None) -> None:
        super().__init__(cause)
        self.line = line

    def within(self, name: str) -> str:
        return f"{name}:{self.line}: {self}" if self.line else f"{name}: {self}"


@dataclass(frozen=True, slots=True)
class Unit:
    place: str
    """Such as `line 4`."""
    source: str
    target: str
    context: str | None = None
    """The context of the memory, which only Dragoman's own files give."""
    comment: str = ""
    """The translator's."""
    references: tuple[tuple[str, int], ...] = ()
    """The documents that hold the source, each with its line."""
    finished: bool = True


def is_language(tag: str, code: str) -> bool:
    try:
        return language_code(tag) == code
    except ValueError:
        return False


def expect_language(tag: str | None, code: str, option: str) -> None:
    """A file that names no language is taken at the user's word."""
    if tag and not is_language(tag, code):
        raise ExchangeError(f"the file gives the language {tag} where {code} is expected; check {option}")
