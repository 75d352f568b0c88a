"""The project's own data: sorted text in a folder beside `dragoman.toml`, made to be reviewed and merged in git."""

import os
from collections.abc import Callable, Collection, Hashable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

from dragoman_kb.cache.folder import key_of
from dragoman_kb.lessons.lesson import Lesson
from dragoman_kb.lexicon.tables import Table
from dragoman_kb.project.confinement import confined
from dragoman_kb.project.dictionary_file import COLUMNS, DICTIONARY_ROWS, Cells, as_table
from dragoman_kb.project.disk import failures_of, is_unicode, read_lines, remove_leftovers, stamp, write_atomically
from dragoman_kb.project.errors import ProjectError
from dragoman_kb.project.lessons_file import LESSONS
from dragoman_kb.project.locking import locked
from dragoman_kb.project.memory import Approved, LanguagePair, Memory
from dragoman_kb.project.memory_file import format_sentences, read_sentences
from dragoman_kb.project.occurrences import format_occurrences, read_occurrences
from dragoman_kb.project.pending import PENDING, Pending
from dragoman_kb.project.records import Record, RecordFormat

FORMAT_VERSION = 1
STORE_NAME = "dragoman-store"
_IGNORED = "ignored.jsonl"
_PENDING_NAME = "pending.tsv"


