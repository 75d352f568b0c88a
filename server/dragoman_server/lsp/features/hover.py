"""The sentence in every target language, and the entry of the word under the cursor."""

import re
from dataclasses import dataclass

from lsprotocol import types

from dragoman_engine.prose import plain
from dragoman_engine.results import Definition, Finding, Grade, Translation
from dragoman_kb.knowledge import KnowledgeBase
from dragoman_server.lsp.documents import OpenDocument
from dragoman_server.lsp.features.entries import remarks, word_at
from dragoman_server.lsp.features.previews import MARKS
from dragoman_server.lsp.versions import Version
from dragoman_server.lsp.worker import Job, Urgency

_MARKDOWN_SYNTAX = re.compile(r"[\\`*_\[\]<>&~|$#]|(?<=\w):(?=//)|(?<=www)\.|@")
_REMEDIES = {
    "unknown-word": "add the unknown word to the project's terms",
    "outside-grammar": "split or simplify the sentence",
    "ambiguous": "choose a sense or reword the sentence",
    "unclear-pronoun": "write the noun in place of the pronoun",
}


@dataclass(frozen=True, slots=True)
class _Entry:
    """A paragraph of the hover. Its parts are text, whatever they hold."""

    title: str
    text: str
    notes: tuple[str, ...] = ()

    def as_markdown(self) -> str:
        lines = (f"**{_escaped(self.title)}** {_escaped(self.text)}", *(f"*{_escaped(note)}*" for note in self.notes))
        return "  \n".join(lines)

    def as_text(self) -> str:
        return "\n".join((f"{self.title} {self.text}", *self.notes))


def hover(
    document: OpenDocument, version: Version, position: types.Position, markdown: bool
) -> Job[types.Hover | None]:
    found = document.read(version).at(position)
    if found is None:
        return None
    block, offset = found
    entries, place = [], None
    for target in document.targets:
        yield Urgency.AWAITED
        if sentence := document.translation_at(block.passage, offset, target):
            entries.append(_translation(target, sentence, document.findings(block.passage)))
            place = sentence.start, sentence.end
    if place is None:
        return None
    if word := word_at(document, block.passage, offset):
        entries.append(_definition(word, document.project.workbench.knowledge))
        # An editor keeps the hover while the pointer stays in its range, and the next word has another entry.
        place = word.start, word.end
    text = "\n\n".join(map(_Entry.as_markdown if markdown else _Entry.as_text, entries))
    content = types.MarkupContent(
        kind=types.MarkupKind.Markdown if markdown else types.MarkupKind.PlainText, value=text
    )
    return types.Hover(contents=content, range=version.positions.range(*block.source_range(*place)))


def _translation(language: str, sentence: Translation, findings: tuple[Finding, ...]) -> _Entry:
    title = f"{language} {MARKS[sentence.grade]} {sentence.grade.value}:"
    return _Entry(title, plain(sentence.target), (*sentence.doubts, *_remedy(sentence, findings)))


def _remedy(sentence: Translation, findings: tuple[Finding, ...]) -> tuple[str, ...]:
    """What would raise the grade."""
    if sentence.grade in (Grade.APPROVED, Grade.CHECKED):
        return ()
    if not sentence.links:
        # Only the rules link words. This came from the memory, and no rewording would make it surer.
        return ("Approve this translation if it is right, or else correct it.",)
    rules = [finding.rule for finding in findings if sentence.start <= finding.start < sentence.end]
    rules += ["outside-grammar"] * (sentence.grade is Grade.ROUGH)
    steps = " and ".join(step for rule, step in _REMEDIES.items() if rule in rules) or "reword the sentence"
    return (f"For a checked translation, {steps}. Or correct the translation, which approves it.",)


def _definition(word: Definition, knowledge: KnowledgeBase) -> _Entry:
    words = "; ".join(f"{language}: {text}" for language, text in word.words)
    return _Entry(
        word.concept, f"({', '.join((word.category, *word.classes))}) {words}", tuple(remarks(knowledge, word))
    )


def _escaped(text: str) -> str:
    return _MARKDOWN_SYNTAX.sub(r"\\\g<0>", " ".join(text.split()))
