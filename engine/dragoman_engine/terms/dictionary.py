"""Picks from an open dictionary the words that the lexicon lacks, and makes rows of them."""

import re
from collections.abc import Iterable, Iterator

from dragoman_engine.analysis.analyser import Sentence
from dragoman_engine.engine import Engine
from dragoman_engine.meaning.form import NOUN, VERB
from dragoman_engine.prose import Prose, Role
from dragoman_engine.terms.inference import Inferrer
from dragoman_kb.exchange.equivalents import Equivalent, Spelling
from dragoman_kb.lexicon.entries import DICTIONARY

_ONE_WORD = re.compile(r"[^\W\d_]+(?:-[^\W\d_]+)*")
_FEW_WORDS = re.compile(r"(?!.* if )[^\W\d_]+(?:[-' ][^\W\d_]+){0,2}")


def dictionary_rows(engine: Engine, found: Iterable[Equivalent], source: str, target: str) -> Iterator[dict[str, str]]:
    """One row for each word and part of speech, with its likeliest translation. Either side may be the source."""
    best: dict[tuple[str, str], tuple[int, Spelling, Spelling]] = {}
    for equivalent in found:
        sides = {side.language: side for side in (equivalent.headword, equivalent.gloss)}
        if source in sides and target in sides:
            word, translation = sides[source], sides[target]
            key = (word.text, equivalent.pos)
            is_better = key not in best or equivalent.rank < best[key][0]
            if is_better and _ONE_WORD.fullmatch(word.text) and _FEW_WORDS.fullmatch(translation.text):
                best[key] = equivalent.rank, word, translation
    cells = {code: _Cells(engine, code) for code in (source, target)}
    capitalised = engine.knowledge.language(source).grammar.declared.option("capitals")
    for (text, pos), (_, word, translation) in best.items():
        # A name stays as it is in a translation, whatever a dictionary calls it.
        is_name = text != text.lower() and not (pos == capitalised and text.istitle())
        if not is_name and not _is_known(engine, text, source):
            row = {"id": f"{text}/{DICTIONARY}", "pos": pos, "frame": "t|i" * (pos == VERB)}
            yield row | {source: cells[source].cell(word, pos), target: cells[target].cell(translation, pos)}


class _Cells:
    def __init__(self, engine: Engine, code: str) -> None:
        language = engine.knowledge.language(code)
        self._inferrer, self._flags = Inferrer(language), language.grammar.declared.flags
        self._genders = self._inferrer.flags_by_initial()

    def cell(self, word: Spelling, pos: str) -> str:
        """What the dictionary does not say of a word is inferred, as for a term."""
        flag = self._genders.get(word.note, "") if pos == NOUN else word.note
        if flag in self._flags and not self._inferrer.senses(word.text, pos):
            return f"{word.text} [{flag}]"
        return self._inferrer.infer(word.text, pos).choice


def _is_known(engine: Engine, text: str, language: str) -> bool:
    """As a listed form, or as a compound of listed words."""
    lexicon = engine.knowledge.language(language).lexicon
    if lexicon.readings(lexicon.key(text)):
        return True
    chart = engine.stages(language).analyser.words(Sentence(Prose(text), 0, len(text), Role.HEADING))
    listed = {index for arc in chart.arcs if arc.origin == "dictionary" for index in range(arc.first, arc.last)}
    return len(listed) == len(chart.tokens)
