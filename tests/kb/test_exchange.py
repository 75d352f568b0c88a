"""The readers of other tools' files."""

import pytest

from dragoman_kb.exchange.dictionaries import read_lists
from dragoman_kb.exchange.po import read_po
from dragoman_kb.exchange.tmx import read_tmx
from dragoman_kb.exchange.tsv import read_tsv
from dragoman_kb.exchange.unit import ExchangeError
from dragoman_kb.exchange.xliff import read_xliff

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
    ],
)
def test_a_wrong_file_is_refused_with_its_cause(read, text: str, cause: str) -> None:
    with pytest.raises(ExchangeError, match=cause):
        read(text, "en", "nl")


def test_dictionary_lines_give_words_with_their_classes() -> None:
    text = "削る [けずる] /(v5r,vt) (1) to whittle (wood)/(P)/\n鑽 钻 [zuan1] /to bore/CL:個|个[ge4]/auger/\n"
    found = [(e.headword.text, e.headword.note, e.pos, e.gloss.text) for e in read_lists(text)]
    assert found == [("削る", "v5", "verb", "whittle"), ("钻", "", "verb", "bore"), ("钻", "", "noun", "auger")]
