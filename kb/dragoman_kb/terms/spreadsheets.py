"""CSV, TSV and XLSX as spreadsheets save them."""

import csv
import io
import re
import warnings
from collections.abc import Mapping
from zipfile import ZipFile

from dragoman_kb.terms.grid import Grid, header_of, heading
from dragoman_kb.terms.term import TermError

_FORMULA = re.compile(r"'*[=+\-@]")
_SEPARATOR_LINE = re.compile(r'"?sep=(.)"?[\r\n]', re.IGNORECASE)
_SEPARATORS = "\t;,|"
_MOST_BYTES, _MOST_CELLS = 200_000_000, 3_000_000
"""A file of a few bytes can unpack to any size, or name a row beyond all others."""
_TOO_LARGE = "the workbook is too large for a list of terms; save only its terms, as XLSX or CSV"


def read_delimited(text: str, source: str) -> Grid:
    """The separator is the one by which the header names the most columns."""
    if declared := _SEPARATOR_LINE.match(text):
        return _rows(text[declared.end() :].removeprefix("\n"), declared[1])

    def columns(separator: str) -> tuple[int, int]:
        lines = [line.replace('"', "").split(separator) for line in text.splitlines()[:30]]
        top = header_of(lines, source)
        if top is None:
            return 0, max(map(len, lines), default=0)
        return sum(bool(heading(cell, source)) for cell in lines[top]), len(lines[top])

    return _rows(text, max(_SEPARATORS, key=columns))


def write_delimited(grid: Grid, separator: str) -> str:
    """An apostrophe keeps a spreadsheet from running a cell as a formula. Reading takes it off again."""
    text = io.StringIO()
    rows = ([f"'{cell}" if _FORMULA.match(cell) else cell for cell in row] for row in grid)
    # Where the list separator is a semicolon, a spreadsheet would start a cell at one that is not quoted.
    is_risky = any(re.search(r"[;,]\s*[=+\-@]", cell) for row in grid for cell in row)
    writer = csv.writer(
        text, delimiter=separator, lineterminator="\n", quoting=csv.QUOTE_ALL if is_risky else csv.QUOTE_MINIMAL
    )
    writer.writerows(rows)
    return text.getvalue()


def read_workbook(data: bytes) -> Mapping[str, Grid]:
    """The visible sheets by name. A formula gives the value that was saved with it."""
    from openpyxl import load_workbook

    try:
        with ZipFile(io.BytesIO(data)) as archive, warnings.catch_warnings(action="ignore"):
            if sum(member.file_size for member in archive.infolist()) > _MOST_BYTES:
                raise TermError(_TOO_LARGE)
            book = load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            sheets: dict[str, list[list[str]]] = {}
            cells = 0
            for sheet in (sheet for sheet in book.worksheets if sheet.sheet_state == "visible"):
                # Some programs declare a wrong size.
                sheet.reset_dimensions()
                sheets[sheet.title] = []
                for row in sheet.iter_rows(values_only=True):
                    if (cells := cells + len(row) + 1) > _MOST_CELLS:
                        raise TermError(_TOO_LARGE)
                    sheets[sheet.title].append(["" if cell is None else str(cell) for cell in row])
            return sheets
    except TermError:
        raise
    except Exception as error:  # openpyxl lets through whatever its ZIP and XML readers raise.
        raise TermError("this is not a sound XLSX workbook; save it again as XLSX or CSV") from error


def write_workbook(grid: Grid) -> bytes:
    from openpyxl import Workbook

    book, data = Workbook(), io.BytesIO()
    sheet = book.worksheets[0]
    sheet.title, sheet.freeze_panes = "Terms", "A2"
    for row, texts in enumerate(grid, 1):
        for column, text in enumerate(texts, 1):
            if text:
                cell = sheet.cell(row, column, text)
                cell.data_type, cell.number_format = "s", "@"
    book.save(data)
    return data.getvalue()


def _rows(text: str, separator: str) -> Grid:
    rows: list[list[str]] = []
    try:
        for row in csv.reader(io.StringIO(text, newline=""), delimiter=separator, skipinitialspace=True, strict=True):
            rows.append([cell[1:] if cell.startswith("'") and _FORMULA.match(cell) else cell for cell in row])
    except csv.Error:
        cause = "a quotation mark is not closed at the end of its cell; double a mark that is part of the text"
        raise TermError(f"row {len(rows) + 1}: {cause}") from None
    return rows
