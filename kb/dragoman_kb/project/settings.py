"""The settings of `dragoman.toml`, verified as they are read."""

import re
import tomllib
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from dragoman_kb.project.disk import is_unicode, read_lines
from dragoman_kb.project.errors import ProjectError
from dragoman_kb.project.languages import default_target, language_code

PROFILES = ("standard", "strict")
LEARNING_MODES = ("ask", "later", "auto", "off")
SEVERITIES = ("off", "hint", "information", "warning", "error")
RULES = (
    "preferred-term",
    "unknown-word",
    "unapproved-word",
    "part-of-speech",
    "sentence-length",
    "paragraph-length",
    "passive-voice",
    "complex-tense",
    "ing-form",
    "noun-cluster",
    "multiple-instructions",
    "condition-first",
    "missing-article",
    "contraction",
    "semicolon",
    "phrasal-verb",
    "note-instruction",
    "warning-form",
    "unclear-pronoun",
    "ambiguous",
    "outside-grammar",
)
_LEXICON = Path(__file__).parent.parent / "data" / "lexicon"


@dataclass(frozen=True, slots=True)
class Settings:
    source: str = "en"
    targets: tuple[str, ...] = ("de",)
    """The first is previewed inline."""
    profile: str = "standard"
    learning: str = "ask"
    fields: tuple[str, ...] = ()
    """Subject fields whose word senses are favoured."""
    exclude: tuple[str, ...] = ()
    """Patterns as in `.gitignore`, relative to the project's folder."""
    rules: tuple[tuple[str, str], ...] = ()
    """Pairs of a rule and its severity."""
    elements: tuple[tuple[str, str], ...] = ()
    """Pairs of an XML element or MDX component and what it is to a reader of prose."""


class _WrongValueError(ValueError):
    """A wrong entry in a table, which has a line of its own."""

    def __init__(self, key: str, cause: str) -> None:
        super().__init__(cause)
        self.key = key


def read_settings(path: Path, element_kinds: Collection[str]) -> Settings:
    """Raises ProjectError with the line of the first mistake. Only the reader of documents knows `element_kinds`."""
    lines = read_lines(path)
    readers = _readers(element_kinds)
    values: dict[str, Any] = {}
    for key, value in _parse(path, lines).items():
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
        pattern = re.compile(rf"""(^|[\[{{,.])\s*["']?{re.escape(key)}["']?\s*[=.\]]""")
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


def _table(value: object, read_entry: Callable[[str, object], tuple[str, str]]) -> tuple[tuple[str, str], ...]:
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


def _rule(name: str, severity: object) -> tuple[str, str]:
    return _choice(name, RULES, "rule"), _choice(severity, SEVERITIES, "severity")


def _fields(value: object) -> tuple[str, ...]:
    known = sorted(folder.name for folder in _LEXICON.iterdir() if folder.is_dir())
    return tuple(_choice(name, known, "subject field") for name in _texts(value))


def _readers(element_kinds: Collection[str]) -> dict[str, Callable[[object], object]]:
    return {
        "source": lambda value: language_code(_text(value)),
        "targets": _targets,
        "profile": lambda value: _choice(value, PROFILES, "profile"),
        "learning": lambda value: _choice(value, LEARNING_MODES, "learning mode"),
        "fields": _fields,
        "exclude": _texts,
        "rules": lambda value: _table(value, _rule),
        "elements": lambda value: _table(value, lambda name, kind: (name, _choice(kind, element_kinds, "kind"))),
    }
