"""A written sentence as a row of whole words, with the runs of them that can fill a slot."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from dragoman_engine.analysis.tokens import INSIDE_A_WORD, UNIT
from dragoman_engine.meaning.form import LABEL, MEASURE, NAME, NOUN, NUMBER, OPEN_CLASSES, Node
from dragoman_engine.prose import ATOM
from dragoman_engine.synthesis.synthesiser import Synthesis
from dragoman_engine.synthesis.words import Written
from dragoman_kb.language import Language
from dragoman_kb.lessons.wordings import ENCLOSED

ATOMIC = (LABEL, NAME, NUMBER, MEASURE)
_CONTENT = frozenset((*OPEN_CLASSES, *ATOMIC))
_LETTER = re.compile(rf"[^\W_]|{ATOM}")


@dataclass(frozen=True, slots=True)
class Cell:
    """One written word, or the parts of a closed compound."""

    words: tuple[Written, ...]
    start: int
    end: int
    text: str
    units: tuple[str, ...]
    is_own: bool
    is_sign: bool

    @property
    def node(self) -> Node:
        return self.words[-1].node

    @property
    def is_content(self) -> bool:
        return self.is_own and self.node.pos in _CONTENT


class Row:
    def __init__(self, synthesis: Synthesis, language: Language) -> None:
        self.synthesis, self.language = synthesis, language
        text, groups = synthesis.text, list[list[Written]]()
        first = next((word for word in synthesis.words if has_letters(word.text)), None)
        self.has_capital = first is not None and not first.verbatim and first.text[0].isupper()
        if first and self.has_capital and first.node.pos not in ATOMIC and not first.word[:1].isupper():
            small = first.text[0].lower() if not first.text[1:2].isupper() else first.text[0]
            text = text[: first.start] + small[0] + text[first.start + 1 :]
        self.text = text
        """Without the capital that only starts the sentence."""
        for word in synthesis.words:
            if groups and word.start == groups[-1][-1].end and INSIDE_A_WORD.match(text, word.start - 1):
                groups[-1].append(word)
            elif word.text.strip():
                groups.append([word])
        self.cells = [self._cell(group) for group in groups]

    def _cell(self, words: list[Written]) -> Cell:
        start, end = words[0].start, words[-1].end
        text, is_own = self.text[start:end], any(word.is_own for word in words)
        is_sign = not has_letters(text)
        return Cell(tuple(words), start, end, text, tuple(UNIT.findall(text)), is_own and not is_sign, is_sign)

    def between(self, first: int, last: int) -> str:
        return self.text[self.cells[first].start : self.cells[last - 1].end]

    @cached_property
    def places(self) -> dict[Node, list[int]]:
        """The cells, signs apart, that were written for each node."""
        places: dict[Node, list[int]] = {}
        for index, cell in enumerate(self.cells):
            for node in dict.fromkeys(word.node for word in cell.words) if not cell.is_sign else ():
                places.setdefault(node, []).append(index)
        return places

    @cached_property
    def slots(self) -> dict[int, list[tuple[str, int]]]:
        """For a cell, the kind and the end of each filler that starts there."""
        slots: dict[int, list[tuple[str, int]]] = {}
        for kind, first, last in self._fillers():
            slots.setdefault(first, []).append((kind, last))
        return slots

    def _fillers(self) -> Iterator[tuple[str, int, int]]:
        pairs, opened = paired_signs(self.language), list[tuple[int, str]]()
        for index, cell in enumerate(self.cells):
            sign = cell.text.strip()
            if cell.is_own and len(cell.words) == 1 and cell.node.pos in ATOMIC:
                yield cell.node.pos, index, index + 1
            elif cell.is_own and cell.node.pos == NOUN:
                below = {at for node in cell.node.walk() for at in self.places.get(node, ())}
                if all(at in below or self.cells[at].is_sign for at in range(min(below), max(below))):
                    yield NOUN, min(below), max(below) + 1
            elif opened and sign == opened[-1][1]:
                if (first := opened.pop()[0] + 1) < index:
                    yield ENCLOSED, first, index
            elif sign in pairs:
                opened.append((index, pairs[sign]))


def has_letters(text: str) -> bool:
    return bool(_LETTER.search(text))


def paired_signs(language: Language) -> dict[str, str]:
    """The closing mark for each opening quotation mark and bracket."""
    options = language.grammar.declared.options
    signs = [sign.strip() for name in ("brackets", "quotes") for sign in options.get(name, ())]
    return dict(zip(signs[::2], signs[1::2], strict=True))
