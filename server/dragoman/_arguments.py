"""Checks what a caller gives, before anything is analysed or stored."""

import os
from collections.abc import Iterable, Sequence
from pathlib import Path

from dragoman._errors import DragomanError
from dragoman_kb.exchange.unit import Unit
from dragoman_kb.project.disk import is_unicode
from dragoman_kb.project.languages import language_code
from dragoman_kb.project.root import Project, find_project
from dragoman_kb.project.settings import PROFILES


def project_of(folder: str | os.PathLike[str]) -> Project:
    if not os.path.isdir(folder):  # noqa: PTH112 (Path.is_dir raises where access is denied)
        raise DragomanError(f"{os.fspath(folder)}: there is no such folder")
    project = find_project(Path(folder))
    if project is None:
        raise DragomanError(f"{os.fspath(folder)}: no dragoman.toml is here or above; run `dragoman init` there")
    return project


def language_of(name: str) -> str:
    try:
        return language_code(text_of(name, "the language"))
    except ValueError as error:
        raise DragomanError(str(error)) from None


def profile_of(name: str) -> str:
    if name not in PROFILES:
        raise DragomanError(f"unknown profile {name!r}; the profiles are {', '.join(PROFILES)}")
    return name


def text_of(value: object, what: str) -> str:
    if not isinstance(value, str):
        raise DragomanError(f"{what} must be a str, not {type(value).__name__}")
    if not is_unicode(value):
        raise DragomanError(f"{what} has a NUL or a lone surrogate; decode it with its own encoding")
    return value


def units_of(pairs: object) -> list[Unit]:
    if not isinstance(pairs, Iterable):
        raise DragomanError(f"expected pairs of a sentence and its translation, not {type(pairs).__name__}")
    return [_unit(f"pair {number}", pair) for number, pair in enumerate(pairs, 1)]


def _unit(place: str, pair: object) -> Unit:
    if isinstance(pair, str) or not isinstance(pair, Sequence) or len(pair) != 2:
        raise DragomanError(f"{place}: expected a sentence and its translation")
    source, target = text_of(pair[0], f"{place}: the sentence"), text_of(pair[1], f"{place}: the translation")
    if not (source.strip() and target.strip()):
        raise DragomanError(f"{place}: the sentence or its translation is empty")
    return Unit(place, source, target)
