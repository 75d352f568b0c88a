"""The knowledge base: the built-in layer with a project's own data above it, loaded one language at a time."""

import unicodedata
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import cached_property
from pathlib import Path

from dragoman_kb.errors import KnowledgeError
from dragoman_kb.language import DATA, DECLARATIONS, Language, load_language
from dragoman_kb.lessons.lesson import Lesson, LessonKind
from dragoman_kb.lexicon.tables import Row, Table, read_rows
from dragoman_kb.project.disk import is_unicode, read_text
from dragoman_kb.project.errors import ProjectError
from dragoman_kb.project.languages import LANGUAGES
from dragoman_kb.project.memory import Memory

__all__ = ["LANGUAGES", "KnowledgeBase"]

_PROJECT = "project"


class KnowledgeBase:
    def __init__(
        self,
        *,
        memory: Memory | None = None,
        term_tables: Sequence[Path] = (),
        dictionary: Table | None = None,
        lessons: Iterable[Lesson] = (),
        fields: Sequence[str] = (),
        notify: Callable[[str], None] | None = None,
        language_folders: Sequence[Path] = (),
    ) -> None:
        """`language_folders` adds languages to the built-in ones. Each is named by its code."""
        self.memory = memory or Memory()
        self.fields = frozenset(fields)
        self._terms = [read_table(path, _PROJECT) for path in term_tables]
        self._dictionary = dictionary
        self._notify = notify
        self._folders = {folder.name: folder for folder in language_folders}
        self._languages: dict[str, Language] = {}
        self._lessons = {lesson.key: lesson for lesson in lessons}
        self._templates: tuple[Lesson, ...] | None = None

    @property
    def lessons(self) -> tuple[Lesson, ...]:
        return tuple(self._lessons.values())

    @lessons.setter
    def lessons(self, lessons: Iterable[Lesson]) -> None:
        """Only what differs is compiled again."""
        new = {lesson.key: lesson for lesson in lessons}
        added = [lesson for key, lesson in new.items() if self._lessons.get(key) != lesson]
        self.teach(added, [lesson for key, lesson in self._lessons.items() if key not in new])

    @property
    def templates(self) -> tuple[Lesson, ...]:
        """The same object until a template changes."""
        if self._templates is None:
            self._templates = tuple(
                self._lessons[k] for k in sorted(self._lessons) if k[0] == LessonKind.TEMPLATE.value
            )
        return self._templates

    def teach(self, added: Sequence[Lesson], removed: Sequence[Lesson] = ()) -> list[Lesson]:
        """Changes the lessons in use, and stores nothing. Gives those that the added ones replaced."""
        for lesson in removed:
            self._lessons.pop(lesson.key, None)
        replaced = [self._lessons[lesson.key] for lesson in added if lesson.key in self._lessons]
        self._lessons |= {lesson.key: lesson for lesson in added}
        if any(lesson.kind is LessonKind.TEMPLATE for lesson in (*added, *removed)):
            self._templates = None
        for language in self._languages.values():
            language.learned.change(removed, added)
        return replaced

    @contextmanager
    def trying(self, lessons: Sequence[Lesson]) -> Iterator[None]:
        replaced = self.teach(lessons)
        try:
            yield
        finally:
            self.teach(replaced, lessons)

    def language(self, code: str) -> Language:
        if code not in self._languages:
            folder = self._folders.get(code, DATA / "languages" / code)
            # A code may come from a project's files, and must not lead to rule files of their own.
            if not (code.isalpha() and (folder / DECLARATIONS).is_file()):
                raise KnowledgeError(f"the language {code} has no grammar")
            language = load_language(folder, (self._built_in, self._terms), self._notify, self._dictionary)
            files = tuple(table.file for table in self._terms)
            if problems := [problem for problem in language.lexicon.problems if problem.startswith(files)]:
                raise KnowledgeError(problems[0].partition("\n")[0])
            language.learned.change((), self._lessons.values())
            self._languages[code] = language
        return self._languages[code]

    @property
    def lesson_problems(self) -> dict[tuple[str, ...], str]:
        """Why a lesson cannot be used, by its key. Only the languages that are loaded have looked."""
        return {key: cause for loaded in self._languages.values() for key, cause in loaded.learned.problems.items()}

    @cached_property
    def term_rows(self) -> dict[str, Row]:
        """The rows of the project's term tables, by concept."""
        return {row.concept.id: row for table in self._terms for row in read_rows(table, 1)}

    def row(self, concept: str) -> Row | None:
        """That of the highest layer that has one."""
        tables = (table for table in self._built_in if f"{concept.rpartition('.')[0]}\t" in table.text)
        built_in = (row for table in tables for row in read_rows(table, 0) if row.concept.id == concept)
        return self.term_rows.get(concept) or next(built_in, None)

    @cached_property
    def _built_in(self) -> list[Table]:
        return [read_table(path, path.parent.name) for path in sorted(DATA.glob("lexicon/*/*.tsv"), key=_rare_last)]


def read_table(path: Path, field: str) -> Table:
    try:
        text = read_text(path)
    except ProjectError as error:
        raise KnowledgeError(str(error)) from None
    if not is_unicode(text):
        line = next(number for number, line in enumerate(text.split("\n"), 1) if not is_unicode(line))
        raise KnowledgeError(f"{path}:{line}: this is not UTF-8; save the table as UTF-8 text")
    return Table(str(path), field, unicodedata.normalize("NFC", text) if field == _PROJECT else text)


def _rare_last(path: Path) -> tuple[bool, Path]:
    return path.stem.startswith("technical"), path
