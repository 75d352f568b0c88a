"""The page that explains each rule of the controlled language, readable with no network."""

from pathlib import Path

from dragoman_kb.language import DATA

_FOLDERS = (DATA / "explanations", Path(__file__).parents[2] / "docs" / "rules")
"""A wheel carries a copy of the pages. A checkout has them only among its documentation."""


def explanation(rule: str) -> str:
    """In Markdown. Empty for a project's own rule."""
    pages = (page for folder in _FOLDERS for page in folder.glob("*.md") if page.stem == rule)
    return next((page.read_text(encoding="utf-8") for page in pages), "")
