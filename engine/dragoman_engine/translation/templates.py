"""The template recognizer: a sentence that differs from an approved one only in its slots.

A template is text such as `Error {1:number} on {2:label}.`, and its translation has `{1}` and `{2}`.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from dragoman_engine.analysis.analyser import Analysis
from dragoman_engine.meaning.form import LABEL, MEASURE, NAME, NOUN, NUMBER, Node
from dragoman_engine.prose import excerpt, plain
from dragoman_engine.synthesis.synthesiser import Synthesis
from dragoman_kb.lessons.lesson import Lesson

SLOT_KINDS = (NUMBER, MEASURE, NAME, LABEL, NOUN)
"""A slot of the last kind takes a noun phrase."""
_SLOT = re.compile(rf"\{{(\d)(?::({'|'.join(SLOT_KINDS)}))?\}}")


@dataclass(frozen=True, slots=True)
class Filler:
    """A part of a sentence that could fill a slot, at `start:end` of the sentence as the memory writes it."""

    node: Node
    start: int
    end: int


class Templates:
    def __init__(self, lessons: Sequence[Lesson]) -> None:
        self._by_pair: dict[tuple[str, str], list[tuple[list[str], Lesson]]] = {}
        for lesson in sorted(lessons, key=lambda lesson: -len(lesson.subject)):
            pair = (lesson.source_language, lesson.target_language)
            self._by_pair.setdefault(pair, []).append((_SLOT.split(lesson.subject), lesson))

    def match(self, analysis: Analysis, text: str, synthesis: Synthesis, codes: tuple[str, str]) -> str:
        """Empty where no template fits. `synthesis` is the sentence as the rules translate it."""
        for parts, lesson in self._by_pair.get(codes, ()):
            if text.startswith(parts[0]) and text.endswith(parts[-1]) and all(part in text for part in parts[::3]):
                found = next(_fill(parts, text, 0, fillers(analysis)), None)
                if found is not None and {number for number, _ in _SLOT.findall(lesson.data)} == set(found):
                    texts = {n: filler_text(analysis, filler, synthesis) for n, filler in found.items()}
                    return _written(lesson.data, texts)
        return ""


def fillers(analysis: Analysis) -> list[Filler]:
    sentence, found = analysis.sentence, []

    def offset(at: int) -> int:
        return len(plain(excerpt(sentence.prose, sentence.start, at)).rstrip())

    for node in analysis.best.form.walk():
        if node.pos in SLOT_KINDS and node.start < node.end:
            spans = [below.span() for below in node.walk()] if node.pos == NOUN else [(node.start, node.end)]
            start, end = min(start for start, _ in spans), max(end for _, end in spans)
            found.append(Filler(node, offset(end) - len(plain(excerpt(sentence.prose, start, end))), offset(end)))
    return found


def filler_text(analysis: Analysis, filler: Filler, synthesis: Synthesis) -> str:
    """The filler's translation. It is cut from that of the whole sentence, so a noun phrase has its case."""
    node, prose = filler.node, analysis.sentence.prose
    if node.pos == NAME and not node.concept:
        return plain(excerpt(prose, node.start, node.end))
    starts = {below.start for below in (node.walk() if node.pos == NOUN else [node])}
    words = [w for w in synthesis.words if w.node.start in starts and w.node.up is not None]
    words = words if node.pos == NOUN else [word for word in words if word.is_own]
    return synthesis.text[words[0].start : words[-1].end] if words else plain(excerpt(prose, node.start, node.end))


def _fill(parts: Sequence[str], text: str, at: int, available: Sequence[Filler]) -> Iterator[dict[str, Filler]]:
    """`parts` is a literal, then a number, a kind and a literal for each slot."""
    if not text.startswith(parts[0], at):
        return
    at += len(parts[0])
    if len(parts) == 1:
        yield from [{}] * (at == len(text))
        return
    for filler in available:
        if filler.start == at and filler.node.pos == parts[2]:
            yield from ({parts[1]: filler, **rest} for rest in _fill(parts[3:], text, filler.end, available))


def _written(template: str, texts: dict[str, str]) -> str:
    return _SLOT.sub(lambda slot: texts[slot[1]], template)
