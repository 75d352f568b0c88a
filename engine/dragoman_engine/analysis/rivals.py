"""The trees of a packed chart, from the cheapest on."""

import heapq
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import count

from dragoman_engine.analysis.chart import Edge, Rival, Span

_Place = tuple[int, ...]
"""The way from the root to an edge, as indices of daughters."""


def trees(wholes: Sequence[Span], margin: float) -> Iterator[Span]:
    """Each tree is the best one with some edges made in a rival way. Changes go from left to right, so none repeats."""
    order = count()
    heap: list[tuple[float, int, Span, _Place | None, Rival | None]] = [
        (span.cost, next(order), span, None, None) for span in wholes
    ]
    limit = min((span.cost for span in wholes), default=0.0) + margin
    heapq.heapify(heap)
    while heap and heap[0][0] <= limit:
        cost, _, span, changed, rival = heapq.heappop(heap)
        tree = span.edge
        if tree is None:
            continue
        if rival is not None and changed is not None:
            tree = _with(tree, changed, rival)
            span = replace(span, edge=tree, cost=cost)
        yield span
        for place, edge in _places(tree, ()):
            if edge.rivals and (changed is None or place > changed):
                for other in edge.rivals:
                    if (total := cost + other[0] - edge.cost) <= limit:
                        heapq.heappush(heap, (total, next(order), span, place, other))


def _places(edge: Edge, place: _Place) -> list[tuple[_Place, Edge]]:
    found = [(place, edge)]
    for index, daughter in enumerate(edge.daughters):
        found += _places(daughter, (*place, index))
    return found


def _with(edge: Edge, place: _Place, rival: Rival) -> Edge:
    if not place or edge.production is None:
        return Edge(edge.signature, *rival)
    daughters = list(edge.daughters)
    daughters[place[0]] = _with(daughters[place[0]], place[1:], rival)
    return Edge(edge.signature, edge.cost, edge.production, tuple(daughters), daughters[edge.production.head].head)
