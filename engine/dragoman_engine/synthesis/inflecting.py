"""Writes one word: an entry in the form that its features ask for, or text that has no entry."""

from collections.abc import Mapping

from dragoman_engine.analysis.composition import FUNCTION_WORD
from dragoman_engine.analysis.numbers import Notation
from dragoman_engine.meaning.form import MEASURE, NUMBER, SIGN, Node
from dragoman_engine.synthesis.words import Written
from dragoman_kb.language import Language
from dragoman_kb.lexicon.entries import Entry
from dragoman_kb.rules.orders import Joint


class Inflector:
    def __init__(self, language: Language) -> None:
        self._lexicon, self._declared = language.lexicon, language.grammar.declared
        self._notation = Notation(self._declared)

    def own_word(self, node: Node, used: list[str]) -> Written:
        if node.entry is not None:
            written = self.form(node.entry, node, node.features, used)
            written.verbatim = node.pos == "name" and not written.text.istitle()
        else:
            written = Written(self._text(node), node, "kept as it is", verbatim=node.pos != SIGN and not node.guessed)
            written.joint = Joint.CLOSE if "touching" in node.features and "sign" not in node.features else Joint.SPACE
        written.is_own = True
        return written

    def form(self, entry: Entry, node: Node, features: Mapping[str, str], used: list[str]) -> Written:
        inflection = self._lexicon.inflection(entry)
        form = inflection.forms[0]
        if len(inflection.forms) > 1:
            form = inflection.select({**self._declared.meanings, **node.attributes, **features})
        used.append(inflection.paradigm)
        return Written(form.text, node, entry.concept.id or entry.word, entry.word)

    def _text(self, node: Node) -> str:
        features = node.features
        if node.pos in (NUMBER, MEASURE) and "literal" not in features:
            return self._notation.write(node.text)
        if node.pos == SIGN and features.get("sign") in self._declared.signs:
            return self._declared.signs[features["sign"]][0]
        if "roman" in features and self._declared.option("script") == "latin":
            return features["roman"]
        return "" if node.pos == FUNCTION_WORD or (node.senses and not node.concept) else node.text
