"""The commands that change nothing. They answer a plug-in with JSON."""

from dataclasses import asdict

from dragoman_engine.documents import Block
from dragoman_engine.prose import Prose, excerpt, plain
from dragoman_engine.results import Grade, Translation
from dragoman_engine.translation.exact import passage_key
from dragoman_server.lsp.documents import OpenDocument
from dragoman_server.lsp.learning.offers import weigh
from dragoman_server.lsp.learning.requests import Json, Request, position_json
from dragoman_server.lsp.learning.subjects import Subjects
from dragoman_server.lsp.positions import Positions
from dragoman_server.lsp.worker import Job, Urgency
from dragoman_server.teaching.pieces import candidates_for, pieces_at
from dragoman_server.teaching.teacher import lesson_json


def translation(subjects: Subjects, request: Request) -> Job[Json]:
    """What an editor's input box starts with."""
    yield Urgency.AWAITED
    subject = subjects.find(request)
    entry = subject.entry
    return {"language": subject.teacher.target, "source": entry.source, "text": entry.target, "grade": entry.grade}


def offers(subjects: Subjects, request: Request) -> Job[Json]:
    subject = subjects.find(request)
    (outcome,) = subject.teacher.study([subject.submission])
    weighed = yield from weigh(subjects, subject, outcome)
    return {
        "source": subject.entry.source,
        "question": outcome.question or None,
        "pending": outcome.pending.value if outcome.pending else None,
        "offers": [
            {**first.json(), "safe": offer.safe, "reaches": [reach.json() for reach in others]}
            for offer, (first, *others) in zip(outcome.offers, weighed, strict=True)
        ],
    }


def pieces(subjects: Subjects, request: Request) -> Job[list[Json]]:
    subject, found = subjects.find(request), []
    teacher, correction = subject.teacher, subject.submission.correction
    for piece in pieces_at(teacher.workbench, correction.passage, correction.offset or 0):
        yield Urgency.AWAITED
        found.append({"piece": piece.text, "candidates": candidates_for(teacher.workbench, piece, teacher.target)})
    return found


def lessons(subjects: Subjects, request: Request) -> Job[list[Json]]:
    yield Urgency.AWAITED
    return [lesson_json(lesson) for lesson in subjects.teacher(request.uri).workbench.stored_lessons]


def pending(subjects: Subjects, request: Request) -> Job[list[Json]]:
    yield Urgency.AWAITED
    entries, _ = subjects.teacher(request.uri).project.store.read_pending()
    return [asdict(entry) for entry in sorted(entries, key=lambda entry: entry.error_class)]


def sentences(subjects: Subjects, request: Request) -> Job[Json]:
    document, target = subjects.document(request.uri), subjects.teacher(request.uri, request.language).target
    version = document.version
    reading, found = document.read(version), []
    for placed in reading.within(*version.positions.span(request.range)) if request.range else reading.blocks:
        yield Urgency.AWAITED if request.range else Urgency.BACKGROUND
        for sentence in document.translations(placed.block.passage, target):
            found.append(_sentence(version.positions, placed.block, sentence))
    learning = document.project.workbench.configuration.settings.learning
    return {"version": version.number, **_languages(document, target), "learning": learning, "sentences": found}


def grades(subjects: Subjects, request: Request) -> Job[Json]:
    """How many sentences have each grade. A status line asks after every edit, so this is background work."""
    document, target = subjects.document(request.uri), subjects.teacher(request.uri, request.language).target
    counts = dict.fromkeys((grade.value for grade in Grade), 0)
    for placed in document.read(document.version).blocks:
        yield Urgency.BACKGROUND
        for sentence in document.translations(placed.block.passage, target):
            counts[sentence.grade.value] += 1
    return {**_languages(document, target), "grades": counts}


def _languages(document: OpenDocument, target: str) -> Json:
    return {"sourceLanguage": document.project.workbench.source, "language": target, "targets": document.targets}


def _sentence(positions: Positions, block: Block, sentence: Translation) -> Json:
    def place(start: int, end: int) -> Json:
        found = positions.range(*block.source_range(start, end))
        return {"start": position_json(found.start), "end": position_json(found.end)}

    text, links, cursor = plain(sentence.target), [], 0
    for link in sentence.links:
        word = plain(Prose(sentence.target.text[link.start : link.end]))
        at = text.find(word, cursor) if word else -1
        if at >= 0:
            cursor = at + len(word)
            if sentence.start <= link.source_start < link.source_end <= sentence.end:
                own = {"text": word, "start": _utf16(text[:at]), "end": _utf16(text[:cursor])}
                links.append({**own, "range": place(link.source_start, link.source_end), "origin": link.origin})
    return {
        "range": place(sentence.start, sentence.end),
        "role": block.passage.role.value,
        "source": passage_key(excerpt(block.passage.prose, sentence.start, sentence.end)),
        "text": text,
        "grade": sentence.grade.value,
        "engine": sentence.engine,
        "doubts": sentence.doubts,
        "links": links,
    }


def _utf16(text: str) -> int:
    return len(text.encode("utf-16-le", "surrogatepass")) // 2
