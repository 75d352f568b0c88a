"""The chart that all the micro-engines share: tokens, the arcs over them, and the edges that the parser builds."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from enum import Enum
from typing import TYPE_CHECKING

from dragoman_engine.prose import Mark
from dragoman_kb.lexicon.entries import Word
from dragoman_kb.rules.phrases import Goal, Meaning, Production

if TYPE_CHECKING:
    from dragoman_engine.analysis.automaton import Signature

ARC_COST = 1.0
"""What every arc costs, so that one long word is cheaper than two short ones."""


class TokenKind(Enum):
    WORD = "word"
    NUMBER = "number"
    SYMBOL = "symbol"
    """An identifier, a path, an address or inline code."""
    SIGN = "sign"


@dataclass(frozen=True, slots=True)
class Token:
    text: str
    key: str
    kind: TokenKind
    start: int
    end: int
    spaced: bool
    """A space stands before it."""
    inner: bool = False
    """It is part of a longer word, so its capital or lack of one says nothing."""


@dataclass(slots=True, eq=False)
class Arc:
    """A word or a named entity over the tokens `first:last`."""

    first: int
    last: int
    category: str
    bits: int
    cost: float
    origin: str
    word: Word | None = None
    pos: str = ""
    text: str = ""
    """What an arc with no word stands for, where that is not just its tokens."""
    features: Mapping[str, str] | None = None
    meaning: Meaning | None = None
    guessed: bool = False
    owner: int = -1
    governor: int = -2
    """When synthesis reads its own text back: the node that it wrote the word for, and that node's governor."""


Rival = tuple[float, Production | None, tuple["Edge", ...], Arc]


class Edge:
    """The cheapest way to make a signature of some tokens, with the ways that cost little more."""

    __slots__ = ("cost", "daughters", "head", "production", "rivals", "signature")

    def __init__(
        self,
        signature: "Signature",
        cost: float,
        production: Production | None,
        daughters: tuple["Edge", ...],
        head: Arc,
    ) -> None:
        self.signature = signature
        self.cost = cost
        self.production = production
        self.daughters = daughters
        self.head = head
        self.rivals: list[Rival] | None = None

    def leaves(self) -> list[Arc]:
        return [arc for daughter in self.daughters for arc in daughter.leaves()] if self.daughters else [self.head]


@dataclass(frozen=True, slots=True)
class Span:
    """A part of the result: an edge that meets a goal, an arc that fits nowhere, or a bare token."""

    first: int
    last: int
    edge: Edge | None = None
    goal: Goal | None = None
    cost: float = 0.0


@dataclass(slots=True)
class Chart:
    text: str
    tokens: Sequence[Token]
    marks: Sequence[Mark]
    features: dict[str, str]
    """Those of the sentence: its block, its stop."""
    free_case: bool
    """Capitals say nothing here, because the text is a title or all in capitals."""
    lead: str = ""
    """The pictures that stand before the sentence, such as a warning sign. They are no part of it."""
    arcs: list[Arc] = field(default_factory=list)
    regions: list[int] = field(default_factory=list)
    """For each gap between tokens, the chunk that it lies in. A phrase starts and ends in the same one."""
    edges: dict[int, dict[int, list[Edge]]] = field(default_factory=dict)
    """By their last gap, then by their first. A finished analysis has none."""
    watched: list[Edge] = field(default_factory=list)
    """The edges that a check looks for, whether or not a tree uses them."""
    wholes: list[Span] = field(default_factory=list)
    pieces: list[Span] = field(default_factory=list)

    def release_edges(self, watched: Collection[Production]) -> None:
        """Most edges are in no tree. Kept with the analysis, they would only give the garbage collector work."""
        cells = [edges for ending in self.edges.values() for edges in ending.values()] if watched else []
        self.watched = [edge for edges in cells for edge in edges if edge.production in watched]
        self.edges = {}

    def source(self, first: int, last: int) -> str:
        tokens = self.tokens[first:last]
        return tokens[0].text if len(tokens) == 1 else self.text[tokens[0].start : tokens[-1].end]
