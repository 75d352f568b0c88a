"""Reads `dragoman.toml`, and names the line of a mistake."""

import re
import tomllib
from collections.abc import Callable, Collection, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any, TypeVar

from dragoman_kb.project.confinement import confined
from dragoman_kb.project.disk import is_unicode, read_lines
from dragoman_kb.project.errors import ProjectError
from dragoman_kb.project.languages import default_target, language_code
from dragoman_kb.project.settings import (
    LEARNING_MODES,
    LIMITS,
    PROFILES,
    RULES,
    SEVERITIES,
    VOCABULARIES,
    Override,
    PatternRule,
    Settings,
)

_LEXICON = Path(__file__).parent.parent / "data" / "lexicon"


Value = TypeVar("Value")


class _WrongValueError(ValueError):
    """A wrong entry in a table, which has a line of its own."""

    def __init__(self, key: str, cause: str) -> None:
        super().__init__(cause)
        self.key = key


def read_settings(path: Path, element_kinds: Collection[str]) -> Settings:
    """Raises ProjectError with the line of the first mistake. Only the reader of documents knows `element_kinds`."""
    lines = read_lines(confined(path, path.parent))
    parsed = _parse(path, lines)
    own_rules = parsed.get("patterns")
    readers = _readers(element_kinds, (*RULES, *(own_rules if isinstance(own_rules, dict) else ())))
    values: dict[str, Any] = {}
    for key, value in parsed.items():
        try:
            values[key] = readers[_choice(key, readers, "setting")](value)
        except _WrongValueError as error:
            raise ProjectError(path, _line_of(lines, key, error.key), f"{key}.{error.key}: {error}") from None
        except ValueError as error:
            raise ProjectError(path, _line_of(lines, key), f"{key}: {error}") from None
    settings = Settings(**values)
    if "targets" not in values:
        return replace(settings, targets=(default_target(settings.source),))
    if settings.source in settings.targets:
        raise ProjectError(path, _line_of(lines, "targets"), f"targets: {settings.source} is the source language")
    return settings


def _parse(path: Path, lines: Sequence[str]) -> dict[str, object]:
    for number, line in enumerate(lines, 1):
        if not is_unicode(line):
            raise ProjectError(path, number, "the line is not UTF-8; save the file as UTF-8")
    try:
        return tomllib.loads("\n".join(lines))
    except RecursionError:
        raise ProjectError(path, None, "the lists are nested too deeply") from None
    except ValueError as error:
        cause, _, place = str(error).partition(" (at ")
        number = int(found[0]) if (found := re.search(r"\d+", place)) else len("\n".join(lines).rstrip().split("\n"))
        if re.search("[“”„‘’]", lines[number - 1]):
            cause += '; write straight quotation marks (")'
        elif cause == "Invalid value":
            cause += '; text needs quotation marks, as in profile = "strict"'
        raise ProjectError(path, number, f"not valid TOML: {cause}") from None


def _line_of(lines: Sequence[str], *keys: str) -> int:
    """Where the last of these nested keys stands. tomllib keeps no positions."""
    index = 0
    for key in keys:
        pattern = re.compile(rf"""(^|[\[{{,.])\s*+["']?{re.escape(key)}["']?\s*+[=.\]]""")
        index = next((n for n in range(index, len(lines)) if pattern.search(lines[n].partition("#")[0])), index)
    return index + 1


def _choice(value: object, choices: Collection[str], kind: str) -> str:
    if isinstance(value, str) and value in choices:
        return value
    from difflib import get_close_matches

    close = get_close_matches(str(value).lower(), choices, n=1)
    advice = f"did you mean {close[0]!r}?" if close else f"choose from {', '.join(choices)}"
    raise ValueError(f"unknown {kind} {value!r}; {advice}")


def _text(value: object) -> str:
    if not isinstance(value, str):
        raise ValueError(f"expected text in quotation marks, not {value!r}")
    return value


def _texts(value: object) -> tuple[str, ...]:
    if not isinstance(value, list):
        raise ValueError(f'expected a list in brackets, such as ["{value if isinstance(value, str) else "…"}"]')
    return tuple(map(_text, value))


def _targets(value: object) -> tuple[str, ...]:
    codes = tuple(dict.fromkeys(map(language_code, _texts(value))))
    if not codes:
        raise ValueError("name at least one language, or delete the line")
    return codes


def _table(value: object, read_entry: Callable[[str, object], tuple[str, Value]]) -> tuple[tuple[str, Value], ...]:
    if not isinstance(value, dict):
        raise ValueError("expected a table: its name in brackets, then one entry on each line")
    entries = []
    for key, entry in value.items():
        try:
            entries.append(read_entry(key, entry))
        except ValueError as error:
            misplaced = key in Settings.__match_args__
            raise _WrongValueError(
                key, "move this setting above the first [table]" if misplaced else str(error)
            ) from None
    return tuple(sorted(entries))


def _severity(value: object) -> str:
    return _choice(value, SEVERITIES, "severity")


def _limit(name: str, most: object) -> tuple[str, int]:
    _choice(name, LIMITS, "limit")
    if type(most) is not int or most < 1:
        raise ValueError(f"expected a whole number from 1, not {most!r}")
    return name, most


def _record(value: object, readers: dict[str, Callable[[object], object]], needed: str) -> dict[str, Any]:
    if not isinstance(value, dict) or not value.get(needed):
        raise ValueError(f"expected a table with {needed} = …")
    return {key: readers[_choice(key, readers, "setting")](entry) for key, entry in value.items()}


def _pattern(name: str, value: object) -> tuple[str, PatternRule]:
    if name in RULES or not re.fullmatch(r"\w[\w-]*", name):
        raise ValueError("a pattern needs a name of letters, digits and hyphens that no built-in rule has")
    texts = dict.fromkeys(("message", "words", "lemmas", "condition", "replacement"), _text)
    pattern = PatternRule(name, **_record(value, {**texts, "severity": _severity}, "message"))
    if not (pattern.words + pattern.lemmas + pattern.condition).strip():
        raise ValueError("say what to look for, with words, lemmas or condition")
    return name, pattern


def _overrides(value: object, readers: dict[str, Callable[[object], object]]) -> tuple[Override, ...]:
    if not isinstance(value, list):
        raise ValueError("write [[overrides]], in double brackets, above each one")
    return tuple(Override(**_record(entry, {"files": _texts, **readers}, "files")) for entry in value)


def _fields(value: object) -> tuple[str, ...]:
    known = sorted(folder.name for folder in _LEXICON.iterdir() if folder.is_dir())
    return tuple(_choice(name, known, "subject field") for name in _texts(value))


def _readers(element_kinds: Collection[str], rules: Collection[str]) -> dict[str, Callable[[object], object]]:
    by_file: dict[str, Callable[[object], object]] = {
        "profile": lambda value: _choice(value, PROFILES, "profile"),
        "rules": lambda value: _table(value, lambda name, level: (_choice(name, rules, "rule"), _severity(level))),
        "limits": lambda value: _table(value, _limit),
    }
    return {
        **by_file,
        "source": lambda value: language_code(_text(value)),
        "targets": _targets,
        "learning": lambda value: _choice(value, LEARNING_MODES, "learning mode"),
        "fields": _fields,
        "exclude": _texts,
        "vocabulary": lambda value: _choice(value, VOCABULARIES, "vocabulary"),
        "patterns": lambda value: tuple(pattern for _, pattern in _table(value, _pattern)),
        "overrides": lambda value: _overrides(value, by_file),
        "elements": lambda value: _table(value, lambda name, kind: (name, _choice(kind, element_kinds, "kind"))),
    }
