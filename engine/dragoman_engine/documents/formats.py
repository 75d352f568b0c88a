"""Which front end reads which file."""

from collections.abc import Callable
from importlib import import_module

from dragoman_engine.documents.core.collector import Collector, ReadOptions
from dragoman_engine.documents.core.limits import DocumentError, check_size
from dragoman_engine.documents.core.model import Document
from dragoman_engine.documents.core.seams import Context
from dragoman_engine.documents.core.source import Source

# Named, not imported: a run pays for compiling the patterns of only the formats that it meets.
_FRONT_ENDS = {
    "text": ("plain", "read_text"),
    "lines": ("plain", "read_lines"),
    "markdown": ("markdown.reader", "read_markdown"),
    "mdx": ("markdown.reader", "read_mdx"),
    "rst": ("rst.reader", "read_rst"),
    "asciidoc": ("asciidoc.reader", "read_asciidoc"),
    "html": ("tagged.reader", "read_html"),
    "dita": ("tagged.reader", "read_dita"),
    "docbook": ("tagged.reader", "read_docbook"),
    "xml": ("tagged.reader", "read_xml"),
}
FORMATS = tuple(_FRONT_ENDS)

_SUFFIXES = {
    **dict.fromkeys(("txt", "text"), "text"),
    **dict.fromkeys(("md", "markdown", "mdown", "mkd"), "markdown"),
    "mdx": "mdx",
    **dict.fromkeys(("rst", "rest"), "rst"),
    **dict.fromkeys(("adoc", "asciidoc"), "asciidoc"),
    **dict.fromkeys(("html", "htm", "xhtml"), "html"),
    **dict.fromkeys(("dita", "ditamap"), "dita"),
    **dict.fromkeys(("dbk", "docbook"), "docbook"),
    "xml": "xml",
}
_LANGUAGE_IDS = {**_SUFFIXES, "plaintext": "text", "restructuredtext": "rst", "gfm": "markdown", "nxml": "xml"}
_NO_OPTIONS = ReadOptions()


def format_for(file_name: str, language_id: str | None = None) -> str | None:
    """The format by the name's suffix, else by an editor's language identifier. `None` if it is no document."""
    _, dot, suffix = file_name.lower().rpartition(".")
    by_name = _SUFFIXES.get(suffix) if dot else None
    by_editor = _LANGUAGE_IDS.get((language_id or "").lower())
    # A writer who sets the editor to Markdown for a .txt file knows better than the suffix.
    return by_editor or by_name if by_name in (None, "text") else by_name


def front_end(format: str) -> Callable[[Collector], None]:
    if format not in _FRONT_ENDS:
        raise DocumentError(f"'{format}' is not a format: choose one of {', '.join(FORMATS)}")
    module, function = _FRONT_ENDS[format]
    read: Callable[[Collector], None] = getattr(import_module(f"{__package__}.{module}"), function)
    return read


def read_document(text: str, format: str, options: ReadOptions = _NO_OPTIONS) -> Document:
    """Reads all that can be read, however malformed the markup. Raises `DocumentError` only past a limit."""
    check_size(text)
    source = Source.of(text)
    collector = Collector(source, options, Context())
    front_end(format)(collector)
    return Document(format, collector.finish(), source)
