"""The code actions that correct and approve. Each is a command that the server runs."""

from collections.abc import Iterator, Sequence

from lsprotocol import types

from dragoman_engine.results import Grade
from dragoman_kb.exchange.po import APPROVED
from dragoman_kb.lessons.lesson import Lesson
from dragoman_server.lsp.learning.offers import weigh
from dragoman_server.lsp.learning.requests import Json, Request, position_json
from dragoman_server.lsp.learning.subjects import NoSentenceError, Subject, Subjects
from dragoman_server.lsp.worker import Job, Urgency
from dragoman_server.teaching.pieces import candidates_for, pieces_at
from dragoman_server.teaching.teacher import lesson_json

IN_DOCUMENT, IN_REVIEW = types.CodeActionKind.RefactorRewrite, types.CodeActionKind.QuickFix
_MOST_PIECES = 6


def document_actions(subjects: Subjects, uri: str, position: types.Position) -> Job[list[types.CodeAction]]:
    try:
        subject = subjects.find(Request(uri, position))
    except NoSentenceError:
        return []
    workbench, text = subject.teacher.workbench, subject.submission.correction.text
    at = {"uri": uri, "position": position_json(position), "source": subject.entry.source}
    actions = []
    for code in subjects.document(uri).targets:
        name = subjects.teacher(uri, code).workbench.knowledge.language(code).name
        actions.append(_action(IN_DOCUMENT, f"Correct the {name} translation", "review", {**at, "language": code}))
        if code == subject.teacher.target and subject.entry.grade != APPROVED:
            approval = {**at, "language": code, "text": text}
            actions.append(_action(IN_DOCUMENT, f"Approve the {name} translation", "accept", approval))
        yield Urgency.AWAITED
    if subject.entry.grade == Grade.ROUGH.value and workbench.configuration.settings.learning == "ask":
        for action in _piece_actions(subject, at):
            actions.append(action)
            yield Urgency.AWAITED
    return actions


def review_actions(subjects: Subjects, uri: str, position: types.Position) -> Job[list[types.CodeAction]]:
    try:
        subject = subjects.find(Request(uri, position))
    except NoSentenceError:
        return []
    entry, teacher, text = subject.entry, subject.teacher, subject.submission.correction.text
    at = {"uri": uri, "position": position_json(position), "source": entry.source, "text": text}

    def action(title: str, command: str, lessons: Sequence[Lesson] = ()) -> types.CodeAction:
        return _action(IN_REVIEW, title, command, {**at, "lessons": list(map(lesson_json, lessons))})

    if not text:
        return []
    if not entry.is_edited and entry.grade != APPROVED:
        return [action("Approve this translation", "accept")]
    # An approved entry still offers the lessons that were not taken.
    question = teacher.question(subject.submission)
    title = "Approve for this sentence only" + f". {question}" * bool(question)
    actions = [action(title, "accept")] if entry.is_edited else []
    if question or teacher.workbench.configuration.settings.learning == "off":
        return actions
    yield Urgency.AWAITED
    offers = yield from weigh(subjects, subject, teacher.study([subject.submission])[0])
    if len(offers) > 1:
        actions.append(action(f"Learn all {len(offers)} lessons", "accept", [offer[0].lesson for offer in offers]))
    for reach in (*(offer[0] for offer in offers), *(reach for offer in offers for reach in offer[1:])):
        actions.append(action(reach.title, "accept", [reach.lesson]))
        if reach.effect.changes:
            actions.append(action(f"Show what this changes: {reach.lesson.summary}", "showChanges", [reach.lesson]))
    return actions


def _piece_actions(subject: Subject, at: Json) -> Iterator[types.CodeAction]:
    teacher, correction = subject.teacher, subject.submission.correction
    for piece in pieces_at(teacher.workbench, correction.passage, correction.offset or 0)[:_MOST_PIECES]:
        for text in candidates_for(teacher.workbench, piece, teacher.target):
            choice = {**at, "language": teacher.target, "piece": piece.text, "text": text, "learning": "auto"}
            yield _action(IN_DOCUMENT, f"Translate ‘{piece.text}’ as ‘{text}’", "correct", choice)


def _action(kind: types.CodeActionKind, title: str, command: str, argument: Json) -> types.CodeAction:
    run = types.Command(title=title, command=f"dragoman.{command}", arguments=[argument])
    return types.CodeAction(title=title, kind=kind, command=run)
