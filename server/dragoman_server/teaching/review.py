"""The review file: sentences with their translations, in which a person makes corrections."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from dragoman_engine.prose import Passage, excerpt, plain
from dragoman_engine.results import Grade, Translation
from dragoman_engine.translation.exact import memory_context, passage_key
from dragoman_kb.exchange.po import APPROVED, Entry, fingerprint, read_catalogue, write_catalogue
from dragoman_kb.exchange.unit import ExchangeError, expect_language
from dragoman_kb.project.disk import failures_of, write_atomically
from dragoman_kb.project.errors import ProjectError
from dragoman_kb.project.pending import IN_PIECES, QUEUED, Pending
from dragoman_server.files.decoding import DecodingError, decode
from dragoman_server.teaching.teacher import Teacher
from dragoman_server.teaching.units import one_line, passage_of
from dragoman_server.workbench import Workbench

_HEADER = """\
Correct a translation, or take away its flag "fuzzy" to approve it as it is.
Then use a code action on the entry, or run `dragoman learn` on this file.
A comment can give a reason: "conflicts with: WORD", "term: PHRASE" or "idiom: PHRASE"."""
_PENDING, _PARAGRAPH = "pending: ", "paragraph: "


def entry_of(workbench: Workbench, passage: Passage, translation: Translation) -> Entry:
    analysis = workbench.engine.sentence_at(passage, translation.start, workbench.source)
    context = memory_context(analysis) if analysis and analysis.sentence.end >= translation.end else ""
    source, target = passage_key(excerpt(passage.prose, translation.start, translation.end)), plain(translation.target)
    is_open = translation.grade is not Grade.APPROVED
    return Entry(source, target, context, translation.grade.value, fingerprint(target), is_open, translation.doubts)


class Review:
    def __init__(self, teacher: Teacher, path: Path | None = None) -> None:
        self._teacher = teacher
        self._name = "review/{}-{}.po".format(*teacher.codes)
        self.path = path or teacher.project.store.folder / self._name

    def refresh(self, fresh: Iterable[Entry], documents: Collection[str] = ()) -> str:
        """Refreshes the file on disk, and gives its text. A file that cannot be read is left as it is."""
        with self._teacher.own_store().changing(self._name):
            with failures_of(self.path, "read"):
                data = self.path.read_bytes() if self.path.exists() else b""
            try:
                old = decode(data, self.path.name).text
            except DecodingError as error:
                raise ProjectError(self.path, None, str(error).partition(": ")[2]) from None
            if (new := self.refreshed(old, fresh, documents)) != old:
                write_atomically(self.path, new.encode())
        return new

    def follow_memory(self) -> None:
        """Brings the file, if there is one, up to date with what has just been approved."""
        if self.path.exists():
            self._teacher.workbench.load_memory()
            self.refresh(())

    def refreshed(self, text: str, fresh: Iterable[Entry], documents: Collection[str] = ()) -> str:
        """`fresh` has all the sentences of `documents`. An edit stays until it is learned, whatever else changes."""
        old = {entry.key: entry for entry in self.entries(text)}
        entries: dict[tuple[str, str], Entry] = {}
        for entry in old.values():
            others = tuple(reference for reference in entry.references if reference[0] not in documents)
            if others or entry.comment or self.is_unlearned(entry) or not entry.references:
                entries[entry.key] = self._settled(replace(entry, references=others))
        for entry in fresh:
            known = entries.get(entry.key)
            references = tuple(sorted({*entry.references, *(known.references if known else ())}))
            kept = known if known and self.is_unlearned(known) else entry
            entries[entry.key] = replace(kept, references=references, comment=known.comment if known else "")
        ordered = sorted(self._with_pending(list(entries.values())), key=lambda e: (not e.references, e.references[:1]))
        return write_catalogue(ordered, *self._teacher.codes, _HEADER)

    def entries(self, text: str) -> Sequence[Entry]:
        try:
            catalogue = read_catalogue(text)
            expect_language(catalogue.language, self._teacher.target, "the name of the file")
        except ExchangeError as error:
            raise ProjectError(self.path, error.line, str(error)) from None
        return catalogue.entries

    def is_unlearned(self, entry: Entry) -> bool:
        text = one_line(entry.target)
        return bool(text) and (entry.is_edited or entry.is_finished) and text != self._approved(entry)

    def _approved(self, entry: Entry) -> str:
        approvals = self._teacher.workbench.knowledge.memory.lookup(*self._teacher.codes, entry.source)
        return next((approved.target for approved in approvals if approved.context == entry.context), "")

    def _settled(self, entry: Entry) -> Entry:
        if self.is_unlearned(entry) or not (text := self._approved(entry)):
            return entry
        return replace(entry, target=text, grade=APPROVED, offered=fingerprint(text), fuzzy=False, remarks=())

    def _with_pending(self, entries: Sequence[Entry]) -> Iterator[Entry]:
        """A queued correction has no fingerprint, so that it counts as an edit and its lessons are offered."""
        stored, _ = self._teacher.project.store.read_pending()
        waiting = {pending.source: pending for pending in stored if pending.key[:2] == self._teacher.codes}
        listed = {entry.source for entry in entries}
        queue = (p for p in waiting.values() if p.error_class in (QUEUED, IN_PIECES) and p.source not in listed)
        for entry in (*entries, *(entry for pending in queue for entry in self._queued(pending))):
            remarks = [remark for remark in entry.remarks if not remark.startswith((_PENDING, _PARAGRAPH))]
            pending = waiting.get(entry.source)
            if pending:
                remarks += [_PENDING + pending.error_class] + [_PARAGRAPH + pending.context] * bool(pending.context)
            is_queued = pending is not None and pending.error_class == QUEUED and entry.grade == APPROVED
            yield replace(entry, remarks=tuple(remarks), offered="" if is_queued else entry.offered)

    def _queued(self, pending: Pending) -> Iterator[Entry]:
        workbench, references = self._teacher.workbench, ((pending.document, 0),) * bool(pending.document)
        approvals = workbench.knowledge.memory.lookup(*self._teacher.codes, pending.source)
        if pending.target:
            context = next((approved.context for approved in approvals if approved.target == pending.target), "")
            yield Entry(pending.source, pending.target, context, APPROVED, references=references)
        elif not approvals:
            passage = passage_of(pending.source)
            for translation in workbench.translate(passage, self._teacher.target)[:1]:
                yield replace(entry_of(workbench, passage, translation), references=references)
