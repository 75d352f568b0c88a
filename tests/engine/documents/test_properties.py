"""What holds for every format, on its sample and on seeded damage to it."""

import random
import re
import unicodedata
from collections import Counter
from collections.abc import Iterator
from html import unescape
from itertools import pairwise

import pytest

from dragoman_engine.documents import Block, read_document, write_document
from dragoman_engine.documents.core.source import apply_edits
from dragoman_engine.prose import ATOM, Prose
from dragoman_engine.results import Edit
from support.keys import SAMPLES, pieces, random_edit

from . import mocks, oracles

JUDGED = ["markdown", "rst", "asciidoc", "dita", "docbook", "xml"]
each_format = pytest.mark.parametrize("format", SAMPLES)


def damaged(format: str, count: int = 60) -> Iterator[str]:
    """The sample as it might stand in an editor: cut short, with holes, and with stray keys."""
    chance = random.Random(format)
    for _ in range(count):
        text = SAMPLES[format]
        for _ in range(chance.randint(1, 12)):
            text = apply_edits(text, [Edit(*random_edit(chance, text, format))])
        yield text[: chance.randrange(2 * len(text))]


def passages(text: str, format: str) -> list[object]:
    return [block.passage for block in read_document(text, format).blocks]


def assert_exact(text: str, block: Block) -> None:
    prose = block.passage.prose
    assert prose.text == " ".join(prose.text.split())
    assert [m.start for m in prose.marks if m.is_atom] == [m.start() for m in re.finditer(ATOM, prose.text)]
    ranges = [block.source_range(index, index + 1) for index in range(len(prose.text))]
    assert all(first[0] <= second[0] for first, second in pairwise(ranges))
    for character, (start, end) in zip(prose.text, ranges, strict=True):
        if character.isalnum():
            assert character in unicodedata.normalize("NFC", unescape(text[start:end]).replace("\xad", ""))


@each_format
def test_ranges_are_exact(format: str) -> None:
    for text in (SAMPLES[format], *damaged(format)):
        for block in read_document(text, format).blocks:
            assert_exact(text, block)


@each_format
def test_untouched_text_is_written_back_as_it_was(format: str) -> None:
    for text in damaged(format):
        document = read_document(text, format)
        assert write_document(document, [None] * len(document.blocks)) == text
        assert write_document(document, [block.passage.prose for block in document.blocks]) == text


@each_format
def test_only_prose_is_translated(format: str) -> None:
    for text in damaged(format, 20):
        mocks.translate(text, format, mocks.reverse)
    shouted = mocks.translate(SAMPLES[format], format, mocks.shout)
    assert shouted.count("evertranslated") == SAMPLES[format].count("evertranslated")
    assert not re.search(r"\b[Tt]he\b", shouted)


@each_format
def test_no_word_is_lost_among_any_markup(format: str) -> None:
    chance, stock = random.Random(format), [*pieces(format), *SAMPLES[format].splitlines(keepends=True)]
    for _ in range(300):
        text = "".join(chance.choice(["zqx", "zqy ", "\n", *chance.choices(stock, k=3)]) for _ in range(15))
        shouted = mocks.translate(text, format, mocks.shout).lower()
        assert Counter(re.findall("zq[xy]", text)) <= Counter(re.findall("zq[xy]", shouted)), text


@each_format
@pytest.mark.parametrize("translator", [mocks.reverse, mocks.ideographs])
def test_a_translation_reads_back(format: str, translator: mocks.Translator) -> None:
    def bare(prose: Prose) -> str:
        return re.sub(f"[ {ATOM}]", "", prose.text)

    wanted = [translator(block.passage.prose) for block in read_document(SAMPLES[format], format).blocks]
    written = read_document(mocks.translate(SAMPLES[format], format, translator), format)
    assert sorted(bare(block.passage.prose) for block in written.blocks) == sorted(map(bare, wanted))


@pytest.mark.parametrize("format", JUDGED)
def test_the_formats_own_processor_finds_the_same_structure(format: str) -> None:
    before = oracles.rendered(SAMPLES[format], format)
    for translator in (mocks.reverse, mocks.ideographs):
        after = oracles.rendered(mocks.translate(SAMPLES[format], format, translator), format)
        assert oracles.elements(after) == oracles.elements(before)
        assert not oracles.broken_links(after)


@pytest.mark.parametrize("format", ["markdown", "rst", "asciidoc", "dita"])
def test_any_text_is_escaped(format: str) -> None:
    chance = random.Random(format)
    signs = [*"*_`[]()<>{}|\\&#!:+^~;", " ", " ", " ", "a", "b", "1. ", " - ", "&amp;", "<b>", "{sp}", "**"]
    lines = [" ".join(("".join(chance.choices(signs, k=8)) + "z").split()) for _ in range(300)]
    source = "<topic>" + "<p>Stop.</p>\n" * len(lines) + "</topic>" if format == "dita" else "Stop.\n\n" * len(lines)
    markup = oracles.rendered(write_document(read_document(source, format), list(map(Prose, lines))), format)
    assert [oracles.words(found) for found in re.findall("<(?:p|paragraph)>(.*?)</(?:p|paragraph)>", markup)] == lines


@each_format
def test_a_fix_changes_its_words_and_no_others(format: str) -> None:
    chance, text = random.Random(format), SAMPLES[format]
    blocks = read_document(text, format).blocks
    for index, block in [*enumerate(blocks)] * 3:
        prose = block.passage.prose.text
        runs = [run.span() for run in re.finditer(r"\b(?:\w+ ){0,2}\w+\b", prose)]
        edit = Edit(*chance.choice(runs), "spare gasket")
        fixed = read_document(apply_edits(text, block.source_edits([edit])), format).blocks
        assert len(fixed) == len(blocks) or block.passage.prose.marks
        assert fixed[index].passage.prose.text == apply_edits(prose, [edit])


@each_format
@pytest.mark.parametrize("line_end", ["\r\n", "\r"])
def test_line_ends_change_nothing_and_are_kept(format: str, line_end: str) -> None:
    text = SAMPLES[format].replace("\n", line_end)
    assert passages("\ufeff" + text, format) == passages(SAMPLES[format], format)
    for block in read_document("\ufeff" + text, format).blocks:
        assert_exact("\ufeff" + text, block)
    plain = mocks.translate(SAMPLES[format], format, mocks.reverse)
    assert mocks.translate(text, format, mocks.reverse) == plain.replace("\n", line_end)
