"""Puts a caller's questions to the workbench and the teacher that the commands use."""

import logging
import os
from collections.abc import Iterable

from dragoman._arguments import language_of, profile_of, project_of, text_of, units_of
from dragoman._errors import DragomanError, public_errors
from dragoman._results import Edit, Finding, Fix, Learned, Lesson, Pending, Sentence, Translation
from dragoman_engine import results
from dragoman_engine.documents import Block, Document, read_document, write_document
from dragoman_engine.prose import plain
from dragoman_server.configuration import Configuration
from dragoman_server.placing import document_findings
from dragoman_server.teaching.review import Review
from dragoman_server.teaching.teacher import Teacher, class_of
from dragoman_server.teaching.units import submissions_of
from dragoman_server.workbench import Workbench

# At any higher level, Python prints a message for which the host has no handler.
_notify = logging.getLogger("dragoman").info


class Dragoman:
    """The checker and translator of one project, for one thread at a time.

    The project is that of the nearest `dragoman.toml` in `folder` or above it. With no folder, the defaults
    hold and nothing is stored. `source` and `profile` take the place of the project's settings.
    """

    def __init__(
        self, folder: str | os.PathLike[str] | None = None, *, source: str | None = None, profile: str | None = None
    ) -> None:
        with public_errors():
            project = None if folder is None else project_of(folder)
            configuration = Configuration.of(project).with_options(
                None if source is None else language_of(source), None if profile is None else profile_of(profile)
            )
            self._workbench = Workbench(configuration, project.store.term_tables() if project else (), _notify)
            self._load_store()

    def check(self, text: str, *, markup: str = "markdown") -> tuple[Finding, ...]:
        """The findings of `dragoman check`, in the order of the text."""
        with public_errors():
            document = self._read(text, markup)
            found = [self._workbench.check(block.passage) for block in document.blocks]
            return tuple(map(_finding, document_findings(document, found)))

    def translate(self, text: str, to: str, *, markup: str = "markdown") -> Translation:
        """The document that `dragoman translate` writes, and its sentences."""
        with public_errors():
            target, document = self._target(to), self._read(text, markup)
            found = [self._workbench.translate(block.passage, target) for block in document.blocks]
            return Translation(
                text=write_document(document, [self._workbench.engine.join(own, target) for own in found]),
                sentences=tuple(
                    _sentence(text, block, translation)
                    for block, own in zip(document.blocks, found, strict=True)
                    for translation in own
                ),
            )

    def learn(self, pairs: Iterable[tuple[str, str]], to: str) -> Learned:
        """Stores each sentence with its translation, and takes the recommended lessons, as `dragoman learn` does."""
        target, units, project = self._target(to), units_of(pairs), self._workbench.configuration.project
        if project is None:
            raise DragomanError("there is no project to store corrections in; open one with Dragoman(folder)")
        if not units:
            return Learned(lessons=(), pending=())
        with public_errors():
            # A new lesson must agree with what others have stored since the project was opened.
            self._load_store()
            teacher = Teacher(self._workbench, project, target, _notify)
            submissions = submissions_of(units, self._workbench)
            try:
                teacher.approve(submissions)
                outcomes, lessons = teacher.learn_recommended(submissions)
                Review(teacher).follow_memory()
            finally:
                self._load_store()
        return Learned(
            lessons=tuple(Lesson(id=lesson.id, summary=lesson.summary) for lesson in lessons),
            pending=tuple(
                Pending(source=unit.source, target=unit.target, reason=outcome.question or class_of(outcome))
                for unit, outcome in zip(units, outcomes, strict=True)
                if class_of(outcome)
            ),
        )

    def _load_store(self) -> None:
        if problems := self._workbench.load_lessons() + self._workbench.load_memory():
            raise DragomanError("\n".join(map(str, problems)))

    def _read(self, text: str, markup: str) -> Document:
        options = self._workbench.configuration.read_options
        return read_document(text_of(text, "the text"), text_of(markup, "the markup"), options)

    def _target(self, name: str) -> str:
        target = language_of(name)
        if target == self._workbench.source:
            raise DragomanError(f"the source language is {target} too; name the source with Dragoman(source=...)")
        return target


def _finding(found: results.Finding) -> Finding:
    return Finding(
        rule=found.rule,
        severity=found.severity,
        message=found.message,
        start=found.start,
        end=found.end,
        fixes=tuple(map(_fix, found.fixes)),
    )


def _fix(fix: results.Fix) -> Fix:
    edits = tuple(Edit(start=edit.start, end=edit.end, text=edit.text) for edit in fix.edits)
    return Fix(title=fix.title, safe=fix.safe, edits=edits)


def _sentence(text: str, block: Block, translation: results.Translation) -> Sentence:
    start, end = block.source_range(translation.start, translation.end)
    return Sentence(
        start=start,
        end=end,
        source=text[start:end],
        target=plain(translation.target),
        grade=translation.grade.value,
        doubts=translation.doubts,
    )
