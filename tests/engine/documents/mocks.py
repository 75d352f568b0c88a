"""Translators that know no language, and treat markup as roughly as a real one may."""

import re
from collections.abc import Callable
from dataclasses import replace
from itertools import pairwise

from dragoman_engine.documents import read_document, write_document
from dragoman_engine.documents.core.rendering import ordered
from dragoman_engine.prose import ATOM, Mark, Prose

Translator = Callable[[Prose], Prose]


def translate(text: str, format: str, translator: Translator) -> str:
    document = read_document(text, format)
    return write_document(document, [translator(block.passage.prose) for block in document.blocks])


def shout(prose: Prose) -> Prose:
    return Prose(re.sub("[a-z]+", lambda word: word[0].upper(), prose.text), prose.marks)


def reverse(prose: Prose) -> Prose:
    """Longer words in the opposite order."""
    return _rearranged(prose, lambda word: word + "en" if word.isalpha() else word, " ")


def ideographs(prose: Prose) -> Prose:
    """Wide characters in the opposite order, with no spaces for markup to lean on."""
    return _rearranged(prose, lambda word: "「设置」" if word.istitle() else "阀门" if word.isalpha() else word, "")


def _rearranged(prose: Prose, change: Callable[[str], str], space: str) -> Prose:
    edges = {0, len(prose.text), *(edge for mark in prose.marks for edge in (mark.start, mark.end))}
    edges |= {edge for word in re.finditer(rf"[^ {ATOM}]+", prose.text) for edge in word.span()}
    cuts = sorted(edges, reverse=True)
    text, places = "", {}
    for end, start in pairwise(cuts):
        places[end] = len(text)
        word = prose.text[start:end]
        text += space if word == " " else change(word)
    places[0] = len(text)
    marks: list[Mark] = [replace(mark, start=places[mark.end], end=places[mark.start]) for mark in prose.marks]
    return Prose(text, ordered(marks))
