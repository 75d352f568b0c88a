"""Patterns for file names, as in `.gitignore`."""

import re
import warnings
from collections.abc import Callable, Iterable
from functools import lru_cache
from typing import Any

from pathspec import GitIgnoreSpec

from dragoman_kb.project.errors import ProjectError
from dragoman_kb.project.root import Project

_MOST_WILDCARDS = 3
"""A pattern becomes a regular expression, and each wildcard multiplies the time that it takes to fail."""
_COSTLY_WILDCARD = re.compile(r"\*+(?!\**/?$)")


def compile_patterns(patterns: Iterable[str], on_fault: Callable[[str], None]) -> GitIgnoreSpec:
    """A pattern that cannot be used matches nothing, and `on_fault` is told why."""
    compiled: list[Any] = []
    for pattern in patterns:
        if len(_COSTLY_WILDCARD.findall(pattern.lstrip("!").removeprefix("**/"))) > _MOST_WILDCARDS:
            on_fault(f"the pattern {pattern!r} has too many wildcards; write it with {_MOST_WILDCARDS} at most")
            continue
        try:
            with warnings.catch_warnings(action="ignore"):
                compiled += GitIgnoreSpec.from_lines([pattern]).patterns
        except (ValueError, re.error):
            on_fault(f"the pattern {pattern!r} is malformed; see the patterns of .gitignore")
    return GitIgnoreSpec(compiled)


@lru_cache
def setting_patterns(project: Project, setting: str, patterns: tuple[str, ...]) -> GitIgnoreSpec:
    """In the settings, a pattern that cannot be used is a mistake."""

    def refuse(cause: str) -> None:
        raise ProjectError(project.settings_path, None, f"{setting}: {cause}")

    return compile_patterns(patterns, refuse)
