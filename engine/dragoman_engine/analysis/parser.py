"""The rule-based recognizer: a weighted bottom-up chart parser with a beam in each cell and a budget of work."""

from collections.abc import Iterable
from operator import attrgetter

from dragoman_engine.analysis.automaton import NO_STEP, Automaton, Signature, State, Step
from dragoman_engine.analysis.chart import Arc, Chart, Edge, Span
from dragoman_engine.meaning.conditions import Conditions
from dragoman_engine.meaning.form import SENTENCE, Node
from dragoman_kb.rules.phrases import Goal, Production

RIVAL_MARGIN = 3.0
"""A way to make an edge is forgotten if it costs this much more than the best."""
_GOVERNED = 2.0
_INTENDED = 1.5
_CELL_SIZE = 24
_BUDGET = 60_000
_WIDEST = 90
_WIDEST_PAST_BUDGET = 6
_LARGEST_AUTOMATON = 300_000

_Cell = dict[Signature, Edge]
_Begun = dict[int, tuple[float, tuple[Edge, ...]]]
"""The cheapest daughters that have reached a state, by the gap where they start."""
_by_cost = attrgetter("cost")


class Parser:
    def __init__(self, conditions: Conditions) -> None:
        self._grammar = grammar = conditions.language.grammar
        self._automaton = Automaton(grammar)
        self._beam = float(grammar.declared.option("beam") or 8)
        self.roots = Goals(grammar.roots, conditions)

    def run(self, chart: Chart) -> None:
        if self._automaton.size > _LARGEST_AUTOMATON:
            self._automaton = Automaton(self._grammar)
        size = len(chart.tokens)
        _Parse(chart, self._automaton, self._beam).fill()
        wholes = self.roots.spans(chart, 0, size, chart.edges.get(size, {}).get(0, ()))
        chart.wholes = sorted(wholes, key=_by_cost)


class Goals:
    """The phrases that count as a sentence, or as a piece of one."""

    def __init__(self, goals: Iterable[Goal], conditions: Conditions) -> None:
        self._is_consistent = conditions.language.grammar.space.is_consistent
        self._goals = [(goal, conditions.predicate(goal.condition)) for goal in goals]
        self._allowed: dict[tuple[tuple[str, str], ...], dict[str, list[Goal]]] = {}

    def spans(self, chart: Chart, first: int, last: int, edges: Iterable[Edge]) -> list[Span]:
        allowed = self._for_sentence(chart)
        return [
            Span(first, last, edge, goal, edge.cost + goal.cost)
            for edge in edges
            for goal in allowed.get(edge.signature.category, ())
            if self._is_consistent(edge.signature.bits & goal.test)
        ]

    def _for_sentence(self, chart: Chart) -> dict[str, list[Goal]]:
        key = tuple(chart.features.items())
        if key not in self._allowed:
            sentence = Node(SENTENCE, 0, 0)
            sentence.features = chart.features
            allowed = self._allowed[key] = {}
            for goal, holds in self._goals:
                for category in goal.categories if holds(sentence) else ():
                    allowed.setdefault(category, []).append(goal)
        return self._allowed[key]


