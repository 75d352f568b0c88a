"""Writing prose as Markdown, with no more backslashes than it needs."""

import re
from dataclasses import dataclass

from dragoman_engine.documents.core.characters import is_punctuation
from dragoman_engine.documents.core.syntax import Syntax

_ALWAYS = (
    r"\\(?![^\W_]| )|`|(?<! )\*|\*(?! )|(?<![^\W_])_|_(?![^\W_])|&(?=#?\w+;)|\](?=[(\[:])|\[(?=\^)"
    r"|~(?=~)|(?<=~)~|(?<=\S)~(?!\w)|(?<! )\$(?!\d)|\$(?=[^\s\d])"
)
_MARKDOWN = re.compile(_ALWAYS + r"|<(?=[A-Za-z/!?]|\Z)|(?<=\{)[{%#:.]")
_MDX = re.compile(_ALWAYS + r"|[<{}]")
_BRACKET = re.compile(r"\\.|([\[\]])|(!\Z)")
_BLOCK_START = re.compile(
    r"\A(?:\d{1,9}(?=[.)](?:\s|\Z))|(?=[-+*](?:\s|\Z)|#{1,6}(?:\s|\Z)|>|[-=]+\s*\Z|:(?![a-z][\w-]*:)|!!!|\[[ xX]\]\s))"
)
_LINE_START = re.compile(r"(\n[ \t>]*+)([^\n]*)")
_TAGS = {"*": "em", "_": "em", "**": "strong", "__": "strong", "~": "del", "~~": "del"}


@dataclass(frozen=True, slots=True)
class MarkdownSyntax(Syntax):
    is_mdx: bool = False
    escapes_brackets: bool = False
    """Words in brackets could be taken for a link, or would end one."""
    reserved: str = ""
    """Characters that would end the place, such as the bar in a table."""

    def escape(self, text: str, within: str) -> str:
        text = (_MDX if self.is_mdx else _MARKDOWN).sub(r"\\\g<0>", text)
        if self.escapes_brackets or within or text.count("[") != text.count("]") or text.endswith("]"):
            text = _BRACKET.sub(lambda found: f"\\{found[1]}" if found[1] else found[0], text)
        for character in self.reserved:
            text = text.replace(character, f"\\{character}")
        return text

    def enclose(self, opening: str, content: str, closing: str, before: str, after: str) -> str:
        if opening not in _TAGS or not content:
            # An empty comment parts what would fuse: two code spans, or an exclamation mark and a link.
            fuses = before + opening[:1] in ("``", "![", "$$")
            return ("{/**/}" if self.is_mdx else "<!---->") * fuses + opening + content + closing
        if before.isalnum() or after.isalnum():
            opening = "~~" if opening[0] == "~" else "*" * len(opening)
        if _flanks(content[0], before, opening) and _flanks(content[-1], after, opening):
            return opening + content + opening
        return f"<{_TAGS[opening]}>{content}</{_TAGS[opening]}>"

    def guard(self, written: str) -> str:
        written = _LINE_START.sub(lambda found: found[1] + _guard_line(found[2]), written)
        return _guard_line(re.sub(r"(?<= )#(?=#*\Z)", r"\\#", written))


def _guard_line(line: str) -> str:
    return _BLOCK_START.sub(r"\g<0>\\", line)


def _flanks(inside: str, outside: str, delimiter: str) -> bool:
    """CommonMark's rule, by which **「设置」**按钮 is not emphasis: punctuation inside needs no letter outside."""
    if outside == delimiter[0] or inside.isspace():
        return False
    return not is_punctuation(inside) or not outside.strip() or is_punctuation(outside)
