"""Terms to and from the rows of a spreadsheet."""

import re
from collections.abc import Sequence
from contextlib import suppress

from dragoman_kb.project.languages import LANGUAGES, language_code
from dragoman_kb.terms.term import DETAILS, PARTS_OF_SPEECH, Term, TermError, choices_of, part_of_speech, tidy

Grid = Sequence[Sequence[str]]

_HEADINGS = {
    "en": ("english", "englisch", "anglais", "engels", "英语", "英語"),
    "de": ("german", "deutsch", "allemand", "duits", "德语", "ドイツ語"),
    "fr": ("french", "französisch", "français", "frans", "法语", "フランス語"),
    "nl": ("dutch", "niederländisch", "néerlandais", "nederlands", "荷兰语", "オランダ語"),
    "zh": ("chinese", "simplified chinese", "chinesisch", "chinois", "chinees", "中文", "简体中文", "中国語"),
    "ja": ("japanese", "japanisch", "japonais", "japans", "日语", "日本語"),
    "pos": ("pos", "part of speech", "part_of_speech", "wortart"),
    "avoid": ("avoid", "forbidden", "deprecated", "do not use"),
}
_SOURCE_HEADINGS = ("term", "terms", "word", "words", "source", "approved word")
_SPREADSHEET_ERROR = re.compile(r"#(N/A|REF!|NAME\?|VALUE!|DIV/0!|NULL!|NUM!)")


def heading(text: str, source: str) -> str:
    """The language or other column that a header cell names, or nothing."""
    name = re.sub(r"\s*\(.*\)$", "", tidy(text).lower())
    for candidate in (*re.findall(r"\((.*)\)", text.lower()), name):
        if known := next((column for column, names in _HEADINGS.items() if candidate in names), ""):
            return known
    for candidate in (name, *re.findall(r"\((.*)\)", text)):
        if re.fullmatch(r"\w\w([-_](\w\w|han[st]|\d{3}))*", candidate):
            with suppress(ValueError):
                return language_code(candidate)
    return source if name in _SOURCE_HEADINGS else name if name in DETAILS else ""


def header_of(grid: Grid, source: str) -> int | None:
    """A title may stand above the header, so the row that names the most columns is taken."""
    named = [{heading(cell, source) for cell in row} - {""} for row in grid[:30]]
    rows = [number for number, columns in enumerate(named) if source in columns]
    return max(rows, key=lambda number: len(named[number]), default=None)


def read_grid(grid: Grid, source: str, sheet: str = "") -> tuple[list[Term], list[str]]:
    """The terms, and the headings that were passed over. A single column needs no header."""
    top = header_of(grid, source)
    if top is None and any(cell.strip() for row in grid for cell in row[1:]):
        raise TermError(f"no header names the source language; put a row such as “{source}, pos, avoid” first")
    header = [source] if top is None else grid[top]
    columns = [heading(cell, source) for cell in header]
    if not {"class", "frame"} <= set(columns):
        # Outside a table of the lexicon's own shape, an id is some other tool's number.
        columns = ["" if name in DETAILS else name for name in columns]
    first = 0 if top is None else top + 1
    if twice := [name for name in columns if name and columns.count(name) > 1]:
        raise TermError(f"{sheet}row {first}: two columns are for {twice[0]}; delete or rename one")
    terms = [
        _term(f"{sheet}row {number}", columns, [tidy(cell) for cell in row], source)
        for number, row in enumerate(grid[first:], first + 1)
        if tidy("".join(row)) and row != header
    ]
    return terms, [tidy(cell) for cell, name in zip(header, columns, strict=True) if tidy(cell) and not name]


def write_grid(terms: Sequence[Term], source: str, targets: Sequence[str]) -> list[list[str]]:
    used = (code for code in LANGUAGES if any(term.words.get(code) for term in terms))
    languages = list(dict.fromkeys((source, *targets, *used)))
    details = DETAILS if any(term.details for term in terms) else ()
    rows = [[*languages, "pos", "avoid", *details]]
    for term in terms:
        avoided = [choice for choice in term.words.get(source, ()) if choice.startswith("!")]
        words = {**term.words, source: [choice for choice in term.words.get(source, ()) if choice not in avoided]}
        cells = ["; ".join(words.get(code, ())) for code in languages]
        avoid = "|".join(choice[1:] for choice in avoided)
        rows.append([*cells, term.pos, avoid, *(term.details.get(name, "") for name in details)])
    return rows


def _term(place: str, columns: Sequence[str], row: Sequence[str], source: str) -> Term:
    if any(row[len(columns) :]):
        raise TermError(f"{place}: it has more cells than the header; put a cell that holds the separator in quotes")
    cells = {name: cell for name, cell in zip(columns, row, strict=False) if name and cell}
    if broken := next(filter(_SPREADSHEET_ERROR.fullmatch, cells.values()), None):
        raise TermError(f"{place}: {broken} is a spreadsheet's error, not a word; mend the cell")
    if source not in cells:
        raise TermError(f"{place}: the {source} cell is empty; fill it in, or delete the row")
    # Word lists write "close (v)".
    if (marked := re.fullmatch(r"(.+?) ?\(([\w. ]+)\)", cells[source])) and part_of_speech(marked[2]):
        cells = {"pos": marked[2], **cells, source: marked[1]}
    pos = part_of_speech(cells.get("pos", ""))
    if pos is None:
        raise TermError(f"{place}: unknown part of speech “{cells['pos']}”; choose from {', '.join(PARTS_OF_SPEECH)}")
    words = {code: _choices(cells[code]) for code in LANGUAGES if code in cells}
    words[source] += tuple(f"!{choice.removeprefix('!')}" for choice in _choices(cells.get("avoid", "")))
    return Term(place, words, pos, {name: cells[name] for name in DETAILS if name in cells})


def _choices(cell: str) -> tuple[str, ...]:
    """In a condition, `|` joins values."""
    return choices_of(cell if " if " in cell else cell.replace("|", ";"))
