"""Writing prose as reStructuredText."""

import re
import unicodedata
from dataclasses import dataclass
from typing import ClassVar

from dragoman_engine.documents.core.syntax import Syntax

_SPECIAL = re.compile(r"[\\`]|(?<![\w ])[*|]|(?<!\w)[*|](?! )|_(?![^\W_])")
_SPECIAL_IN_MARK = re.compile(r"[\\`*<]")
_BLOCK_START = re.compile(
    r"[-+•‣⁃*|](?:\s|\Z)|\(?(?:\d+|[A-Za-z#]|[ivxlcdm]+|[IVXLCDM]+)[.)](?:\s|\Z)|\.\.(?:\s|\Z)|>>>|:[^:`]+:(?:\s|\Z)"
    r"|--|—|[-/+]\w\S*(?: \S+)?\Z"
)
_CLOSERS = dict(zip("'\"<([{", "'\">)]}", strict=True))


def may_precede(character: str) -> bool:
    """Whether inline markup is recognised after this character."""
    return _is_border(character, "-:/'\"<([{", "Ps")


def may_follow(character: str) -> bool:
    return _is_border(character, "-.,:;!?\\/'\")]}>", "Pe")


def is_quoted(before: str, after: str) -> bool:
    """A delimiter between a pair, as in "(*)", is text."""
    return _CLOSERS.get(before) == after


def _is_border(character: str, in_ascii: str, category: str) -> bool:
    if character.isascii():
        return not character.strip() or character in in_ascii
    return character.isspace() or unicodedata.category(character) in (category, "Pd", "Po", "Pi", "Pf")


@dataclass(frozen=True, slots=True)
class RstSyntax(Syntax):
    nests: ClassVar[bool] = False
    introduces_literal: bool = False
    """The paragraph ends in the double colon that makes the next block code."""

    def escape(self, text: str, within: str) -> str:
        return (_SPECIAL_IN_MARK if within else _SPECIAL).sub(r"\\\g<0>", text)

    def enclose(self, opening: str, content: str, closing: str, before: str, after: str) -> str:
        """An escaped space makes the border that markup needs, and is not shown."""
        is_apart = may_precede(before) and not is_quoted(before, content[:1]) and before + opening[:1] != ":`"
        is_ended = may_follow(after) and (closing or opening)[-1:] + after != "`:"
        return "\\ " * (not is_apart) + opening + content + closing + "\\ " * (not is_ended)

    def guard(self, written: str) -> str:
        if _BLOCK_START.match(written):
            written = "\\" + written
        if self.introduces_literal:
            return written + (":" if written.endswith(":") and not written.endswith(" :") else " ::")
        return written[:-1] + "\\:" if written.endswith("::") else written
