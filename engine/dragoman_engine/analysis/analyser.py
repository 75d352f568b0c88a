"""Runs a language's pipeline of micro-engines on a sentence, and reads logical forms from the chart."""

from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import islice, takewhile

from dragoman_engine.analysis.chart import Chart, Span, Token, TokenKind
from dragoman_engine.analysis.chunks import Chunks
from dragoman_engine.analysis.composition import Composer
from dragoman_engine.analysis.dictionary import Dictionary
from dragoman_engine.analysis.entities import Entities
from dragoman_engine.analysis.failsoft import FailSoft
from dragoman_engine.analysis.guidance import Intention, guide
from dragoman_engine.analysis.parser import Parser
from dragoman_engine.analysis.referents import Referents
from dragoman_engine.analysis.rivals import trees
from dragoman_engine.analysis.senses import Senses
from dragoman_engine.analysis.shapes import Shapes
from dragoman_engine.analysis.tagger import Tagger
from dragoman_engine.analysis.tokens import Tokeniser, is_picture
from dragoman_engine.meaning.conditions import Conditions
from dragoman_engine.meaning.form import NAME, Node
from dragoman_engine.meaning.rewriting import Passes
from dragoman_engine.prose import MarkKind, Prose, Role
from dragoman_kb.errors import KnowledgeError
from dragoman_kb.lexicon.entries import Entry

EXACT_MATCH, TEMPLATES, FUZZY_MATCH = _EXAMPLE_BASED = "exact-match", "templates", "fuzzy-match"
"""The micro-engines that need the target language. The translator runs them."""
TEACHABLE_MARGIN, TEACHABLE_RIVALS = 5.0, 12
"""How far down the readings a correction can reach."""
ASPECT_RULES, PASSIVE_RULES = _WATCHING = "aspect-rules", "passive-rules"
"""The options that name the P-rules whose phrases a check looks for."""
_TITLE_SHARE, _HEADING_SHARE = 0.7, 0.6


@dataclass(frozen=True, slots=True)
class Sentence:
    """The stretch `start:end` of a block's prose."""

    prose: Prose
    start: int
    end: int
    role: Role

    @property
    def text(self) -> str:
        return self.prose.text[self.start : self.end]


@dataclass(frozen=True, slots=True)
class Reading:
    """One logical form of a sentence, in the words of its own language."""

    form: Node
    spans: Sequence[Span]
    rules: Sequence[str]
    unclear: Sequence[Node]
    """Pronouns whose referent is missing or in doubt."""
    other_senses: Sequence[tuple[float, Node, Entry]]


@dataclass(frozen=True, slots=True)
class Analysis:
    sentence: Sentence
    chart: Chart
    best: Reading

    @property
    def is_whole(self) -> bool:
        return bool(self.chart.wholes)


