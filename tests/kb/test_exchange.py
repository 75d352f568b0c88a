"""The readers of other tools' files."""

import io
from pathlib import Path

import pytest

from dragoman_kb.exchange.dictionaries import read_lists
from dragoman_kb.exchange.po import read_po
from dragoman_kb.exchange.tei import read_tei
from dragoman_kb.exchange.tmx import read_tmx
from dragoman_kb.exchange.tsv import read_tsv
from dragoman_kb.exchange.unit import ExchangeError
from dragoman_kb.exchange.xliff import read_xliff

SAMPLES = Path(__file__).parent / "samples"
TMX = """<!DOCTYPE tmx SYSTEM "tmx14.dtd"><tmx version="1.4"><body>
<tu><tuv xml:lang="DE-de"><seg>Drücke <bpt i="1">&lt;b></bpt>OK<ept i="1">&lt;/b></ept>, <ph>%s</ph>.</seg></tuv>
    <tuv lang="en-US"><seg>Press <hi>OK</hi>, <ph>%s</ph>.</seg></tuv></tu>
<tu><tuv xml:lang="en"><seg>Stop.</seg></tuv><tuv xml:lang="fr"><seg>Arrêtez.</seg></tuv></tu></body></tmx>"""
XLIFF_1 = """<xliff version="1.2" xmlns="urn:oasis:names:tc:xliff:document:1.2">
<file source-language="en" target-language="de"><body><group>
<trans-unit id="1"><source>Press <g id="1">OK</g>, <x id="2" equiv-text="%s"/>.</source>
  <target><mrk mtype="seg">Drücke OK, <x id="2" equiv-text="%s"/>.</mrk></target>
  <alt-trans><target>Nein.</target></alt-trans></trans-unit>
<trans-unit id="2"><source>Stop.</source><target state="needs-translation">Stop.</target></trans-unit>
</group></body></file></xliff>"""
XLIFF_2 = """<xliff version="2.0" xmlns="urn:oasis:names:tc:xliff:document:2.0" srcLang="en" trgLang="de"><file id="f">
<unit id="1"><originalData><data id="d">%s</data></originalData>
<segment><source>Press <pc id="1">OK</pc>, <ph id="2" dataRef="d"/>.</source>
  <target>Drücke OK, <ph id="2" dataRef="d"/>.</target></segment>
<segment state="initial"><source>Stop.</source><target>Stop.</target></segment></unit></file></xliff>"""
PO = """msgid ""\nmsgstr "Language: de_DE\\n"\n\n#, fuzzy\nmsgid "Stop."\nmsgstr "Halt."\n
#~ msgid "Old."\n#~ msgstr "Alt."\n\nmsgid ""\n"Press OK, "\n"%s."\nmsgstr "Drücke OK, %s."\n# The end.\n"""
TSV = "en\tde\r\n\r\nPress OK, %s.\tDrücke OK, %s.\t\r\n"


@pytest.mark.parametrize(
    ("read", "text"), [(read_tmx, TMX), (read_xliff, XLIFF_1), (read_xliff, XLIFF_2), (read_po, PO), (read_tsv, TSV)]
)
def test_only_the_finished_pairs_of_the_two_languages_count(read, text: str) -> None:
    pairs = [(unit.source, unit.target) for unit in read(text, "en", "de") if unit.finished]
    assert pairs == [("Press OK, %s.", "Drücke OK, %s.")]


@pytest.mark.parametrize(
    ("read", "text", "cause"),
    [
        (read_tmx, TMX, "no unit has both en and nl"),
        (read_xliff, XLIFF_2, "language de where nl"),
        (read_po, PO, "language de_DE where nl"),
        (read_po, 'msgid "Say "no"."\nmsgstr ""', "quotation mark"),
        (read_tmx, '<!DOCTYPE tmx [<!ENTITY a "b">]><tmx>&a;</tmx>', "entities"),
        (read_xliff, "<xliff><file>", "not well-formed"),
        (read_tsv, "a\tb\tc", "one tab"),
        (read_tsv, "nl\ten\nStop.\tStop.", "swap the columns"),
    ],
)
def test_a_wrong_file_is_refused_with_its_cause(read, text: str, cause: str) -> None:
    with pytest.raises(ExchangeError, match=cause):
        read(text, "en", "nl")


def test_dictionary_lines_give_words_with_their_classes() -> None:
    text = "削る [けずる] /(v5r,vt) (1) to whittle (wood)/(P)/\n鑽 钻 [zuan1] /to bore/CL:個|个[ge4]/auger/\n"
    found = [(e.headword.text, e.headword.note, e.pos, e.gloss.text) for e in read_lists(text)]
    assert found == [("削る", "v5", "verb", "whittle"), ("钻", "", "verb", "bore"), ("钻", "", "noun", "auger")]


def sample(name: str) -> str:
    return (SAMPLES / name).read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("read", "name"), [(read_tmx, "memory.tmx"), (read_xliff, "segmented.xlf"), (read_xliff, "version2.xlf")]
)
def test_segments_codes_and_states_as_translation_tools_write_them(read, name: str) -> None:
    pairs = [(unit.source, unit.target) for unit in read(sample(name), "en", "de") if unit.finished]
    assert pairs == [("Open the cover.", "Öffnen Sie die Haube."), ("Stop the pump.", "Halten Sie die Pumpe an.")]


def test_simplified_chinese_is_taken_before_traditional() -> None:
    assert [unit.target for unit in read_tmx(sample("memory.tmx"), "en", "zh")] == ["打开盖子。"]


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("cedict.txt", [("夹盘", "noun", "flurbet"), ("钻磨", "verb", "zorbel"), ("钻磨", "verb", "quimp")]),
        ("edict.txt", [("削磨る", "verb", "zorbel"), ("削磨る", "noun", "flurbet"), ("とめかなぐ", "noun", "snurl")]),
    ],
)
def test_both_versions_of_cedict_and_the_senses_of_edict(name: str, expected: list[tuple[str, ...]]) -> None:
    assert [(found.headword.text, found.pos, found.gloss.text) for found in read_lists(sample(name))] == expected


@pytest.mark.parametrize(("name", "default"), [("freedict-eng-deu-1.9.tei", ("fr", "nl")), ("words.tei", ("en", "de"))])
def test_freedict_gives_its_grammar_on_the_entry_the_sense_or_the_translation(
    name: str, default: tuple[str, str]
) -> None:
    found = list(read_tei(io.BytesIO(sample("eng-deu.tei").encode()), name, default))
    assert {(one.headword.language, one.gloss.language) for one in found} == {("en", "de")}
    assert [(one.headword.text, one.pos, one.gloss.text, one.gloss.note) for one in found] == [
        ("flurb-pin", "noun", "Flürbstift", "m"),
        ("zorbel", "verb", "zorbeln", ""),
        ("quimsy", "adj", "quimsig", ""),
    ]


@pytest.mark.parametrize("encoding", ["UTF-.8", "EUC-JP"])
def test_a_dictionary_in_an_encoding_that_cannot_be_streamed_is_refused(encoding: str) -> None:
    with pytest.raises(ExchangeError, match="save the file as UTF-8"):
        list(read_tei(io.BytesIO(f'<?xml version="1.0" encoding="{encoding}"?><TEI/>'.encode()), "a", ("en", "de")))
