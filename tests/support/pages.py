"""The code blocks of the manual's pages."""

import re
from dataclasses import dataclass

from support.desk import REPOSITORY


@dataclass(frozen=True, slots=True)
class CodeBlock:
    lead: str
    """The line of prose before it."""
    language: str
    text: str


def page_text(name: str) -> str:
    return (REPOSITORY / name).read_text(encoding="utf-8")


def code_blocks(name: str) -> list[CodeBlock]:
    text = page_text(name)
    blocks = [CodeBlock(*found) for found in re.findall(r"^([^\n]*)\n\n```(\w+)\n(.*?)^```$", text, re.M | re.S)]
    assert 2 * len(blocks) == text.count("```"), f"{name} has a block with no language, or no empty line before it"
    return blocks
