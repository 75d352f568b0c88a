"""Tells whether a stretch of an approved text can stand for some written words in another sentence."""

import re

from dragoman_engine.analysis.tokens import UNIT, WIDE
from dragoman_engine.phrasing.correspondence import Correspondence, Counterpart
from dragoman_engine.phrasing.row import paired_signs
from dragoman_engine.prose import ATOM
from dragoman_kb.language import Language

_MARKUP = re.compile(rf"[*_`<>\[\]{{}}\\\t\n{ATOM}]")
_DIGITS = re.compile(r"\d+")
_APOSTROPHE = re.compile(rf"(?<=[^\W{WIDE}])['’](?=[^\W{WIDE}])")
_WIDE = re.compile(rf"[{WIDE}]")
_SLACK = 8
_LETTERS_IN_A_CHARACTER = 3


def new_text(match: Correspondence, first: int, counterpart: Counterpart) -> str:
    """Without the capital that only starts the approved sentence."""
    text = match.between(counterpart.first, counterpart.last)
    is_first = not any(unit[0].isalnum() for unit in match.units[: counterpart.first])
    if is_first and match.row.cells[first].text[0].islower() and not text[1:2].isupper():
        return text[0].lower()[0] + text[1:]
    return text


def fits(match: Correspondence, run: range, counterpart: Counterpart) -> bool:
    """It joins the words around it as the run does, and has something for each content word that it lacks."""
    cells, text = match.row.cells, match.row.text
    old = (text, cells[run.start].start, cells[run.stop - 1].end)
    new = (match.text, match.spans[counterpart.first][0], match.spans[counterpart.last - 1][1])
    if match.row.language.lexicon.key(" ") and _joints(*old) != _joints(*new):
        return False
    return match.adds_content(counterpart) or not match.loses_content(run)


def _joints(text: str, start: int, end: int) -> tuple[bool, bool]:
    """Whether the stretch clings to the word before it, and to the one after it."""
    is_open_start = text[start].isalnum() or text[start] == ATOM
    is_open_end = text[end - 1].isalnum() or text[end - 1] == ATOM
    return not is_open_start and bool(text[:start][-1:].strip()), not is_open_end and text[end : end + 1].isalnum()


def is_fair_swap(old: str, new: str, language: Language) -> bool:
    """They are about as long, have the same numbers and no markup, and leave no quotation open."""
    one, other = (len(text) + (_LETTERS_IN_A_CHARACTER - 1) * len(_WIDE.findall(text)) for text in (old, new))
    return (
        max(one, other) <= 2 * min(one, other) + _SLACK
        and ATOM not in old
        and set(_MARKUP.findall(new)) <= {*old, *paired_signs(language), *paired_signs(language).values()}
        and _DIGITS.findall(old) == _DIGITS.findall(new)
        and all(_is_balanced(text, language) for text in (old, new))
    )


def _is_balanced(text: str, language: Language) -> bool:
    pairs, awaited = paired_signs(language), list[str]()
    for unit in UNIT.findall(_APOSTROPHE.sub("", text)):
        if awaited and unit == awaited[-1]:
            awaited.pop()
        elif unit in pairs:
            awaited.append(pairs[unit])
        elif unit in pairs.values():
            return False
    return not awaited
