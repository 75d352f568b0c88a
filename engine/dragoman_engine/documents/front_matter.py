"""YAML and TOML front matter, of which only the title and the summary are prose."""

import re
from dataclasses import dataclass

from dragoman_engine.documents.core.collector import Collector
from dragoman_engine.documents.core.frames import Quotable
from dragoman_engine.documents.core.syntax import Syntax
from dragoman_engine.documents.core.tokens import Token, atom_token, text_token, tokens_of
from dragoman_engine.prose import Role

_OPENING = re.compile(r"---[ \t]*+\n(?=\s*+(?:#|---|[\"']?[\w$.-][\w .-]*+[\"']?:))|\+\+\+[ \t]*+\n")
_CLOSINGS = {
    "-": re.compile(r"^(?:---|\.\.\.)[ \t]*$\n?", re.MULTILINE),
    "+": re.compile(r"^\+\+\+[ \t]*$\n?", re.MULTILINE),
}
_FIELD = re.compile(
    r"""^(?P<key>title|subtitle|sidebar_label|summary|description|abstract|excerpt)[ \t]*[:=][ \t]*(?:
        "(?P<double>(?:[^"\\]|\\.)*+)"
      | '(?P<single>(?:[^']|'')*+)'
      | [>|][+-]?[ \t]*\n[ \t]+(?P<folded>.*(?:\n+[ \t]+\S.*)*)
      | (?:\n[ \t]+(?!-[ ]|[\w-]+:))?(?P<plain>[^\s"'\[{&*!>|\#](?:(?![ \t]\#).|\n[ \t]+(?=[^\s\#]))*)
    )""",
    re.MULTILINE | re.VERBOSE | re.IGNORECASE,
)
_COMMENT = re.compile(r"^[ \t]*#.*", re.MULTILINE)
_VARIABLE = r"(?P<atom>\{\{[^{}\n]*\}\}|\{%[^{}\n]*%\}|`[^`\n]+`)"
_SPECIAL = {
    "double": re.compile(rf"{_VARIABLE}|\\u(?P<code>[0-9A-Fa-f]{{4}})|\\(?P<escaped>.)"),
    "single": re.compile(rf"{_VARIABLE}|'(?P<escaped>')"),
    "folded": re.compile(_VARIABLE),
    "plain": re.compile(_VARIABLE),
}
_ESCAPES = (("\\", "\\\\"), ('"', '\\"'))
_NEEDS_QUOTES = re.compile(r"\A[-?:,\[\]{}#&*!|>'\"%@`]|:\s|:\Z|\s#|\A(?i:yes|no|on|off|true|false|null)\Z")


@dataclass(frozen=True, slots=True)
class _Scalar(Syntax):
    style: str

    def escape(self, text: str, within: str) -> str:
        if self.style == "double":
            return text.translate(str.maketrans(dict(_ESCAPES)))
        if self.style == "literal":
            # A literal string of TOML has no way to hold its own quotation mark.
            return text.replace("'", "’")
        return text.replace("'", "''") if self.style == "single" else text


def read_front_matter(collector: Collector) -> int:
    """Returns the offset at which the body begins."""
    text = collector.text
    opening = _OPENING.match(text) if collector.context.markup is None else None
    if not opening:
        return 0
    matter = _CLOSINGS[text[0]].search(text, opening.end())
    if not matter:
        collector.seams.tie(0, len(text))
        return 0
    for comment in _COMMENT.finditer(text, 0, matter.end()):
        collector.comment(*comment.span())
    for field in _FIELD.finditer(text, 0, matter.end()):
        style = field.lastgroup or "plain"
        start = field.start(style)
        end = start + len(field[style].rstrip())
        is_title = field["key"].lower() in ("title", "subtitle", "sidebar_label")
        collector.add(
            list(tokens_of(text, start, end, _SPECIAL[style], _special)),
            Role.HEADING if is_title else Role.PARAGRAPH,
            _Scalar("literal" if style == "single" and text[0] == "+" else style),
            Quotable((start, end), _NEEDS_QUOTES, _ESCAPES) if style == "plain" else None,
        )
    return matter.end()


def _special(found: re.Match[str]) -> Token:
    if found.lastgroup == "escaped":
        return text_token(found, " " if found["escaped"] in "nrt_" else found["escaped"])
    if found.lastgroup == "code" and not 0xD800 <= int(found["code"], 16) <= 0xDFFF:
        return text_token(found, chr(int(found["code"], 16)))
    return atom_token(found)
