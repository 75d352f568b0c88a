"""Hides what CommonMark does not know behind what it does, without moving a character.

A line of markup becomes an empty heading, which ends a paragraph and nothing else. A MkDocs admonition becomes a
list item, which also holds what is indented by four. Anything inside a line becomes punctuation.
"""

import re
from dataclasses import dataclass
from enum import Enum, auto

from dragoman_engine.documents.core.limits import HORIZON
from dragoman_engine.documents.core.seams import Seams
from dragoman_engine.documents.core.source import apply_edits
from dragoman_engine.documents.markdown.scripts import Scripts
from dragoman_engine.results import Edit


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
_LINE_START = re.compile(r"[ \t>]*")
_LINE_REST = re.compile(r"[ \t]*(?:\n|\Z)")


def mask(text: str, start: int, seams: Seams, *, is_mdx: bool) -> tuple[str, list[Island]]:
    """Blanks all before `start` too."""
    islands = _find_islands(text, start, _MDX if is_mdx else _MARKDOWN, seams)
    edits = [Edit(0, start, "\n" * start)]
    result: list[Island] = []
    for group in _groups(text, islands):
        first, last = group[0], group[-1]
        if first.kind is IslandKind.INDENTED:
            edits.append(Edit(first.start, first.end, "+   #".ljust(first.end - first.start)))
        elif first.has_own_line or _fills_line(text, group):
            edits.append(Edit(first.start, last.end, "#".ljust(last.end - first.start)))
        else:
            edits += [Edit(island.start, island.end, "%" * (island.end - island.start)) for island in group]
            result += group
            continue
        result += [Island(island.kind, island.start, island.end, has_own_line=True) for island in group]
    return apply_edits(text, edits), result


def _find_islands(text: str, position: int, pattern: re.Pattern[str], seams: Seams) -> list[Island]:
    islands = []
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


def _groups(text: str, islands: list[Island]) -> list[list[Island]]:
    """Runs of islands with nothing but spaces between them."""
    groups: list[list[Island]] = []
    for island in islands:
        if groups and not text[groups[-1][-1].end : island.start].strip(" \t"):
            groups[-1].append(island)
        else:
            groups.append([island])
    return groups


def _fills_line(text: str, group: list[Island]) -> bool:
    """A variable alone on a line may still be a word of a wrapped sentence."""
    start = group[0].start
    return (
        bool(_LINE_REST.match(text, group[-1].end))
        and any(island.kind is not IslandKind.VARIABLE for island in group)
        and bool(_LINE_START.fullmatch(text, text.rfind("\n", 0, start) + 1, start))
    )
