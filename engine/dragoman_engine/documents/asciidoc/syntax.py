"""Writing prose as AsciiDoc. Its backslash works only before markup that is complete, so references serve instead."""

import re
from dataclasses import dataclass

from dragoman_engine.documents.core.characters import is_word
from dragoman_engine.documents.core.syntax import Syntax

CHARACTERS = {
    "asterisk": "*",
    "plus": "+",
    "caret": "^",
    "tilde": "~",
    "backtick": "`",
    "backslash": "\\",
    "startsb": "[",
    "endsb": "]",
    "vbar": "|",
    "nbsp": "\xa0",
    "sp": " ",
    "empty": "",
}
"""The built-in attributes that stand for a character."""
_REFERENCES = {character: f"{{{name}}}" for name, character in CHARACTERS.items() if name != "backslash"}
_SPECIAL = (
    r"(?<!\w)[*_#`+](?! )|([*_#+])(?=\1)|([~^])(?=[^\s~^]+\2)|\{(?=[\w-]+\})|&(?=#?\w+;)|([<(\[])(?=\3)"
    r"|(?<=:):(?=\s|\Z)|(?<=;);(?=\s|\Z)|\\(?![^\W_]| )|(?<= )\+\Z"
)
_OUTSIDE = re.compile(_SPECIAL)
_INSIDE = re.compile(_SPECIAL + r"|[*#\[\]]|_(?![^\W_])|>(?=>|\Z)")
_BLOCK_START = re.compile(
    r"[-*•=#>]+\s|\.+\s|\.[^\s.]|(?:\d+|[A-Za-z])\.\s|[IVXivx]+\)\s|<\d+>|:[\w!-]+:|//|\[.*\]\Z|\[[ x*]\]\s"
    r"|(?:NOTE|TIP|IMPORTANT|WARNING|CAUTION):\s"
)
_DELIMITER = re.compile(r"(\[[^\]]*\])?([*_#`])(?!\2)")
_ADDRESS_MACRO = re.compile(r"[a-z]+://")


@dataclass(frozen=True, slots=True)
class AsciiDocSyntax(Syntax):
    separator: str = ""
    """The character that ends a cell."""
    begins_line: bool = True
    in_brackets: bool = False

    def escape(self, text: str, within: str) -> str:
        text = (_INSIDE if within or self.in_brackets else _OUTSIDE).sub(lambda found: _reference(found[0]), text)
        return text.replace(self.separator, "\\" + self.separator) if self.separator else text

    def enclose(self, opening: str, content: str, closing: str, before: str, after: str) -> str:
        if delimiter := _DELIMITER.match(opening):
            # A single delimiter counts only at the edge of a word; a double one counts anywhere.
            if is_word(before) or is_word(after) or (before and before in ";:}&\"'`") or (after and after in "\"'`"):
                opening = opening[: delimiter.end()] + delimiter[2] + opening[delimiter.end() :]
                closing += delimiter[2]
        elif opening.startswith("+") and opening[1:2] != "+" and (is_word(before) or is_word(after)):
            opening = f"+{opening}+"
        elif _ADDRESS_MACRO.match(opening) and before.strip() and before not in "([":
            opening = "link:" + opening
        if opening.endswith("[") and "=" in content + closing:
            content = content.replace(",", _reference(",")).replace("=", _reference("="))
        # Brackets just before a delimiter would be taken for its attributes.
        return "{empty}" * (before == "]" and opening[:1] in "*_#`+^~") + opening + content + closing

    def guard(self, written: str) -> str:
        written = re.sub(r"(?<=\n).+", lambda line: _guard_line(line[0]), written)
        return _guard_line(written) if self.begins_line else written


@dataclass(frozen=True, slots=True)
class AttributeSyntax(Syntax):
    """A value between the brackets of a macro."""

    def escape(self, text: str, within: str) -> str:
        return text.replace("]", "&#93;").replace("|", "&#124;")


def _reference(character: str) -> str:
    return _REFERENCES.get(character, f"&#{ord(character)};")


def _guard_line(line: str) -> str:
    return "{empty}" + line if _BLOCK_START.match(line) else line
