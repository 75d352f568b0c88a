"""Reads a file of translated pairs, in whichever format it is."""

import re
from pathlib import Path

from dragoman_kb.exchange.po import read_po
from dragoman_kb.exchange.tmx import read_tmx
from dragoman_kb.exchange.tsv import read_tsv
from dragoman_kb.exchange.unit import ExchangeError, Unit
from dragoman_kb.exchange.xliff import read_xliff
from dragoman_server.cli.console import InputError
from dragoman_server.cli.streams import path_of, read_bytes
from dragoman_server.files.decoding import decode

SUFFIXES = {".tsv": "tsv", ".po": "po", ".tmx": "tmx", ".xlf": "xliff", ".xliff": "xliff", ".sdlxliff": "xliff"}
_READERS = {"tsv": read_tsv, "po": read_po, "tmx": read_tmx, "xliff": read_xliff}
_SIGNS = {"tmx": r"\A\s*<.*?\btmx\b", "xliff": r"\A\s*<.*?\bxliff\b", "po": r'^msgid\s+"'}
_HEAD = 20_000


def read_units(name: str, source: str, target: str) -> list[Unit]:
    """The format is that of the suffix, or else of the content."""
    text = decode(read_bytes(path_of(name)), name, source if source in ("zh", "ja") else target).text
    signs = (form for form, sign in _SIGNS.items() if re.search(sign, text[:_HEAD], re.DOTALL | re.MULTILINE))
    form = SUFFIXES.get(Path(name).suffix.lower()) or next(signs, "tsv")
    try:
        return [unit for unit in _READERS[form](text, source, target) if unit.source.strip()]
    except ExchangeError as error:
        raise InputError(f"{error.within(name)}. Nothing was stored.") from error
