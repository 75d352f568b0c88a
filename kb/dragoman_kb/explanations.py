"""The page that explains each rule of the controlled language, readable with no network."""

from functools import cache
from pathlib import Path

from dragoman_kb.language import DATA

_FOLDERS = (DATA / "explanations", Path(__file__).parents[2] / "docs" / "rules")
"""A wheel carries a copy of the pages. A checkout has them only among its documentation."""


@cache
def explanation_page(rule: str) -> Path | None:
    """None for a project's own rule."""
    return next((page for folder in _FOLDERS for page in folder.glob("*.md") if page.stem == rule), None)


def explanation(rule: str) -> str:
    """In Markdown."""
    page = explanation_page(rule)
    return page.read_text(encoding="utf-8") if page else ""
