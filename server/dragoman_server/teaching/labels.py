"""Tells the labels among a product's interface strings from its messages."""

import re
from collections.abc import Iterable

from dragoman_kb.exchange.unit import Unit
from dragoman_kb.terms.term import Term, tidy

_MOST_WORDS = 6
_ACCESS_KEY = re.compile(r"\s*[(（][&_~]\w[)）]|(?<!&)&(?=\w)|^[_~](?=\w)")
_TRAILER = re.compile(r"\s*(?:\.\.\.|…|[:：])$")
_NOT_IN_A_LABEL = re.compile(r"[\[\];<>*%{}$\ufffc]|^\W|[.!?。！？]$")


def split_labels(units: Iterable[Unit], source: str, target: str) -> tuple[list[Term], list[Unit]]:
    """The labels as terms, and the other strings. Of two translations of a label, the first holds."""
    labels: dict[str, Term] = {}
    messages = []
    for unit in units:
        texts = _shown(unit.source), _shown(unit.target)
        if all(map(_is_label, texts)) and len(texts[0].split()) <= _MOST_WORDS:
            labels.setdefault(texts[0].lower(), Term(unit.place, {source: texts[:1], target: texts[1:]}, "label"))
        else:
            messages.append(unit)
    return list(labels.values()), messages


def _shown(text: str) -> str:
    """Without the mark of its access key, as in `&Open`, `Save _As` and `開く(&O)`, and without a trailing sign."""
    text = _ACCESS_KEY.sub("", _TRAILER.sub("", tidy(text))).replace("&&", "&")
    return re.sub(r"[_~](?=\w)", "", text) if text.count("_") + text.count("~") == 1 and not text.islower() else text


def _is_label(text: str) -> bool:
    return text.isprintable() and any(map(str.isalpha, text)) and not _NOT_IN_A_LABEL.search(text)
