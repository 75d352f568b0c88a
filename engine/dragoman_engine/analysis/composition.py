"""Builds the logical form of a winning tree."""

from collections.abc import Sequence

from dragoman_engine.analysis.chart import Arc, Chart, Edge, Span, TokenKind
from dragoman_engine.meaning.conditions import Conditions
from dragoman_engine.meaning.form import NAME, PIECE, ROOT, SENTENCE, SIGN, Node
from dragoman_kb.rules.phrases import Meaning

FUNCTION_WORD = "function"
"""The part of speech of a literal of the grammar, which means nothing by itself."""


class Composer:
    def __init__(self, conditions: Conditions) -> None:
        self._conditions = conditions
        language = conditions.language
        self._lexicon, self._space, self._declared = language.lexicon, language.grammar.space, language.grammar.declared
        self._signs = {texts[0].strip(): name for name, texts in self._declared.signs.items()}

    def compose(self, chart: Chart, spans: Sequence[Span], used: list[str]) -> Node:
        tokens = chart.tokens
        sentence = Node(SENTENCE, tokens[0].start, tokens[0].start) if tokens else Node(SENTENCE, 0, 0)
        sentence.features, sentence.text = dict(chart.features), chart.lead
        for span in spans:
            if span.edge is None:
                node = self._bare(chart, span.first)
            else:
                constraint = span.goal.test if span.goal else self._space.anything
                node = self._phrase(chart, span.edge, constraint, used)
                if span.goal:
                    used.append(span.goal.name)
                    self._add_meaning(node, span.goal.meaning, span.edge.signature.bits & constraint)
            node.role, node.up = ROOT if chart.wholes else PIECE, sentence
            sentence.dependents.append(node)
        return sentence

    def _bare(self, chart: Chart, index: int) -> Node:
        token = chart.tokens[index]
        is_sign = token.kind is TokenKind.SIGN
        node = Node(SIGN if is_sign else NAME, token.start, token.end, token.text)
        node.guessed = token.kind is TokenKind.WORD and not self._lexicon.readings(token.key)
        if is_sign and token.key in self._signs:
            node.features["sign"] = self._signs[token.key]
        if is_sign and not token.spaced:
            node.features["touching"] = "yes"
        return node

    def _phrase(self, chart: Chart, edge: Edge, constraint: int, used: list[str]) -> Node:
        """`constraint` is what the phrases above have settled, such as the number that the verb asks of a noun."""
        production = edge.production
        if production is None:
            return self._word(chart, edge.head, constraint, used)
        used.append(production.name)
        bits, pairs = self._space.anything, list(zip(production.daughters, edge.daughters, strict=True))
        for daughter, below in pairs:
            bits &= daughter.passes(below.signature.bits & daughter.test)
        bits = self._narrow(bits, production.frees(constraint))
        nodes = [self._phrase(chart, below, daughter.passes(bits) & daughter.test, used) for daughter, below in pairs]
        head = nodes[production.head]
        for index, (daughter, below) in enumerate(pairs):
            node = nodes[index]
            if daughter.assignments:
                self._conditions.assign(node, daughter.assignments)
            if daughter.role:
                head.add(node, daughter.role)
            elif node is not head:
                head.features |= node.features
                head.function_words += (*node.function_words, (node.start, node.end, below.head.category))
                for dependent in node.dependents:
                    head.add(dependent, dependent.role)
        self._add_meaning(head, production.meaning, bits)
        return head

    def _word(self, chart: Chart, arc: Arc, constraint: int, used: list[str]) -> Node:
        start, end = chart.tokens[arc.first].start, chart.tokens[arc.last - 1].end
        node = Node(arc.pos or FUNCTION_WORD, start, end, arc.text or chart.source(arc.first, arc.last))
        node.bits, node.guessed = self._narrow(arc.bits, constraint), arc.guessed
        used.append(arc.origin)
        if arc.word:
            node.set_word(arc.word)
        if arc.features:
            node.features |= arc.features
        self._copy_features(node, self._declared.exports.get(node.pos, ()), node.bits)
        for meaning in (arc.meaning, arc.word and self._lexicon.meaning(arc.word)):
            if meaning:
                self._add_meaning(node, meaning, node.bits)
        return node

    def _narrow(self, bits: int, constraint: int) -> int:
        return bits & constraint if self._space.is_consistent(bits & constraint) else bits

    def _add_meaning(self, node: Node, meaning: Meaning, bits: int) -> None:
        if meaning.copied:
            self._copy_features(node, meaning.copied, bits)
        for role, concept in meaning.dependents:
            node.add(Node("", node.start, node.start), role).set_concept(concept, self._lexicon.tags(concept))
        if meaning.assignments:
            self._conditions.assign(node, meaning.assignments)

    def _copy_features(self, node: Node, names: Sequence[str], bits: int) -> None:
        """A value that the parser does not know, such as the future of an auxiliary, says more and stays."""
        for name in names:
            values = self._space.read(bits, name)
            if values and node.features.get(name, values[0]) in self._space.values[name]:
                node.features[name] = values[0]
                node.loose = node.loose | {name} if len(values) > 1 else node.loose - {name}
