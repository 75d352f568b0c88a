"""The quotation marks that a spreadsheet adds when it saves one of our tab-separated files."""

import re

_QUOTED = re.compile(r'"((?:[^"]|"")*+)"')


def unquoted(cell: str) -> str:
    """Raises ValueError for the first half of a quoted cell that a tab or a line break has cut."""
    if whole := _QUOTED.fullmatch(cell):
        return whole[1].replace('""', '"')
    if cell.startswith('"') and cell.count('"') % 2:
        raise ValueError("a quoted cell is not closed; take the tab or the line break out of it")
    return cell
