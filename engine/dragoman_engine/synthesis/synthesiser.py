"""Turns a target logical form into a sentence."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from dragoman_engine.analysis.tokens import WIDE
from dragoman_engine.meaning.conditions import Conditions
from dragoman_engine.meaning.form import Node
from dragoman_engine.meaning.rewriting import Passes
from dragoman_engine.prose import ATOM
from dragoman_engine.synthesis.agreement import Agreements
from dragoman_engine.synthesis.ordering import Orderer
from dragoman_engine.synthesis.polishing import Polisher
from dragoman_engine.synthesis.words import Written
from dragoman_engine.transfer.choice import Chooser
from dragoman_kb.rules.orders import Joint

_NARROW = re.compile(rf"[^\W{WIDE}]|[{ATOM}%]")


@dataclass(frozen=True, slots=True)
class Synthesis:
    text: str
    words: Sequence[Written]
    form: Node


class Synthesiser:
    def __init__(self, conditions: Conditions, chooser: Chooser) -> None:
        self._declared = declared = conditions.language.grammar.declared
        self._chooser = chooser
        self._restructuring = Passes(conditions.language.grammar.writing, conditions)
        self._agreements, self._orderer = Agreements(conditions), Orderer(conditions)
        self.polisher = Polisher(conditions.language.grammar.polish, conditions)
        self._opening, self._closing = (frozenset(declared.options.get(name, ())) for name in ("opening", "closing"))
        self._has_title_case = bool(declared.option("title-case"))
        self._spaced = declared.option("spaces") != "no"

    def synthesise(self, form: Node, used: list[str]) -> Synthesis:
        """Takes `form` over: transfer made it for this."""
        self._restructuring.run(form, used, self._chooser.choose_all)
        self._agreements.run(form, used)
        words = self._orderer.run(form, used)
        if "stop" in form.features:
            words.append(Written(self._declared.signs[form.features["stop"]][0], form, "stop", joint=Joint.CLOSE))
        words = self.polisher.run(words, used)
        first = next((word for word in words if any(c.isalnum() or c == ATOM for c in word.text)), None)
        if first and not first.verbatim and "small" not in form.features:
            first.text = first.text[0].upper() + first.text[1:]
        captioned = {below for node in form.walk() if "caption" in node.features for below in node.walk()}
        for word in words if captioned else ():
            is_first = word.node in captioned and all(w.node not in captioned for w in words[: words.index(word)][-1:])
            if not word.verbatim and (is_first or (self._has_title_case and word.is_own and word.node in captioned)):
                word.text = word.text[0].upper() + word.text[1:]
        if "bracketed" in form.features:
            opening, closing = self._declared.options["brackets"][:2]
            words = [Written(opening, form, "brackets"), *words, Written(closing, form, "brackets")]
        if form.text and words:
            words[0].joint = Joint.CLOSE
            words.insert(0, Written(form.text, form, "kept as it is"))
        return Synthesis(self._join(words), words, form)

    def _join(self, words: Sequence[Written]) -> str:
        text = previous = ""
        for word in words:
            if word.joint is Joint.COMPOUND and not word.verbatim and not word.text[1:2].isupper():
                word.text = word.text[0].lower() + word.text[1:]
            elif word.joint is Joint.SPACE and previous and self._needs_space(previous, word.text):
                text += " "
            word.start, word.end = len(text), len(text) + len(word.text)
            text, previous = text + word.text, word.text
        return text

    def _needs_space(self, previous: str, following: str) -> bool:
        if not self._spaced:
            return bool(_NARROW.match(previous[-1]) and _NARROW.match(following))
        return previous.strip() not in self._opening and following.strip() not in self._closing
