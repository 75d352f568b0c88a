"""Numbers: between a language's notation and that of the interlingua, which has a decimal point and commas."""

import re
from collections.abc import Mapping

from dragoman_kb.rules.grammar import Declarations

_DECIMAL, _THOUSANDS = ".", ","
_UNIT = re.compile(r"[^\d\s]+$")
_GROUP = 10_000
"""A numeral of this size or more multiplies all that stands before it."""


class Notation:
    def __init__(self, declared: Declarations) -> None:
        self._own = (declared.option("decimal") or _DECIMAL, declared.option("thousands") or _THOUSANDS)
        self._reads, self._writes = _pattern(*self._own), _pattern(_DECIMAL, _THOUSANDS)
        self._written_units = dict(pair.partition("=")[::2] for pair in declared.options.get("unit-names", ()))
        self._read_units = {own: shared for shared, own in self._written_units.items()}
        self.own_units = frozenset(self._read_units)

    def read(self, text: str) -> str:
        return _with_unit(_convert(text, self._reads, self._own, (_DECIMAL, _THOUSANDS)), self._read_units)

    def write(self, text: str) -> str:
        return _with_unit(_convert(text, self._writes, (_DECIMAL, _THOUSANDS), self._own), self._written_units)


def numeral_value(text: str, numerals: Mapping[str, int]) -> int:
    """The value of a number that is written with characters for digits and for powers of ten."""
    total = group = digits = 0
    for character in text:
        value = int(character) if character.isdecimal() else numerals.get(character, 0)
        if value >= _GROUP:
            total, group, digits = total + (group + digits or 1) * value, 0, 0
        elif value >= 10:
            group, digits = group + (digits or 1) * value, 0
        else:
            digits = digits * 10 + value
    return total + group + digits


def _with_unit(text: str, names: Mapping[str, str]) -> str:
    return _UNIT.sub(lambda unit: names.get(unit[0], unit[0]), text) if names else text


def _pattern(decimal: str, thousands: str) -> re.Pattern[str]:
    point, comma = re.escape(decimal), re.escape(thousands)
    return re.compile(rf"[-+−±]?(?:[1-9]\d{{0,2}}(?:{comma}\d{{3}})+|\d+)(?:{point}\d+)?(?![\d.,:])")


def _convert(text: str, pattern: re.Pattern[str], old: tuple[str, str], new: tuple[str, str]) -> str:
    """What is no number in the old notation, such as the version 1.2.3, stays as it is."""
    found = pattern.match(text)
    if not found:
        return text
    return found.group().translate({ord(a): b for a, b in zip(old, new, strict=True)}) + text[found.end() :]
