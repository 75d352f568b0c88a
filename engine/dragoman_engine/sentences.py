"""Splitting prose into sentences. Technical text is full of full stops that end nothing."""

import re

from dragoman_engine.prose import ATOM
from dragoman_kb.splitting import SplitRules

_CLOSERS = r"\"'”’“»)\]」』）】》"
# An atom that touches the stop is a footnote reference or a line break, and stays with its sentence.
_STOP = re.compile(
    rf"(?P<wide>[。！？｡]++|(?<!\d)．|．(?!\d))[”’)」』）】》]*+(?:{ATOM}++(?=\s))?"
    rf"|(?P<narrow>[.!?…]++)(?:[{_CLOSERS}]|\s»)*+{ATOM}*+(?P<gap>\s*+)"
)
_PAIRS = {"(": ")", "[": "]", "“": "”", "„": "“", "«": "»", '"': '"', "（": "）", "「": "」", "『": "』", "《": "》"}
_DELIMITER = re.compile(f"[{re.escape(''.join({*_PAIRS, *_PAIRS.values()}))}]")
_LAST_WORDS = re.compile(r"(?:(?<!\S)(?P<cue>\S+)\s)?[^\w\s]*(?P<word>(?<![\w.-])[\w.-]*)\Z")
_NEXT_WORD = re.compile(rf"[^\w\s{ATOM}]*+\s?(?P<word>[\w{ATOM}]*)(?P<stop>\.?)")
_DOTTED = re.compile(r"(?:[^\W\d]\.)+[^\W\d]")
_NUMBERING = re.compile(r"\d+(?:\.\d+)*|[^\W\d]|[IVX]+")
_UNSPACED = re.compile("[\u3040-\u30ff\u3400-\u9fff]")
_LOOK_BACK = 40
_LONGEST_ABBREVIATION = 5
"""A longer word that no list holds is taken for a whole word."""


def split_sentences(text: str, rules: SplitRules) -> list[tuple[int, int]]:
    """The sentences' ranges, in order. Between them lies only white space."""
    enclosed = _enclosed(text)
    sentences = []
    start = len(text) - len(text.lstrip())
    for stop in _STOP.finditer(text):
        end = stop.end() - len(stop["gap"] or "")
        if stop.end() < len(text) and not enclosed[end] and start < stop.start() and _ends(text, start, stop, rules):
            sentences.append((start, end))
            start = stop.end()
            while start < len(text) and text[start].isspace():
                start += 1
    if start < len(text):
        sentences.append((start, len(text.rstrip())))
    return sentences


def _enclosed(text: str) -> bytearray:
    """Marks the offsets inside a quotation or a parenthesis that is part of a longer sentence."""
    enclosed = bytearray(len(text) + 1)
    opened: list[int] = []
    spans: list[tuple[int, int]] = []
    for found in _DELIMITER.finditer(text):
        offset = found.start()
        if opened and _PAIRS[text[opened[-1]]] == found[0]:
            first = opened.pop()
            stands_alone = text[max(first - 2, 0) : first].strip()[-1:] in ".!?。" and text[offset - 1] in ".!?"
            if not stands_alone:
                while spans and spans[-1][0] > first:
                    spans.pop()
                spans.append((first, offset))
        # After a digit, a straight quotation mark means inches.
        elif found[0] in _PAIRS and not (found[0] == '"' and text[offset - 1 : offset].isdigit()):
            opened.append(offset)
    for first, last in spans:
        enclosed[first + 1 : last + 1] = b"\1" * (last - first)
    return enclosed


def _ends(text: str, start: int, stop: re.Match[str], rules: SplitRules) -> bool:
    is_enclosed = stop[0].rstrip()[-1] not in f".!?…。！？｡．{ATOM}"
    if stop["wide"]:
        return not (is_enclosed and text.startswith((*rules.continuations, "，", "、", "。"), stop.end()))
    if not stop["gap"]:
        return not is_enclosed and len(_UNSPACED.findall(text[stop.start() - 1] + text[stop.end()])) == 2
    following = _NEXT_WORD.match(text, stop.end())
    next_word = following["word"] if following else ""
    if text[stop.end()] in ",;:":
        return False
    if stop["narrow"] != "." or is_enclosed:
        return bool(next_word) and not next_word[0].islower() and (stop["narrow"][-1] in "!?" or next_word != ATOM)
    words = _LAST_WORDS.search(text, max(start, stop.start() - _LOOK_BACK), stop.start())
    if not words or not words["word"]:
        return not next_word.islower() or text[stop.start() - 1] == ATOM
    if words.start("word") == start and _NUMBERING.fullmatch(words["word"]):
        return False
    if len(words["word"]) == len(next_word) == 1 and words["word"].isalpha() and following and following["stop"]:
        return False
    return _word_ends(words["cue"] or "", words["word"], next_word, rules)


def _word_ends(cue: str, word: str, next_word: str, rules: SplitRules) -> bool:
    """Whether the full stop after `word` ends the sentence."""
    key = word.lower()
    if len(word) == 1 and len(cue) <= 3 and cue.endswith("."):
        key = cue.lstrip("(").lower() + key
    # A capital alone names an axis or a key, whatever the small letter abbreviates.
    if key in rules.abbreviations and not (len(key) == 1 and word.isupper() and not next_word[:1].isdigit()):
        return False
    is_code = next_word[:1] == ATOM or any(map(str.isdigit, next_word)) or next_word.isupper()
    if key in rules.number_abbreviations and is_code:
        return False
    if key in rules.final_abbreviations or (key in rules.units and cue[-1:].isnumeric()) or _DOTTED.fullmatch(key):
        if rules.starters:
            return next_word.istitle() and next_word.lower() in rules.starters
        return next_word.istitle() and not (is_code and len(next_word) > 1)
    if word.isdigit() and cue.lower() in rules.ordinal_cues:
        return False
    return not (next_word.isalpha() and next_word.islower()) or (word.isalpha() and len(word) > _LONGEST_ABBREVIATION)
