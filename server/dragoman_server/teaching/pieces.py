"""The pieces of a sentence that the grammar cannot span, with candidates for each."""

from dataclasses import dataclass

from dragoman_engine.prose import Passage, Role, excerpt, plain
from dragoman_server.workbench import Workbench

_CANDIDATES = 3


@dataclass(frozen=True, slots=True)
class Piece:
    start: int
    end: int
    """In the prose of the sentence's passage."""
    passage: Passage
    """The piece alone."""

    @property
    def text(self) -> str:
        return plain(self.passage.prose)


def pieces_at(workbench: Workbench, passage: Passage, offset: int) -> list[Piece]:
    analysis = workbench.engine.sentence_at(passage, offset, workbench.source)
    if analysis is None:
        return []
    tokens, found = analysis.chart.tokens, []
    for span in analysis.chart.pieces:
        start, end = tokens[span.first].start, tokens[span.last - 1].end
        prose = excerpt(passage.prose, start, end)
        if any(map(str.isalpha, prose.text)):
            found.append(Piece(start, end, Passage(prose, Role.PARAGRAPH)))
    return found


def candidates_for(workbench: Workbench, piece: Piece, target: str) -> list[str]:
    sentences = workbench.alternatives(piece.passage, target, _CANDIDATES)
    return [plain(candidate.target) for candidate in sentences[0]] if len(sentences) == 1 else []
