"""Terms in and out, through the real command."""

import io

import pytest
from openpyxl import Workbook, load_workbook

from dragoman_kb.terms.grid import read_grid
from dragoman_kb.terms.spreadsheets import read_delimited, write_delimited
from dragoman_kb.terms.tbx import read_tbx
from dragoman_kb.terms.term import TermError
from support.desk import Desk

TABLE = "dragoman-store/terms/terms.tsv"
TERMS = "en,de,pos,avoid\nflurb valve,Flurbventil,noun,blurb valve\nwindow,Luke [f],noun,\n"


@pytest.mark.parametrize(
    "text",
    [
        "en,de\nflurb,Größe\n",
        "Our terms, 2024;;\r\n\r\nEnglish;German;Note\r\n;;\r\nflurb;Größe;a, b\r\n",
        'sep=;\r\nen-US;de-DE\r\n"flurb"; Größe \r\n',
        "Deutsch\tTerm (en)\nGröße\tflurb\n",
    ],
)
def test_tables_as_spreadsheets_save_them(text: str) -> None:
    [term], _ = read_grid(read_delimited(text, "en"), "en")
    assert term.words == {"en": ("flurb",), "de": ("Größe",)}


def test_no_cell_is_a_formula_and_each_reads_back() -> None:
    grid = [["en"], ["=SUM(A1)"], ["'=x"], ["+5 V"]]
    assert write_delimited(grid, ",") == "en\n'=SUM(A1)\n''=x\n'+5 V\n"
    assert read_delimited(write_delimited(grid, ","), "en") == grid


def test_tbx_of_2019_and_entities() -> None:
    text = """<tbx xmlns="urn:iso:std:iso:30042:ed-2"><conceptEntry><langSec xml:lang="en-GB">
    <termSec><term>blurb</term><termNote type="administrativeStatus">deprecatedTerm-admn-sts</termNote></termSec>
    <termSec><term>flurb</term><termNote type="partOfSpeech">verb</termNote></termSec></langSec></conceptEntry></tbx>"""
    [term] = read_tbx(text, "en", {})
    assert (term.words, term.pos) == ({"en": ("flurb", "!blurb")}, "verb")
    with pytest.raises(TermError, match="entities"):
        read_tbx('<!DOCTYPE a [<!ENTITY b "c">]><a/>', "en", {})


def test_a_term_counts_in_every_inflection(desk: Desk) -> None:
    done = desk.run("terms", "import", "-", stdin=TERMS)
    assert "row 2: de: guessed Flurbventil [n]" in done.messages
    translated = desk.run("translate", "-", "--to", "de", stdin="Close the flurb valves. Open the window.")
    assert translated.output == "Schließen Sie die Flurbventile. Öffnen Sie die Luke."
    desk.write("a.md", "Close the blurb valves.\n")
    assert "fix: Use “flurb valve" in desk.run("check", "a.md").output


@pytest.mark.parametrize(
    "row", [",Ding,,", "```", "<b>pump</b>", "pump,Pumpe [xyz],,", "pump,,thing,", "pump,,,pump", "window,Tor,noun,"]
)
def test_a_bad_row_is_named_and_nothing_is_imported(desk: Desk, row: str) -> None:
    done = desk.run("terms", "import", "-", stdin=TERMS + row)
    assert (done.status, done.messages.count("\n")) == (2, 1)
    assert "row 4:" in done.messages
    assert not (desk.folder / TABLE).exists()


@pytest.mark.parametrize("suffix", ["csv", "xlsx", "tbx"])
def test_an_export_imports_to_the_same_table(desk: Desk, suffix: str) -> None:
    desk.run("terms", "import", "-", stdin=TERMS + "=flurb,Flurb [n pl=-s],noun,\n")
    stored = desk.read(TABLE)
    desk.run("terms", "export", f"out.{suffix}")
    (desk.folder / TABLE).unlink()
    desk.run("terms", "import", f"out.{suffix}")
    assert desk.read(TABLE) == stored
    if suffix == "xlsx":
        assert not [
            cell for row in load_workbook(desk.folder / "out.xlsx").active for cell in row if cell.data_type == "f"
        ]


def test_a_word_list_on_a_second_sheet_closes_the_vocabulary(desk: Desk) -> None:
    book, data = Workbook(), io.BytesIO()
    sheet = book.create_sheet("Words")
    for word in ("Word", "CLOSE (v)", "ABOUT (prep)"):
        sheet.append([word])
    book.save(data)
    desk.write("words.xlsx", data.getvalue())
    desk.write("dragoman.toml", "# Ours.\n[rules]\n")
    assert desk.run("terms", "import", "words.xlsx", "--close").status == 0
    assert desk.run("terms", "list").output == "close.verb\ten: close\n"
    assert desk.read("dragoman.toml").split() == ["#", "Ours.", "vocabulary", "=", '"closed"', "[rules]"]


def test_suggestions_are_ranked_and_ready_to_import(desk: Desk) -> None:
    desk.write("a.md", "Clean the flurbs. Open the flurb.\n\nClean the pump cover. Remove the pump covers.\n")
    table = desk.run("terms", "suggest", ".").output
    assert table.splitlines()[1:] == ["flurb,,noun,,2,unknown word", "pump cover,,noun,,2,compound"]
    desk.run("terms", "import", "-", stdin=table)
    assert desk.run("terms", "suggest", ".").output.splitlines()[1:] == []


def test_a_term_with_only_attributes_is_refused(desk: Desk) -> None:
    done = desk.run("terms", "import", "-", stdin="en,pos\n[f],noun\n")
    assert (done.status, "row 2: '[f]' cannot be a term" in done.messages) == (2, True)
