"""Reads a file of translated pairs, in whichever format it is."""

import re
import sys
from collections.abc import Callable
from importlib import import_module
from pathlib import Path

from dragoman_kb.exchange.unit import ExchangeError, Unit
from dragoman_server.cli.console import InputError
from dragoman_server.cli.inputs import STANDARD_INPUT
from dragoman_server.files.decoding import DecodingError, decode

SUFFIXES = {".tsv": "tsv", ".po": "po", ".tmx": "tmx", ".xlf": "xliff", ".xliff": "xliff", ".sdlxliff": "xliff"}
_SIGNS = {"tmx": r"\A\s*<.*?\btmx\b", "xliff": r"\A\s*<.*?\bxliff\b", "po": r'^msgid\s+"'}
_HEAD = 20_000


def read_text(name: str, language: str | None = None) -> str:
    try:
        return decode(
            sys.stdin.buffer.read() if name == STANDARD_INPUT else Path(name).read_bytes(), name, language
        ).text
    except OSError as error:
        raise InputError(f"{name}: cannot read: {error.strerror}") from error
    except DecodingError as error:
        raise InputError(error) from error


def read_units(name: str, source: str, target: str) -> list[Unit]:
    """The format is that of the suffix, or else of the content."""
    text = read_text(name, source if source in ("zh", "ja") else target)
    signs = (form for form, sign in _SIGNS.items() if re.search(sign, text[:_HEAD], re.DOTALL | re.MULTILINE))
    form = SUFFIXES.get(Path(name).suffix.lower()) or next(signs, "tsv")
    read: Callable[[str, str, str], list[Unit]] = getattr(import_module(f"dragoman_kb.exchange.{form}"), f"read_{form}")
    try:
        return [unit for unit in read(text, source, target) if unit.source.strip()]
    except ExchangeError as error:
        raise InputError(f"{error.within(name)}. Nothing was stored.") from error
