"""Brings the review file, or a list of changes, before the writer."""

from collections.abc import Sequence

from lsprotocol import types
from platformdirs import user_cache_path

from dragoman_engine.documents import shared_length
from dragoman_kb.exchange.po import Entry
from dragoman_kb.lessons.lesson import Lesson
from dragoman_kb.project.disk import write_atomically
from dragoman_server.lines import Lines
from dragoman_server.lsp.learning.offers import FOR_A_LIST, effect_of
from dragoman_server.lsp.learning.subjects import Subject, Subjects
from dragoman_server.lsp.session import Session
from dragoman_server.lsp.versions import Version
from dragoman_server.teaching.effects import as_diff
from dragoman_server.teaching.review import Review

_CHANGES_IN_A_MESSAGE = 5


async def show_review(session: Session, subject: Subject) -> dict[str, object]:
    review = Review(subject.teacher)
    text = await refresh_review(session, review, [subject.entry])
    entries, lines = await session.call(lambda: review.entries(text)), Lines(text)
    first = next((entry.line - 1 for entry in entries if entry.key == subject.entry.key), 0)
    line = next((n for n in range(first, len(lines)) if lines.content(n).startswith("msgstr")), first)
    start = types.Position(line=line, character=len('msgstr "'))
    if not await session.client.show(review.path, start):
        session.client.tell(f"edit the translation in {review.path}:{line + 1}, then ask for the code actions there")
    return {"uri": review.path.as_uri(), "line": line}


async def refresh_review(session: Session, review: Review, fresh: Sequence[Entry]) -> str:
    """An open file may have unsaved edits, so it is changed in the editor where the editor allows that."""
    uri = review.path.as_uri()
    if (version := session.review(uri)) and session.client.applies_edits:
        old = version.positions.lines.text
        new = await session.call(lambda: review.refreshed(old, fresh))
        is_current = session.review(uri) is version
        if new == old or (is_current and await session.client.edit(uri, version.number, _difference(version, new))):
            return new
        return old
    if version:
        # Writing under the editor would make the writer choose between two files, so it is the last resort.
        text = version.positions.lines.text
        known = await session.call(lambda: {entry.key for entry in review.entries(text)})
        if known.issuperset(entry.key for entry in fresh):
            return text
    return await session.call(lambda: review.refresh(fresh))


async def show_changes(session: Session, subjects: Subjects, subject: Subject, lessons: Sequence[Lesson]) -> None:
    effect = await session.run(effect_of(subjects, subject, lessons, FOR_A_LIST))
    title = f"{'; '.join(lesson.summary for lesson in lessons)} ({effect.phrase})"
    path = user_cache_path("dragoman", appauthor=False) / "changes.diff"
    await session.call(lambda: write_atomically(path, f"{title}\n\n{as_diff(effect.changes)}".encode()))
    if not await session.client.show(path, types.Position(line=0, character=0)):
        session.client.tell(f"{title}\n{as_diff(effect.changes[:_CHANGES_IN_A_MESSAGE])}The whole list is in {path}")


def _difference(version: Version, new: str) -> types.TextEdit:
    """Of whole lines, so that the cursor and the history of the editor keep the rest."""
    old = version.positions.lines.text
    start = old.rfind("\n", 0, shared_length(old, new)) + 1
    shared_end = old[len(old) - shared_length(old[start:][::-1], new[start:][::-1]) :]
    kept = len(shared_end.partition("\n")[2])
    return types.TextEdit(range=version.positions.range(start, len(old) - kept), new_text=new[start : len(new) - kept])