@dataclass(frozen=True, slots=True)
class Store:
    """The folder need not exist: it is made by the first write."""

    folder: Path

    def read_memory(self) -> tuple[Memory, tuple[ProjectError, ...]]:
        """All that can be read, and an error for each damaged line or file."""
        self._refuse_other_formats()
        approvals: dict[LanguagePair, list[Approved]] = {}
        plain: dict[LanguagePair, dict[str, str]] = {}
        problems: list[ProjectError] = []
        for path in self._tables("memory"):
            try:
                pair = _language_pair(path)
                plain[pair], approvals[pair], damage = read_sentences(self._own(path))
            except ProjectError as error:
                damage = [error]
            problems += damage
        return Memory(approvals, plain), tuple(problems)

    def approve(self, source_language: str, target_language: str, approvals: Iterable[Approved]) -> None:
        """When this returns the approvals are on disk. A damaged file is left as it is, and the error says where."""
        path = self.folder / "memory" / f"{source_language}-{target_language}.tsv"
        added = [_storable(path, entry) for entry in approvals]
        with self._writing(path):
            plain, others, damage = read_sentences(path) if os.path.lexists(path) else ({}, [], [])
            _refuse_damage(path, damage)
            write_atomically(path, format_sentences(plain, [*others, *added]))

    def read_lessons(self) -> tuple[tuple[Lesson, ...], tuple[ProjectError, ...]]:
        return self._read(self.lessons_path, LESSONS)

    def change_lessons(self, added: Iterable[Lesson], removed_ids: Collection[str] = ()) -> None:
        """An added lesson replaces the stored one with its id."""
        self._change(
            self.lessons_path, LESSONS, lambda stored: [*(old for old in stored if old.id not in removed_ids), *added]
        )

    def undo(self, ids: Collection[str]) -> list[Lesson]:
        """Removes these lessons, all of them or none, and gives them."""
        stored = {lesson.id: lesson for lesson in self.read_lessons()[0]}
        if unknown := [name for name in ids if name not in stored]:
            raise ProjectError(self.lessons_path, None, f"no lesson has the id {unknown[0]}; see `dragoman kb list`")
        if ids:
            self.change_lessons((), ids)
        return [stored[name] for name in ids]

    def read_pending(self) -> tuple[tuple[Pending, ...], tuple[ProjectError, ...]]:
        return self._read(self.folder / _PENDING_NAME, PENDING)

    def change_pending(self, added: Sequence[Pending], removed_keys: Collection[tuple[str, ...]] = ()) -> None:
        if added or (self.folder / _PENDING_NAME).exists():
            self._change(
                self.folder / _PENDING_NAME,
                PENDING,
                lambda stored: [*(old for old in stored if old.key not in removed_keys), *added],
            )

    def read_dictionary(self) -> tuple[Table | None, tuple[ProjectError, ...]]:
        rows, problems = self._read(self.dictionary_path, DICTIONARY_ROWS)
        return as_table(str(self.dictionary_path), rows) if rows else None, problems

    def add_to_dictionary(self, rows: Sequence[Mapping[str, str]]) -> None:
        """A word that it has keeps its cells in the other languages."""

        def merged(stored: Sequence[Cells]) -> Iterator[Cells]:
            yield from stored
            known = {cells[:2]: dict(zip(COLUMNS, cells, strict=True)) for cells in stored}
            for row in rows:
                cells = {**known.get((row["id"], row["pos"]), {}), **row}
                yield tuple(cells.get(name, "") for name in COLUMNS)

        self._change(self.dictionary_path, DICTIONARY_ROWS, merged)

    @property
    def dictionary_path(self) -> Path:
        return self.folder / "dictionary.tsv"

    @property
    def lessons_path(self) -> Path:
        return self.folder / "lessons.tsv"

    def lessons_stamp(self) -> Hashable:
        return stamp(self.lessons_path)

    def _read(self, path: Path, form: RecordFormat[Record]) -> tuple[tuple[Record, ...], tuple[ProjectError, ...]]:
        self._refuse_other_formats()
        try:
            records, problems = form.read(path) if os.path.lexists(self._own(path)) else ([], [])
        except ProjectError as error:
            return (), (error,)
        return tuple(records), tuple(problems)

    def _change(
        self, path: Path, form: RecordFormat[Record], change: Callable[[Sequence[Record]], Iterable[Record]]
    ) -> None:
        with self._writing(path):
            stored, damage = self._read(path, form)
            _refuse_damage(path, damage)
            records, old = list(change(stored)), set(map(id, stored))
            # A line that does not read back would block every later write.
            for record in (record for record in records if id(record) not in old):
                _refuse_damage(path, form.scan(path, [(0, form.line(record))])[2])
            write_atomically(path, form.format(records))

    @contextmanager
    def _writing(self, path: Path) -> Iterator[None]:
        self._refuse_other_formats()
        with locked(self._own(self.folder / ".lock")):
            for folder in {self.folder, self._own(self._own(path).parent)}:
                remove_leftovers(folder)
            for name, content in (("format", f"{FORMAT_VERSION}\n"), (".gitignore", ".lock\n*.tmp\n")):
                if not self._own(self.folder / name).exists():
                    write_atomically(self.folder / name, content.encode())
            yield

    def term_tables(self) -> tuple[Path, ...]:
        self._refuse_other_formats()
        return tuple(self._own(path) for path in self._tables("terms"))

    @contextmanager
    def changing(self, name: str) -> Iterator[Path]:
        """A file of the store, which no other process writes meanwhile."""
        with self._writing(self.folder / name):
            yield self.folder / name

    def read_ignored(self) -> list[tuple[str, ...]]:
        """The rule, the sentence and the marked text of each finding that a writer has dismissed."""
        path = self._own(self.folder / _IGNORED)
        return read_occurrences(path, 3) if stamp(path) else []

    def ignore(self, rule: str, sentence: str, text: str) -> None:
        with self.changing(_IGNORED) as path:
            write_atomically(path, format_occurrences({*self.read_ignored(), (rule, sentence, text)}))

    def memory_stamp(self) -> Hashable:
        """Changes when the memory does, and costs only a few system calls."""
        return self._stamp("memory")

    def terms_stamp(self) -> Hashable:
        return self._stamp("terms"), stamp(self.dictionary_path), stamp(self.folder / _IGNORED)

    def knowledge_stamp(self) -> Hashable:
        return self.memory_stamp(), self.terms_stamp(), self.lessons_stamp()

    def knowledge_key(self, *, with_memory: bool) -> str:
        """A hash of all in the store that a finding depends on, and with the memory a translation too."""
        paths = [self.lessons_path, self.dictionary_path, self.folder / _IGNORED, *self._tables("terms")]
        parts: list[str] = []
        for path in paths + (self._tables("memory") if with_memory else []):
            # The engine takes nothing from a file that cannot be read.
            with suppress(OSError, ProjectError):
                parts += (str(path), key_of([self._own(path).read_bytes()]))
        return key_of(parts)

    def _stamp(self, kind: str) -> Hashable:
        try:
            return tuple(map(stamp, (self.folder / "format", *self._tables(kind))))
        except ProjectError as error:
            return error.cause

    def _tables(self, kind: str) -> list[Path]:
        folder = self.folder / kind
        with failures_of(self._own(folder), "read"):
            paths = sorted(folder.iterdir()) if folder.exists() else []
        # Spreadsheets keep "~$terms.tsv" and ".~lock.terms.tsv#" beside an open table.
        return [path for path in paths if path.suffix.lower() == ".tsv" and not path.name.startswith((".", "~"))]

    def _own(self, path: Path) -> Path:
        return confined(path, self.folder.parent)

    def _refuse_other_formats(self) -> None:
        path = self.folder / "format"
        with failures_of(path, "read"):
            if not path.exists():
                return
        version = "".join(read_lines(self._own(path))).strip()
        if not version.isdecimal() or len(version) > 9:
            raise ProjectError(path, 1, f"expected the store's format version, such as {FORMAT_VERSION}")
        if int(version) > FORMAT_VERSION:
            cause = f"the store has format {version} and this Dragoman reads format {FORMAT_VERSION}; upgrade Dragoman"
            raise ProjectError(path, 1, cause)


def _refuse_damage(path: Path, damage: Sequence[ProjectError]) -> None:
    if damage:
        raise ProjectError(path, damage[0].line, f"nothing was stored, because {damage[0].cause}")


def _language_pair(path: Path) -> LanguagePair:
    match path.stem.split("-"):
        case [source, target]:
            return source, target
    raise ProjectError(path, None, "a memory file is named after its two languages, such as en-de.tsv")


def _storable(path: Path, entry: Approved) -> Approved:
    """What is written must read back as a sound line, or it would block every later write."""
    cells = [cell.strip(" ") for cell in (entry.source, entry.target, entry.context)]
    if not (cells[0].strip() and cells[1].strip()):
        raise ProjectError(path, None, "an empty sentence or translation cannot be stored")
    if not is_unicode("".join(cells)):
        raise ProjectError(path, None, "the sentence or its translation holds a character that is not text")
    return Approved(*cells)
