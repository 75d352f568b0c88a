"""The selector of segmentation and tags: a hidden Markov model over the lattice of arcs.

It makes an arc dearer by how much worse the best path through it is than the best path of all, and removes only the
hopeless ones. The parser has the last word.
"""

from dragoman_engine.analysis.chart import Arc, Chart
from dragoman_kb.language import Language

_BOUNDARY = "$"
_SHARE = 0.5
_GAP_COST = 8.0
_UNREACHED = 1e9

_Link = tuple[int, str, float]
"""The far end of an arc, its tag and its cost."""


class Tagger:
    def __init__(self, language: Language) -> None:
        self._grammar = language.grammar
        self._beam = float(language.grammar.declared.option("tagger-beam") or 12)
        self._tags: dict[tuple[str, int], str] = {}
        self._forward: dict[str, dict[str, float]] = {}
        self._backward: dict[str, dict[str, float]] = {}
        for (before, after), cost in language.grammar.transitions.items():
            self._forward.setdefault(after, {})[before] = cost
            self._backward.setdefault(before, {})[after] = cost

    def run(self, chart: Chart) -> None:
        size = len(chart.tokens)
        literals = {arc for arc in chart.arcs if arc.word is None and arc.origin == "dictionary"}
        worded = {(arc.first, arc.last) for arc in chart.arcs if arc not in literals}
        tagged = [(a, self._tag(a)) for a in chart.arcs if not (a in literals and (a.first, a.last) in worded)]
        cheapest: dict[tuple[int, int, str], float] = {}
        for arc, tag in tagged:
            cheapest[arc.first, arc.last, tag] = min(arc.cost, cheapest.get((arc.first, arc.last, tag), _UNREACHED))
        single = {first for first, last, _ in cheapest if last == first + 1}
        cheapest |= {(index, index + 1, _BOUNDARY): _GAP_COST for index in range(size) if index not in single}
        starting: list[list[_Link]] = [[] for _ in range(size + 1)]
        ending: list[list[_Link]] = [[] for _ in range(size + 1)]
        for (first, last, tag), cost in cheapest.items():
            starting[first].append((last, tag, cost))
            ending[last].append((first, tag, cost))
        ahead = _sweep(range(size), starting, self._forward)
        behind = _sweep(range(size, 0, -1), ending, self._backward)
        through = [ahead[arc.first, tag] + arc.cost + behind[arc.last, tag] for arc, tag in tagged]
        best, hopeless = min(through, default=0.0), set()
        for (arc, _), cost in zip(tagged, through, strict=True):
            if arc in literals and cost - best <= self._beam:
                continue
            arc.cost += _SHARE * (cost - best)
            if cost - best > self._beam:
                hopeless.add(arc)
        chart.arcs = [arc for arc in chart.arcs if arc not in hopeless]

    def _tag(self, arc: Arc) -> str:
        key = (arc.category, arc.bits)
        if key not in self._tags:
            consistent = self._grammar.space.is_consistent
            named = (
                n for n, category, bits in self._grammar.tags if category == key[0] and consistent(bits & arc.bits)
            )
            is_sign = arc.category[0] == '"' and not arc.category[1:2].isalnum()
            self._tags[key] = next(named, _BOUNDARY if is_sign else arc.category)
        return self._tags[key]


def _sweep(
    gaps: range, links: list[list[_Link]], transitions: dict[str, dict[str, float]]
) -> dict[tuple[int, str], float]:
    """For each gap and tag, the cost of the best path from the sweep's start up to an arc of that tag there."""
    arrived: dict[int, dict[str, float]] = {gaps.start: {_BOUNDARY: 0.0}}
    entries: dict[tuple[int, str], float] = {}
    for gap in gaps:
        here = arrived.pop(gap, {})
        for far, tag, cost in links[gap]:
            costs, entry = transitions.get(tag), _UNREACHED
            for previous, total in here.items():
                if costs:
                    total += costs.get(previous, 0.0)
                if total < entry:
                    entry = total
            entries[gap, tag] = entry
            there = arrived.setdefault(far, {})
            if entry + cost < there.get(tag, 2 * _UNREACHED):
                there[tag] = entry + cost
    return entries
