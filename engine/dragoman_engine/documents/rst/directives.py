"""Which parts of a directive are prose."""

import re
from enum import Enum, auto


class Argument(Enum):
    NONE = auto()
    """The body may begin on the directive's own line."""
    TITLE = auto()
    VERSION = auto()
    """One word, after which the body may begin."""
    CODE = auto()


class Body(Enum):
    PROSE = auto()
    CODE = auto()
    CELLS = auto()
    CSV = auto()
    ENTRIES = auto()
    """Names of documents, some with a title of their own."""
    GLOSSARY = auto()


PROSE_OPTIONS = frozenset({"alt", "caption"})

_SHAPES = {
    "note tip hint important seealso warning caution danger attention error todo epigraph highlights pull-quote "
    "compound centered": (Argument.NONE, Body.PROSE),
    "admonition topic sidebar rubric table contents tab tab-item group-tab dropdown card grid-item-card": (
        Argument.TITLE,
        Body.PROSE,
    ),
    "versionadded versionchanged versionremoved deprecated": (Argument.VERSION, Body.PROSE),
    "figure only ifconfig container class rst-class hlist tabs tab-set grid option describe envvar confval": (
        Argument.CODE,
        Body.PROSE,
    ),
    "list-table flat-table": (Argument.TITLE, Body.CELLS),
    "csv-table": (Argument.TITLE, Body.CSV),
    "toctree": (Argument.CODE, Body.ENTRIES),
    "glossary": (Argument.CODE, Body.GLOSSARY),
}
_KNOWN = {name: shape for names, shape in _SHAPES.items() for name in names.split()}
_CODE_NAME = re.compile(
    "code|literal|test|graph|plot|math|raw|uml|diag|mermaid|prompt|console|terminal|python|jupyter|highlight|include"
    "|index|meta|summary|production|tikz|wave"
)
_SENTENCE_END = re.compile(r"(?:\w+,? \w+|[^\x00-\x7f])[.。]\Z")


def shape(name: str, lines: list[str]) -> tuple[Argument, Body]:
    """An extension's directive holds prose if its name does not suggest code and its body ends a sentence."""
    if name in _KNOWN:
        return _KNOWN[name]
    is_prose = not _CODE_NAME.search(name) and any(_SENTENCE_END.search(line[-40:]) for line in lines)
    return Argument.CODE, Body.PROSE if is_prose else Body.CODE
