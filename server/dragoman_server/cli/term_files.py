"""Which reader or writer a file of terms needs."""

import codecs
from argparse import Namespace
from collections.abc import Callable

from dragoman_engine.terms.inference import Inferrer
from dragoman_kb.knowledge import LANGUAGES, KnowledgeBase
from dragoman_kb.terms.grid import Grid, header_of, read_grid
from dragoman_kb.terms.spreadsheets import read_delimited, read_workbook, write_delimited, write_workbook
from dragoman_kb.terms.tbx import read_tbx
from dragoman_kb.terms.term import Term, TermError
from dragoman_server.cli.console import Console, InputError
from dragoman_server.cli.streams import deliver, path_of, read_bytes
from dragoman_server.files.decoding import decode


def read_terms(name: str, source: str, console: Console) -> list[Term]:
    """The content tells the format, since a suffix often lies."""
    data = read_bytes(path_of(name))
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise TermError("this is an old or encrypted Excel file; save it as XLSX without a password")
    if data.startswith(b"PK\x03\x04"):
        sheets = read_workbook(data)
    else:
        text = decode(data, name).text
        if text.lstrip().startswith(("<?xml", "<!", "<martif", "<tbx")):
            return read_tbx(text, source, _genders() if "grammaticalGender" in text else {})
        sheets = {"": read_delimited(text, source)}
    chosen = [title for title, grid in sheets.items() if header_of(grid, source) is not None] or list(sheets)[:1]
    terms = []
    for title, grid in sheets.items():
        sheet = f"sheet {title}, " * (len(sheets) > 1)
        if title not in chosen:
            console.tell(f"{name}: passed over the sheet {title}, which has no column for {source}")
            continue
        found, unused = read_grid(grid, source, sheet)
        terms += found
        if unused:
            console.tell(f"{name}: {sheet}passed over these columns: {', '.join(unused)}")
    return terms


def write_terms(arguments: Namespace, console: Console, grid: Grid, tbx: Callable[[], bytes] | None = None) -> None:
    path = path_of(arguments.out or vars(arguments).get("file"))
    match arguments.format or (path.suffix.lower()[1:] if path else "csv"):
        case "xlsx":
            data = write_workbook(grid)
        case "tbx" if tbx:
            data = tbx()
        case "csv" | "tsv" as kind:
            # Without the mark, Excel takes the file to be in a code page.
            data = codecs.BOM_UTF8 * bool(path) + write_delimited(grid, "," if kind == "csv" else "\t").encode()
        case _:
            raise InputError(f"{path}: the suffix names no format for this table; choose one with --format")
    deliver(path, data, f"terms: {len(grid) - 1}", console)


def _genders() -> dict[str, dict[str, str]]:
    knowledge = KnowledgeBase()
    return {code: Inferrer(knowledge.language(code)).flags_by_initial() for code in LANGUAGES}
