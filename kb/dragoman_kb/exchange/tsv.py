"""`source⇥translation` on each line. Quotation marks are text."""

import re

from dragoman_kb.exchange.unit import ExchangeError, Unit, is_language


def read_tsv(text: str, source: str, target: str) -> list[Unit]:
    units: list[Unit] = []
    for number, line in enumerate(re.split(r"\r\n?|\n", text), 1):
        cells = [cell.strip() for cell in line.split("\t")]
        if not any(cells):
            continue
        if len(cells) < 2 or not cells[0] or any(cells[2:]):
            raise ExchangeError("expected a sentence, one tab and its translation", number)
        if not units and all(map(is_language, cells[:2], (target, source))):
            raise ExchangeError(f"the header puts {target} first; swap the columns, or --from and --to", number)
        if units or not all(map(is_language, cells[:2], (source, target))):
            units.append(Unit(f"line {number}", cells[0], cells[1]))
    return units