class Analyser:
    def __init__(self, conditions: Conditions, fields: Collection[str]) -> None:
        language = conditions.language
        declared = language.grammar.declared
        engines: dict[str, Callable[[Chart], None]] = {
            "dictionary": Dictionary(language).run,
            "entities": Entities(language).run,
            "guesses": Shapes(language).run,
            "tagger": Tagger(language).run,
            "chunks": Chunks(language).run,
            "rules": Parser(conditions).run,
            "fail-soft": FailSoft(conditions).run,
        }
        names = [name for name in declared.options["pipeline"] if name not in _EXAMPLE_BASED]
        if unknown := [name for name in names if name not in engines]:
            raise KnowledgeError(f"the pipeline of {language.name} names {unknown[0]}, which is no micro-engine")
        self._pipeline = [(name, engines[name]) for name in names]
        self._tokeniser, self._composer = Tokeniser(language), Composer(conditions)
        self._canonical = Passes(language.grammar.reading, conditions)
        self.referents, self._senses = Referents(conditions), Senses(conditions, fields)
        self._stops = {declared.signs[name][0].strip(): name for name in declared.options["stops"]}
        self._name_bits = language.grammar.space.of({k: (v,) for k, v in declared.fallbacks.get(NAME, {}).items()})
        self._learned = language.learned
        self._brackets = declared.options["brackets"]
        watched = {f"rule {name}" for option in _WATCHING for name in declared.options.get(option, ())}
        self._watched = {production for production in language.grammar.productions if production.name in watched}

    def analyse(
        self,
        sentence: Sentence,
        before: Node | None = None,
        intentions: Sequence[Intention] = (),
        expected: Collection[str] = (),
    ) -> Analysis:
        """`before` is the form of the previous sentence. The last two say what synthesis meant by this text."""
        used: list[str] = []
        chart = self._chart(sentence, used)
        for name, run in self._pipeline if chart.tokens else ():
            if name == "tagger" and intentions:
                guide(chart, intentions, self._name_bits)
            run(chart)
        chart.release_edges(self._watched)
        best = self._read(chart, chart.wholes[:1] or chart.pieces, before, expected, used)
        return self._as_taught(Analysis(sentence, chart, best))

    def words(self, sentence: Sentence) -> Chart:
        """The chart as it stands before the parser runs, for a caller that wants only the words."""
        chart = self._chart(sentence, [])
        for _, run in takewhile(lambda engine: engine[0] != "rules", self._pipeline) if chart.tokens else ():
            run(chart)
        return chart

    def rivals(self, analysis: Analysis, margin: float, most: int, expected: Collection[str] = ()) -> Iterator[Reading]:
        """The readings after the best, in order, while they cost at most `margin` more."""
        for span in islice(trees(analysis.chart.wholes, margin), 1, most + 1):
            yield self._read(analysis.chart, [span], analysis.best.form.referent, expected, [])

    def is_taught(self, node: Node) -> bool:
        return self._senses.is_taught(node)

    def _as_taught(self, analysis: Analysis) -> Analysis:
        """A rival wins if it has more of the readings that corrections have taught."""
        lemmas = {f'"{arc.word.lemma}' for arc in analysis.chart.arcs if arc.word} if self._learned.readings else set()
        named = (
            [test.values for test in reading.alternatives[0] if any(value[0] == '"' for value in test.values)]
            for reading in self._learned.readings
        )
        if not any(words and all(values & lemmas for values in words) for words in named):
            return analysis
        readings = (analysis.best, *self.rivals(analysis, TEACHABLE_MARGIN, TEACHABLE_RIVALS))
        return replace(analysis, best=max(readings, key=lambda r: sum(map(self._senses.is_taught, r.form.walk()))))

    def _read(
        self, chart: Chart, spans: Sequence[Span], before: Node | None, expected: Collection[str], used: list[str]
    ) -> Reading:
        form = self._composer.compose(chart, spans, used)
        form.referent = before
        self._canonical.run(form, used)
        unclear = self.referents.resolve(form)
        return Reading(form, spans, used, unclear, self._senses.choose(form, expected))

    def _chart(self, sentence: Sentence, used: list[str]) -> Chart:
        prose = sentence.prose
        marks = [mark for mark in prose.marks if mark.start < sentence.end and mark.end > sentence.start]
        silent = frozenset(mark.start for mark in marks if mark.kind is MarkKind.SILENT)
        tokens = self._tokeniser.tokenise(prose.text, sentence.start, sentence.end, silent, used)
        features = {"block": sentence.role.value}
        pictures = len(list(takewhile(lambda token: is_picture(token.text), tokens[:-1])))
        lead, tokens = prose.text[sentence.start : tokens[pictures].start] if pictures else "", tokens[pictures:]
        inner = [token.text for token in tokens[1:-1]]
        if len(tokens) > 2 and (tokens[0].text, tokens[-1].text) == self._brackets[:2] and tokens[-1].text not in inner:
            features["bracketed"], tokens = "yes", tokens[1:-1]
        if len(tokens) > 1 and tokens[-1].key in self._stops:
            features["stop"] = self._stops[tokens.pop().key]
        if tokens and tokens[0].text[0].islower() and not prose.text[tokens[0].start].isupper():
            features["small"] = "yes"
        return Chart(
            prose.text, tokens, marks, features, _has_free_case(tokens, "stop" in features, sentence.role), lead
        )


def _has_free_case(tokens: Sequence[Token], has_stop: bool, role: Role) -> bool:
    words = [token.text for token in tokens if token.kind is TokenKind.WORD and len(token.text) > 3 and not token.inner]
    if len(words) > 1 and all(word.isupper() for word in words):
        return True
    share = _HEADING_SHARE if role is Role.HEADING else _TITLE_SHARE
    return not has_stop and sum(word[0].isupper() for word in words) >= share * len(words)
