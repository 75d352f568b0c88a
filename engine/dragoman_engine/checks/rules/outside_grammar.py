"""No analysis spans the sentence."""

from collections.abc import Iterator

from dragoman_engine.analysis.chart import TokenKind
from dragoman_engine.checks.check import Case, Check, Fault

_LONGEST_FRAGMENT = 8
"""A short row of words with no stop is a title or an entry in a table. It was never meant as a sentence."""


def _find(case: Case) -> Iterator[Fault]:
    """The range is the piece beside the longest one: that is where the analysis could not go on."""
    tokens = case.analysis.chart.tokens
    pieces = [piece for piece in case.analysis.chart.pieces if tokens[piece.first].kind is not TokenKind.SIGN]
    if case.analysis.is_whole or not any(token.kind is TokenKind.WORD for token in tokens) or not pieces:
        return
    if len(tokens) <= _LONGEST_FRAGMENT and "stop" not in case.analysis.chart.features:
        return
    longest = pieces.index(max(pieces, key=lambda piece: piece.last - piece.first))
    broken = pieces[longest + 1 if longest + 1 < len(pieces) else longest - 1]
    message = "The grammar cannot fit this into the sentence, so its translation is rough. Write a simpler sentence."
    yield Fault(message, tokens[broken.first].start, tokens[broken.last - 1].end)


CHECK = Check("outside-grammar", "hint", _find)