class _Parse:
    """Works from left to right. At each gap it finishes the cells that end there, the shortest first."""

    def __init__(self, chart: Chart, automaton: Automaton, beam: float) -> None:
        self._chart, self._automaton, self._beam = chart, automaton, beam
        self._regions = chart.regions or [0] * (len(chart.tokens) + 1)
        self._is_guided = any(arc.owner >= 0 for arc in chart.arcs)
        self._waiting: list[dict[str, list[tuple[State, _Begun]]]] = [{}]
        self._matches: list[dict[Signature, list[tuple[Step, _Begun]]]] = [{}]
        self._work = 0
        self._ahead = [0] * (len(chart.tokens) + 1)
        """For each gap, the categories of the arcs that start there."""
        for arc in chart.arcs:
            self._ahead[arc.first] |= automaton.corners.bit(arc.category)

    def fill(self) -> None:
        chart = self._chart
        ending: dict[int, list[Arc]] = {}
        for arc in chart.arcs:
            ending.setdefault(arc.last, []).append(arc)
        for last in range(1, len(chart.tokens) + 1):
            cells: dict[int, _Cell] = {}
            for arc in ending.get(last, ()):
                signature = self._automaton.signature(arc.category, arc.bits)
                _offer(cells.setdefault(arc.first, {}), signature, arc.cost, None, (), arc)
            finished = chart.edges[last] = {}
            begun: dict[State, _Begun] = {}
            while cells:
                first = max(cells)
                edges = finished[first] = self._finish(cells.pop(first))
                self._combine(edges, first, last, cells, begun)
            self._waiting.append(_by_wanted(begun, self._ahead[last]))
            self._matches.append({})

    def _finish(self, cell: _Cell) -> list[Edge]:
        """Applies the rules that have one daughter, and keeps what is within the beam. Words are always kept."""
        pending = sorted(cell.values(), key=_by_cost)
        limit = pending[0].cost + self._beam
        for edge in pending:
            if edge.cost <= limit or edge.production is None:
                step = edge.signature.opening or self._automaton.opening(edge.signature)
                alone = (edge,)
                for production, mother, cost, _, _ in step.completions:
                    if improved := _offer(cell, mother, edge.cost + cost, production, alone, edge.head):
                        pending.append(improved)
        edges = [edge for edge in cell.values() if edge.cost <= limit or edge.production is None]
        if len(edges) > _CELL_SIZE:
            edges.sort(key=_by_cost)
            edges[_CELL_SIZE:] = [edge for edge in edges[_CELL_SIZE:] if len(edge.daughters) < 2]
        return edges

    def _combine(
        self, edges: list[Edge], first: int, last: int, cells: dict[int, _Cell], begun: dict[State, _Begun]
    ) -> None:
        automaton, regions, is_guided = self._automaton, self._regions, self._is_guided
        waiting, known, region = self._waiting[first], self._matches[first], regions[last]
        earliest = last - (_WIDEST if self._work < _BUDGET else _WIDEST_PAST_BUDGET)
        ahead = self._ahead[last]
        for edge in edges:
            signature, own_cost, alone = edge.signature, edge.cost, (edge,)
            opened = (signature.opening or automaton.opening(signature)).state
            if opened and opened.beginnings & ahead:
                _begin(begun, opened, first, own_cost, alone)
            if signature.category not in waiting:
                continue
            matches = known.get(signature)
            if matches is None:
                matches = known[signature] = []
                for state, starts in waiting[signature.category]:
                    step = state.steps.get(signature) or automaton.step(state, signature)
                    if step is not NO_STEP:
                        matches.append((step, starts))
            for step, starts in matches:
                self._work += len(starts)
                following = step.state if step.state and step.state.beginnings & ahead else None
                completions = step.completions
                if not (following or completions):
                    continue
                for start, (cost, daughters) in starts.items():
                    if start < earliest:
                        continue
                    cost, daughters = cost + own_cost, daughters + alone
                    if following:
                        _begin(begun, following, start, cost, daughters)
                    if completions and regions[start] == region:
                        cell = cells.get(start) or cells.setdefault(start, {})
                        for production, mother, rule_cost, head_index, governed in completions:
                            total, head = cost + rule_cost, daughters[head_index].head
                            if governed and head.word and head.word.markers:
                                total -= _government(head.word.markers, daughters, governed)
                            if is_guided:
                                for index in production.dependents:
                                    if daughters[index].head.governor == head.owner:
                                        total -= _INTENDED
                            _offer(cell, mother, total, production, daughters, head)


def _by_wanted(begun: dict[State, _Begun], ahead: int) -> dict[str, list[tuple[State, _Begun]]]:
    """The states under each category that they want, if the next words can begin it."""
    waiting: dict[str, list[tuple[State, _Begun]]] = {}
    for entry in begun.items():
        for category, beginnings in entry[0].corners:
            if beginnings & ahead:
                waiting.setdefault(category, []).append(entry)
    return waiting


def _government(markers: frozenset[str], daughters: tuple[Edge, ...], governed: tuple[int, ...]) -> float:
    for index in governed:
        word = daughters[index].head.word
        if word is not None and word.lemma in markers:
            return _GOVERNED
    return 0.0


def _begin(begun: dict[State, _Begun], state: State, start: int, cost: float, daughters: tuple[Edge, ...]) -> None:
    starts = begun.get(state)
    if starts is None:
        begun[state] = {start: (cost, daughters)}
    elif start not in starts or cost < starts[start][0]:
        starts[start] = (cost, daughters)


def _offer(
    cell: _Cell,
    signature: Signature,
    cost: float,
    production: Production | None,
    daughters: tuple[Edge, ...],
    head: Arc,
) -> Edge | None:
    """Gives the new edge if this is the best way so far to make the signature."""
    known = cell.get(signature)
    if known is None:
        edge = cell[signature] = Edge(signature, cost, production, daughters, head)
        return edge
    if cost < known.cost:
        edge = cell[signature] = Edge(signature, cost, production, daughters, head)
        if known.cost < cost + RIVAL_MARGIN:
            edge.rivals = [*(known.rivals or ()), (known.cost, known.production, known.daughters, known.head)]
        return edge
    if cost < known.cost + RIVAL_MARGIN:
        if known.rivals is None:
            known.rivals = []
        known.rivals.append((cost, production, daughters, head))
    return None
