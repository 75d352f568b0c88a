"""Prints every stage of a sentence's translation."""

from collections.abc import Iterable, Iterator, Sequence

from dragoman_engine.analysis.analyser import Analysis
from dragoman_engine.analysis.chart import Chart, Edge
from dragoman_engine.meaning.form import terms
from dragoman_engine.prose import plain
from dragoman_engine.results import Translation
from dragoman_engine.stages import Stages
from dragoman_engine.translation.derivation import derive
from dragoman_kb.rules.features import FeatureSpace


def explain(analysis: Analysis, translations: Sequence[Translation], source: Stages, target: Stages) -> str:
    """`translations` starts with the one that is chosen."""
    derivation, chart = derive(analysis.best, source, target), analysis.chart
    chosen, *others = translations
    words = (f"{w.text:24} {chart.text[w.node.start : w.node.end]:24} {w.origin}" for w in derivation.synthesis.words)
    sections: list[tuple[str, Iterable[str]]] = [
        ("Sentence", [analysis.sentence.text]),
        ("Arcs", arc_lines(chart, source.language.grammar.space)),
        ("Tree" if analysis.is_whole else "Pieces", tree_lines(analysis)),
        (f"Logical form in {source.language.name}", terms(analysis.best.form)),
        ("Interlingua", terms(derivation.interlingua)),
        (f"Logical form in {target.language.name}", terms(derivation.synthesis.form)),
        (f"Rules of {source.language.name}", _by_kind(derivation.source_rules)),
        (f"Rules of {target.language.name}", _by_kind([*derivation.target_rules, *derivation.wordings])),
        ("Target words, their source and their origin", words),
        (f"Translation ({chosen.grade.value}, from {chosen.engine})", [plain(chosen.target), *chosen.doubts]),
        ("Other readings", [plain(other.target) for other in others]),
    ]
    indented = ((title, "".join(f"  {line}\n" for line in lines)) for title, lines in sections)
    return "\n".join(f"{title}\n{body}" for title, body in indented if body)


def arc_lines(chart: Chart, space: FeatureSpace) -> Iterator[str]:
    for arc in sorted(chart.arcs, key=lambda arc: (arc.first, arc.last, arc.cost)):
        values = {name: space.read(arc.bits, name) for name in space.values}
        stated = " ".join(f"{n}={'|'.join(v)}" for n, v in values.items() if v != space.read(space.plain, n))
        what = f"{_category(arc.category)}[{stated}]" if stated else _category(arc.category)
        origin = arc.word.key if arc.word else arc.origin
        yield f"{chart.source(arc.first, arc.last):20} {arc.cost:4.1f}  {origin:22} {what}"


def tree_lines(analysis: Analysis) -> Iterator[str]:
    for span in analysis.best.spans:
        if span.edge is None:
            yield analysis.chart.source(span.first, span.last)
        else:
            yield from _tree(span.edge, analysis.chart, "", "")


def _tree(edge: Edge, chart: Chart, indent: str, role: str) -> Iterator[str]:
    """A chain of phrases with one daughter each takes one line."""
    chain = [_category(edge.signature.category)]
    while len(edge.daughters) == 1:
        edge = edge.daughters[0]
        chain.append(_category(edge.signature.category))
    line = f"{indent}{role + ': ' if role else ''}{' > '.join(chain)}"
    if edge.production is None:
        yield line if chain[-1][0] == '"' else f"{line}  {chart.source(edge.head.first, edge.head.last)}"
        return
    yield f"{line}  ({edge.production.name.partition(' ')[2]}, {edge.cost:.1f})"
    for daughter, below in zip(edge.production.daughters, edge.daughters, strict=True):
        yield from _tree(below, chart, indent + "  ", daughter.role)


def _category(name: str) -> str:
    return f'{name}"' if name.startswith('"') else name


def _by_kind(rules: Iterable[str]) -> Iterator[str]:
    kinds: dict[str, list[str]] = {}
    for kind, _, name in (rule.partition(" ") for rule in dict.fromkeys(rules)):
        if name:
            kinds.setdefault(kind, []).append(name)
    return (f"{kind}: {', '.join(names)}" for kind, names in kinds.items())
