"""The markup that CommonMark does not know: templates, admonitions, and the tags and expressions of MDX."""

import re
from dataclasses import dataclass
from enum import Enum, auto

from dragoman_engine.documents.core.limits import HORIZON
from dragoman_engine.documents.core.seams import Seams
from dragoman_engine.documents.markdown.scripts import Scripts


class IslandKind(Enum):
    VARIABLE = auto()
    SILENT = auto()
    COMMENT = auto()
    TAG = auto()
    COLONS = auto()
    """A line that begins or ends a Docusaurus admonition."""
    INDENTED = auto()
    """The first line of a MkDocs admonition or tab."""


@dataclass(frozen=True, slots=True)
class Island:
    kind: IslandKind
    start: int
    end: int
    has_own_line: bool = False


_PREFIX = r"^[ \t>]*+(?:(?:[-+*]|\d{1,9}[.)])[ \t]++)?"
_NO_BRACES = rf"[^{{}}]{{0,{HORIZON}}}"
_NO_DOLLARS = rf"[^$]{{1,{HORIZON}}}+"
_COMMON = (
    rf"{_PREFIX}(?P<fence>`{{3,}}+(?=[^`\n]*$)|~{{3,}}+)"
    r"|^[ \t>]*+(?P<COLONS>:{3,}.*)"
    r"|^[ \t>]*+(?P<INDENTED>(?:!!!|\?\?\?\+?)[ ]+\w.*|===[ ]+\".*)"
    r"|^[ \t]*+(?P<line>\[TOC\]|\[\[_TOC_\]\]|-+8<-+[ ].*|\*\[[^\]\n]+\]:.*)[ \t]*$"
    rf"|^[ \t]*+(?:(?P<maths>\$\${_NO_DOLLARS}\$\$)[ \t]*$|\$\$(?=(?P<searched_maths>{_NO_DOLLARS})))"
    r"|^\[(?://|comment)\]:[ ]*(?:#|<>)[ ]*[(\"](?P<note>.+)[)\"]"
    r"|\\[^\n]|(?P<ticks>`++)"
)
_MARKDOWN = re.compile(
    _COMMON + r"|(?P<code>\{%-?\s*highlight\b(?s:.*?)(?:endhighlight\s*-?%\}|\Z))"
    rf"|(?P<VARIABLE>\{{\{{{_NO_BRACES}+\}}\}}"
    r"|\+\+\w+(?:\+\w+)*\+\+|(?<![\w:]):[a-z][a-z0-9]*+(?:[_-][a-z0-9]++)*+:(?![\w:]))"
    rf"|(?P<SILENT>\{{%{_NO_BRACES}%\}}"
    r"|\{:[^{}\n]*+\}|\{[ ]?[#.][\w-][^{}\n#]*+\}|(?<=\))\{[ ]?\w+=[^{}\n]*+\})"
    rf"|(?P<COMMENT>\{{#\s{_NO_BRACES}#\}})|\{{(?=(?:[{{%]|#\s)(?P<searched>{_NO_BRACES}+))",
    re.MULTILINE,
)
_MDX = re.compile(
    _COMMON + r"|^(?<![^\n]\n)(?P<code>(?:import|export)[ {].*(?:\n.+)*)"
    r"|(?P<COMMENT><!--(?s:.*?)(?:-->|\Z))|(?P<expression>\{)|(?P<tag></?(?:[^\W\d][\w.-]*+(?![^\s/>])|(?=>)))",
    re.MULTILINE,
)
_BLANK_LINE = re.compile(r"\n[ \t]*\n|\Z")


def find_islands(text: str, position: int, seams: Seams, *, is_mdx: bool) -> list[Island]:
    pattern, islands = _MDX if is_mdx else _MARKDOWN, []
    paragraph_end, scripts = 0, Scripts(text, seams)
    while found := pattern.search(text, position):
        name, position = found.lastgroup, found.end()
        if name == "fence":
            position = _fence_end(text, found)
            seams.tie(found.start(), position)
        elif name in ("searched", "searched_maths"):
            seams.tie(found.start(), found.end(name) + 1)
        elif name == "ticks":
            if paragraph_end < position and (blank := _BLANK_LINE.search(text, position)):
                paragraph_end = blank.start()
            if closing := re.compile(rf"(?<!`){found[name]}(?!`)").search(text, position, paragraph_end):
                position = closing.end()
        elif name in ("expression", "tag"):
            if end := scripts.end(position, in_tag=name == "tag"):
                islands.append(Island(_script_kind(text, found.start(), end), found.start(), end))
                position = end
        elif name in ("line", "maths", "code", "note"):
            kind = IslandKind.COMMENT if name == "note" else IslandKind.SILENT
            islands.append(Island(kind, *found.span(name), has_own_line=name != "note"))
        elif name and name in IslandKind.__members__:
            islands.append(Island(IslandKind[name], *found.span(name), has_own_line=name == "COLONS"))
    return islands


def _fence_end(text: str, opening: re.Match[str]) -> int:
    """A fence in a quotation ends with the quotation at the latest."""
    fence, unquoted = opening["fence"], r"|^(?![ \t]*+>)" * (">" in opening[0])
    closing = re.compile(rf"^[ \t>]*+{fence}{fence[0]}*+[ \t]*$" + unquoted, re.MULTILINE).search(text, opening.end())
    return closing.end() if closing else len(text)


def _script_kind(text: str, start: int, end: int) -> IslandKind:
    if text[start] == "<":
        return IslandKind.TAG if text[start:end] not in ("<>", "</>") else IslandKind.SILENT
    content = text[start + 1 : end - 1].strip()
    if content.startswith("/*") and content.endswith("*/"):
        return IslandKind.COMMENT
    return IslandKind.SILENT if content.startswith("#") or not content.strip("\"' ") else IslandKind.VARIABLE
