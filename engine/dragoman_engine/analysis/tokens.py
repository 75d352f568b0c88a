"""Cuts a sentence into tokens, and opens up the unlisted words that are made of listed ones."""

import re
import unicodedata
from collections.abc import Iterator, Sequence

from dragoman_engine.analysis.chart import Token, TokenKind
from dragoman_engine.prose import ATOM
from dragoman_kb.language import Language
from dragoman_kb.rules.phrases import bits_of

WIDE = "\u2e80-\u9fff\uf900-\ufaff\uff66-\uff9f\U00020000-\U0003ffff"
"""Scripts that are written without spaces. Each character is a token, and the dictionary finds the words."""
_LETTER = rf"[^\W{WIDE}]"
UNIT = re.compile(rf"{_LETTER}+|\S")
"""What texts are compared by, with no dictionary: a word, a sign, or a character of a script without spaces."""
INSIDE_A_WORD = re.compile(rf"{_LETTER}{{2}}")
_CHUNK = re.compile(
    r"(?P<number>(?:(?<![\w)])[-+−±])?\d++(?:[.,:]\d++|[\u202f\u00a0]\d{3}(?!\d))*+"
    rf"(?!{_LETTER}|[-./_]{_LETTER}))"
    rf"|(?P<word>(?:(?<!{_LETTER})(?<![)\]>.{WIDE}{ATOM}])(?:~?/|\.\.?/|--?|[.$@#\\*]\.?))?(?:\d+,(?=\d))?{_LETTER}+"
    rf"(?:(?:['’]|[-._/\\:@+=&?#%~]{{1,3}}){_LETTER}+)*(?:\+\+|#|\(\)|/(?!\S))?)"
    r"|\.\.\.|--+>?|->|=>|\S"
)
_NUMBER = re.compile(r"[-+−±]?\d[\d.,:\u202f\u00a0]*")
_JOINED = re.compile(r"([-/])")
_LONGEST_WORD = 60
_SHORTEST_PART = 3
_MOST_JOINTS = 3


def is_picture(text: str) -> bool:
    """An emoji or a symbol like one, or a character that only says how to draw it."""
    return all(unicodedata.category(character) in ("So", "Sk", "Mn", "Cf") for character in text) and text != ATOM


class Tokeniser:
    def __init__(self, language: Language) -> None:
        self._lexicon, self._grammar = language.lexicon, language.grammar
        signs = language.grammar.declared.signs
        self._signs = {text.strip(): texts[0].strip() for texts in signs.values() for text in texts}
        self._dash = signs.get("dash", ("-",))[0].strip()
        self._combining = bits_of(self._grammar.compound, self._grammar.space) if self._grammar.compound else 0

    def tokenise(self, text: str, start: int, end: int, silent: frozenset[int], used: list[str]) -> list[Token]:
        tokens: list[Token] = []
        for found in _CHUNK.finditer(text, start, end):
            chunk, at = found.group(), found.start()
            if at in silent:
                continue
            spaced = not tokens or tokens[-1].end < at
            if found.lastgroup == "word":
                tokens += self._word(chunk, at, spaced, used)
            elif found.lastgroup == "number" or chunk == ATOM or chunk.isalnum():
                kind = TokenKind.NUMBER if found.lastgroup else TokenKind.SYMBOL if chunk == ATOM else TokenKind.WORD
                tokens.append(Token(chunk, chunk, kind, at, found.end(), spaced))
            else:
                is_dash = chunk == "-" and spaced and text[at + 1 : at + 2].isspace()
                key = self._dash if is_dash else self._signs.get(chunk, self._lexicon.key(chunk))
                tokens.append(Token(chunk, key, TokenKind.SIGN, at, found.end(), spaced))
        return tokens

    def _word(self, text: str, at: int, spaced: bool, used: list[str], inner: bool = False) -> list[Token]:
        key = self._lexicon.key(text)
        is_word = key.replace("'", "").replace("-", "").isalpha() and key[0].isalpha()
        kind = TokenKind.WORD if is_word else TokenKind.NUMBER if _NUMBER.fullmatch(text) else TokenKind.SYMBOL
        whole = [Token(text, key, kind, at, at + len(text), spaced, inner)]
        if len(text) > _LONGEST_WORD or self._is_known(key):
            return whole
        if "'" in key and (parts := self._split(key, used)):
            return list(self._parts(parts, whole[0], used))
        if "-" in text or "/" in text:
            return self._joined(text, at, spaced, used) or whole
        if is_word and (parts := self._split(key, used) or self._compound(key)):
            return list(self._parts(parts, whole[0], used))
        return whole

    def _joined(self, text: str, at: int, spaced: bool, used: list[str]) -> list[Token] | None:
        """`read-write` and `on/off` are words with a sign between. `apt-get` and `usr/bin` are one name."""
        pieces = _JOINED.split(text)
        if not all(pieces) or pieces.count("/") > 1:
            return None
        tokens: list[Token] = []
        for piece in pieces:
            if _JOINED.fullmatch(piece):
                tokens.append(Token(piece, piece, TokenKind.SIGN, at, at + 1, False))
            else:
                tokens += self._word(piece, at, spaced and not tokens, used, inner=bool(tokens))
            at += len(piece)
        unknown = [token for token in tokens if token.kind is not TokenKind.SIGN and not self._is_known(token.key)]
        if "/" in pieces:
            return None if unknown else tokens
        return None if tokens[-1] in unknown or any(t.text.islower() and t.text.isalpha() for t in unknown) else tokens

    def _is_known(self, key: str) -> bool:
        return bool(self._lexicon.readings(key))

    def _split(self, key: str, used: list[str]) -> list[str] | None:
        for rule in self._grammar.splits:
            if found := rule.pattern.fullmatch(key):
                parts = [found.expand(part) for part in rule.parts]
                if "'" in key or all(self._is_known(part) or part in self._lexicon.beginnings for part in parts):
                    used.append(rule.name)
                    return parts
        return None

    def _compound(self, key: str, depth: int = 0) -> list[str] | None:
        """The parts of a closed compound with hyphens between them, as if the writer had put them there."""
        if not self._combining or depth > _MOST_JOINTS:
            return None
        space = self._grammar.space
        best: list[str] | None = None
        for cut in range(2, len(key) - _SHORTEST_PART + 1):
            first, rest = key[:cut], key[cut:]
            readings = self._lexicon.readings(first)
            if any(r.word and space.is_consistent(r.bits & self._combining) for r in readings):
                parts = [rest] if self._is_known(rest) else self._compound(rest, depth + 1)
                if parts and (best is None or len(parts) + 2 < len(best)):
                    best = [first, "-", *parts]
        return best

    def _parts(self, parts: Sequence[str], whole: Token, used: list[str]) -> Iterator[Token]:
        """A part that is spelled out in the word gets its own offsets. Any other shares those of the word."""
        cursor, hyphenated = 0, "-" in parts
        for number, part in enumerate(parts):
            spaced = not hyphenated and not parts[number - 1].endswith("'") if number else whole.spaced
            found = whole.key.find(part, cursor) if len(whole.key) == len(whole.text) else -1
            if found < 0:
                kind = TokenKind.WORD if part[:1].isalpha() else TokenKind.SIGN
                yield Token(part, part, kind, whole.start, whole.end, spaced, True)
                continue
            cursor = found + len(part)
            text, inner = whole.text[found:cursor], hyphenated and bool(number)
            if part[0].isalnum() and part != whole.key:
                yield from self._word(text, whole.start + found, spaced, used, inner)
            else:
                yield Token(text, part, TokenKind.WORD, whole.start + found, whole.start + cursor, spaced, inner)
