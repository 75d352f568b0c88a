"""Reading only the edited paragraphs gives what a fresh read gives."""

import random
from pathlib import Path

import pytest

from dragoman_engine.documents import Block, read_document, reread_blocks
from dragoman_engine.results import Edit

SAMPLE = (Path(__file__).parent / "samples" / "pump.md").read_text(encoding="utf-8")
PROSE = "\n\nOpen the `valve` and\nread [the guide](a.md).\n\nClose the *cover* now.\n\n- One\n  more.\n- [Two](#a)\n\n"
TEXT = PROSE.join(["Start here.", "<!-- dragoman off semicolon -->", "1. Lift it.", "<div>", "```", "```", SAMPLE, ""])
PIECES = [
    *["a", " the ", "é", ". ", ""] * 4,
    *"\n`*_[]<>#|:-",
    "\n\n",
    "\n\nNew text.\n\n",
    "```",
    "-->",
    "1. ",
    "\n- ",
    "  ",
]


def seen(block: Block) -> object:
    length = len(block.passage.prose.text)
    fix = block.source_edits([Edit(0, 1, "[x]")])
    return block.passage, block.source_range(0, length), block.source_range(1, 1), block.is_off("semicolon", 0), fix


@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
def test_random_edits(line_end: str) -> None:
    chance, shortcuts = random.Random(line_end), 0
    for _run in range(30):
        text = TEXT.replace("\n", line_end)
        blocks = read_document(text, "markdown").blocks
        for _edit in range(10):
            at = chance.randrange(chance.choice([600, len(text)]))
            new = text[:at] + chance.choice(PIECES).replace("\n", line_end) + text[at + chance.choice([0, 0, 1, 5]) :]
            fresh, quick = read_document(new, "markdown").blocks, reread_blocks(text, blocks, new, "markdown")
            if quick:
                shortcuts += 1
                assert list(map(seen, quick)) == list(map(seen, fresh))
            text, blocks = new, quick or fresh
    assert shortcuts > 30
