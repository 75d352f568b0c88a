"""The knowledge base: the built-in layer with a project's own data above it, loaded one language at a time."""

from collections.abc import Callable, Sequence
from functools import cached_property
from pathlib import Path

from dragoman_kb.errors import KnowledgeError
from dragoman_kb.language import DATA, DECLARATIONS, Language, load_language
from dragoman_kb.lexicon.tables import Table
from dragoman_kb.project.languages import LANGUAGES
from dragoman_kb.project.memory import Memory

__all__ = ["LANGUAGES", "KnowledgeBase"]


class KnowledgeBase:
    def __init__(
        self,
        *,
        memory: Memory | None = None,
        term_tables: Sequence[Path] = (),
        fields: Sequence[str] = (),
        notify: Callable[[str], None] | None = None,
        language_folders: Sequence[Path] = (),
    ) -> None:
        """`language_folders` adds languages to the built-in ones. Each is named by its code."""
        self.memory = memory or Memory()
        self.fields = frozenset(fields)
        self._terms = [_read_table(path, "project") for path in term_tables]
        self._notify = notify
        self._folders = {folder.name: folder for folder in language_folders}
        self._languages: dict[str, Language] = {}

    def language(self, code: str) -> Language:
        if code not in self._languages:
            folder = self._folders.get(code, DATA / "languages" / code)
            if not (folder / DECLARATIONS).is_file():
                raise KnowledgeError(f"the language {code} has no grammar")
            language = load_language(folder, (self._built_in, self._terms), self._notify)
            files = tuple(table.file for table in self._terms)
            if problems := [problem for problem in language.lexicon.problems if problem.startswith(files)]:
                raise KnowledgeError(problems[0].partition("\n")[0])
            self._languages[code] = language
        return self._languages[code]

    @cached_property
    def _built_in(self) -> list[Table]:
        return [_read_table(path, path.parent.name) for path in sorted(DATA.glob("lexicon/*/*.tsv"))]


def _read_table(path: Path, field: str) -> Table:
    try:
        data = path.read_bytes()
        text = data.decode("utf-16" if data.startswith((b"\xff\xfe", b"\xfe\xff")) else "utf-8-sig")
    except OSError as error:
        raise KnowledgeError(f"{path}: cannot be read: {error.strerror}") from None
    except UnicodeDecodeError as error:
        line = error.object.count(b"\n", 0, error.start) + 1
        raise KnowledgeError(f"{path}:{line}: this is not UTF-8; save the table as UTF-8 text") from None
    return Table(str(path), field, text)
