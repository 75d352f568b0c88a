"""Reading a version part by part gives what reading it whole gives, for the cost of what has changed."""

import random
from dataclasses import replace

import pytest

from dragoman_engine.documents import DocumentError, PartReader, ReadOptions, Rereading, read_document
from dragoman_engine.documents.core.limits import HORIZON
from dragoman_engine.results import Edit
from support.keys import SAMPLES, random_edit

each_format = pytest.mark.parametrize("format", SAMPLES)
_LENGTHS = {"xml": 7500, "html": 3900, "dita": 3900, "docbook": 3900}
"""Enough for some parts."""


def seen(block):
    length = len(block.passage.prose.text)
    fix = replace(block, anchor=None, frame=None).source_edits([Edit(0, 1, "[x]")]), type(block.frame)
    return block.passage, block.source_range(0, length), block.is_off("semicolon", 0), block.is_off("other", 0), fix


def completed(text, reader, earlier=None):
    reading = Rereading(text, reader, earlier)
    while not reading.is_complete:
        reading.advance()
    return reading


def assert_as_whole(reading, format):
    blocks = [replace(block, shift=start) for start, part in reading.parts for block in part.blocks]
    assert list(map(seen, blocks)) == list(map(seen, read_document(reading.text, format).blocks))


def paragraphs(format, count):
    shape = {"asciidoc": "== Lid {0}\n\nOpen lid {0} now.\n\n"}.get(format, "Open lid {0} now.\n\n")
    if format in ("html", "dita", "docbook", "xml"):
        shape = "<para>Open lid {0} now.</para>\n"
    return "".join(map(shape.format, range(count)))


@each_format
@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
def test_random_edits(format, line_end):
    chance = random.Random(format + line_end)
    reader = PartReader(format, ReadOptions(), size=1200 if format in _LENGTHS else 150)
    sample = SAMPLES[format] + "\n"
    sample = (sample * (1 + _LENGTHS.get(format, 1500) // len(sample))).replace("\n", line_end)
    first = completed(sample, reader)
    assert len(first.parts) > 1
    for _run in range(6):
        reading = first
        for _edit in range(10):
            start, end, typed = random_edit(chance, reading.text, format)
            text = reading.text[:start] + typed.replace("\n", line_end) + reading.text[end:]
            reading = completed(text, reader, reading)
            assert_as_whole(reading, format)


@pytest.mark.parametrize(
    ("format", "opening", "closing"),
    [
        ("markdown", "{{\n\n", "}}\n\n"),
        ("markdown", "$$\n\n", "$$\n\n"),
        ("markdown", "---\na: b\n\n", "---\n\n"),
        ("markdown", "- ```\n\nSee {{ a }}.\n\n", "```\n\n"),
        ("markdown", "See [the lid] and[^a] more.\n\n", "[The\nlid]: a\n\n[^a]: Dry.\n\n"),
        ("mdx", "<Tab\n\n", ">\n\n"),
        ("mdx", "{`}\n\n", "`}\n\n"),
        ("rst", "See `lid <a>`_.\n\n", "See lid_.\n\n"),
        ("rst", "== ======\n\nA  dry\n\n", "== ======\n\n"),
        ("asciidoc", "[NOTE]\n====\n", "====\n\n"),
        ("html", '<a title="\n', '">'),
        ("xml", "<a><b>Open</b><c>it</c>", "now"),
    ],
)
@pytest.mark.parametrize("distance", [400, HORIZON + 2000])
def test_what_is_typed_later_changes_what_came_before(format, opening, closing, distance):
    reader, filler = PartReader(format, ReadOptions(), size=150), paragraphs(format, distance // 25)
    before = completed(opening + filler + paragraphs(format, 60), reader)
    assert_as_whole(before, format)
    assert_as_whole(completed(opening + filler + closing + paragraphs(format, 60), reader, before), format)


@each_format
def test_an_edit_costs_the_same_however_long_the_document(format):
    reader, text = PartReader(format, ReadOptions()), paragraphs(format, 2000)
    first = completed(text, reader)
    second = completed(text.replace("Open lid 1000 ", "Shut it.\n\n- Open "), reader, first)
    fresh = {part for _, part in second.parts} - {part for _, part in first.parts}
    assert 0 < sum(len(part.excerpt) for part in fresh) <= 3 * reader.size < len(text) / 4


def test_text_that_an_open_fence_hid_is_not_read_again():
    reader, text = PartReader("markdown", ReadOptions()), paragraphs("markdown", 2000)
    first = reading = completed(text, reader)
    for typed in ("```\n", "```\nls\n", "```\nls\n```\n"):
        reading = completed(typed + text, reader, reading)
    assert len({part for _, part in reading.parts} - {part for _, part in first.parts}) <= 2


def test_a_refusal_counts_lines_from_the_top():
    with pytest.raises(DocumentError, match="at line 2001"):
        completed(paragraphs("markdown", 1000) + ">" * 300 + " Stop.", PartReader("markdown", ReadOptions()))
