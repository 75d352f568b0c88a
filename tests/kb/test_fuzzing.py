"""However a file is damaged, its reader gives a result or its own error. `DRAGOMAN_FUZZ=100` searches longer."""

import io
from pathlib import Path
from zipfile import ZipFile

import pytest

from dragoman_engine.documents import ELEMENT_KINDS
from dragoman_engine.prose import Passage, Prose
from dragoman_engine.terms.glossary import Glossary
from dragoman_kb.errors import KnowledgeError
from dragoman_kb.exchange.dictionaries import read_lists
from dragoman_kb.exchange.po import read_catalogue, read_po, write_catalogue
from dragoman_kb.exchange.tei import read_tei
from dragoman_kb.exchange.tmx import read_tmx
from dragoman_kb.exchange.tsv import read_tsv
from dragoman_kb.exchange.unit import ExchangeError
from dragoman_kb.exchange.xliff import read_xliff
from dragoman_kb.lexicon.index import build_index
from dragoman_kb.lexicon.tables import Table, read_rows
from dragoman_kb.project.dictionary_file import DICTIONARY_ROWS
from dragoman_kb.project.errors import ProjectError
from dragoman_kb.project.lessons_file import LESSONS
from dragoman_kb.project.memory import Approved
from dragoman_kb.project.memory_file import APPROVALS, format_sentences, read_sentences
from dragoman_kb.project.occurrences import format_occurrences, read_occurrences
from dragoman_kb.project.pending import PENDING
from dragoman_kb.project.settings_file import read_settings
from dragoman_kb.rules.compiler import compile_grammar
from dragoman_kb.rules.source import parse_statements
from dragoman_kb.terms.grid import read_grid
from dragoman_kb.terms.spreadsheets import read_delimited, read_workbook, write_workbook
from dragoman_kb.terms.tbx import read_tbx, write_tbx
from dragoman_kb.terms.term import TermError
from dragoman_server.files.decoding import DecodingError, decode
from support.desk import REPOSITORY
from support.fuzzing import damaged_bytes, damaged_texts

SAMPLES = Path(__file__).parent / "samples"
PROJECT = REPOSITORY / "tests/fixtures/format-1"
STORE = PROJECT / "dragoman-store"


def fuzz(sample, read, error, count=150):
    """The sample is sound, and some of the damage is noticed."""
    sample = sample.read_text(encoding="utf-8") if isinstance(sample, Path) else sample
    read(sample)
    refused = 0
    for damaged in (damaged_bytes if isinstance(sample, bytes) else damaged_texts)(sample, count):
        try:
            read(damaged)
        except error:
            refused += 1
        except Exception as crash:
            crash.add_note(f"on {damaged!r}")
            raise
    assert refused


@pytest.fixture
def saved(tmp_path):
    def save(content):
        (tmp_path / "file").write_bytes(content if isinstance(content, bytes) else content.encode())
        return tmp_path / "file"

    return save


def refuse(problems):
    if problems:
        raise problems[0] if isinstance(problems[0], Exception) else KnowledgeError(problems[0])


def test_rule_files():
    def read(text):
        grammar = compile_grammar(parse_statements(text, "a.rules"))
        build_index(read_rows(Table("", "", "id\tpos\ndoor\tnoun"), 0), "xx", grammar, with_grammar=True)

    fuzz(SAMPLES / "all.rules", read, KnowledgeError, 200)


def test_term_tables(engine):
    def read(text):
        for code in ("en", "de"):
            rows, grammar = read_rows(Table("a.tsv", "project", text), 1), engine.knowledge.language(code).grammar
            refuse(build_index(rows, code, grammar, with_grammar=False).problems)

    row = "fit\tverb\tpart\tt|i\tobj=@tool\t*fit <in>\t<ein>passen [to>in+acc] if obj.num=pl; !fitten\n"
    fuzz((STORE / "terms/terms.tsv").read_text(encoding="utf-8") + row, read, KnowledgeError)


def test_lessons_in_use(engine, saved):
    sentences = "Test the tray. Clean the key. Use either a hammer or a snorkix. Fault 1: sensor 2 is too hot."

    def read(text):
        engine.knowledge.lessons, problems = LESSONS.read(saved(text))
        engine.translate(Passage(Prose(sentences)), "en", "de")
        refuse([*problems, *engine.knowledge.lesson_problems.values()])

    lines = (STORE / "lessons.tsv").read_text(encoding="utf-8").splitlines()[1:]
    try:
        fuzz("\n".join("\t".join(line.split("\t")[:7]) for line in lines), read, (ProjectError, KnowledgeError), 25)
    finally:
        engine.knowledge.lessons = ()


def test_settings(saved):
    fuzz(PROJECT / "dragoman.toml", lambda text: read_settings(saved(text), ELEMENT_KINDS), ProjectError)


@pytest.mark.parametrize(
    ("name", "form"),
    [("lessons", LESSONS), ("pending", PENDING), ("dictionary", DICTIONARY_ROWS), ("memory/en-de", APPROVALS)],
)
def test_store_files_read_back_as_they_were_read(saved, name, form):
    def read(content):
        records, problems = form.read(saved(content))
        assert form.read(saved(form.format(records))) == (sorted(records, key=form.key), [])
        refuse(problems)

    fuzz(STORE / f"{name}.tsv", read, ProjectError, 100)
    fuzz((STORE / f"{name}.tsv").read_bytes(), read, ProjectError, 40)


def test_the_quick_way_through_the_memory_agrees_with_the_slow_one(saved):
    def read(text):
        plain, others, problems = read_sentences(saved(text))
        records, damage = APPROVALS.read(saved(text))
        assert ({*others, *(Approved(*pair) for pair in plain.items())}, bool(problems)) == (set(records), bool(damage))
        assert set(APPROVALS.read(saved(format_sentences(plain, others)))[0]) == set(records)
        refuse(problems)

    fuzz(STORE / "memory/en-de.tsv", read, ProjectError)


def test_baselines(saved):
    def read(text):
        rows = read_occurrences(saved(text), 4)
        assert sorted(read_occurrences(saved(format_occurrences(rows)), 4)) == sorted(rows)

    fuzz(PROJECT / "dragoman-baseline.jsonl", read, ProjectError)


@pytest.mark.parametrize(
    ("name", "read"),
    [
        ("memory.tmx", read_tmx),
        ("segmented.xlf", read_xliff),
        ("version2.xlf", read_xliff),
        ("catalogue.po", read_po),
        ("pairs.tsv", read_tsv),
    ],
)
def test_pairs(name, read):
    fuzz(SAMPLES / name, lambda text: read(text, "en", "de"), ExchangeError)


def test_a_catalogue_is_written_as_it_was_read():
    def read(text):
        entries = read_catalogue(text).entries
        again = read_catalogue(write_catalogue(entries, "en", "de")).entries
        assert [(entry.key, entry.target) for entry in again] == [(entry.key, entry.target) for entry in entries]

    fuzz(SAMPLES / "catalogue.po", read, ExchangeError)


def test_dictionaries():
    def tei(content):
        list(read_tei(io.BytesIO(content if isinstance(content, bytes) else content.encode()), "a.tei", ("en", "de")))

    fuzz(SAMPLES / "eng-deu.tei", tei, ExchangeError)
    fuzz((SAMPLES / "eng-deu.tei").read_bytes(), tei, ExchangeError)
    for name in ("cedict.txt", "edict.txt"):
        fuzz(
            (SAMPLES / name).read_text(encoding="utf-8").splitlines()[-2],
            lambda text: list(read_lists(text)),
            ExchangeError,
        )


@pytest.mark.parametrize(
    ("name", "read"),
    [
        ("terms.csv", lambda text: read_grid(read_delimited(text, "en"), "en")[0]),
        ("terms.tbx", lambda text: read_tbx(text, "en", {"de": {"n": "n"}})),
    ],
)
def test_imported_terms_make_a_sound_table(engine, name, read):
    def imported(text):
        glossary = Glossary(engine.knowledge, "en", Table("", "project", ""))
        for term in read(text):
            glossary.add(term)
        rows = list(read_rows(Table("", "project", glossary.text()), 1))
        for code in ("en", "de"):
            assert not build_index(rows, code, engine.knowledge.language(code).grammar, with_grammar=False).problems
        assert len(read_tbx(write_tbx([glossary.plain(row) for row in rows], "en").decode(), "en", {})) == len(rows)

    fuzz(SAMPLES / name, imported, TermError, 40)


def test_workbooks(monkeypatch):
    monkeypatch.setattr("dragoman_kb.terms.spreadsheets._MOST_CELLS", 10_000)
    data = write_workbook(read_delimited((SAMPLES / "terms.csv").read_text(encoding="utf-8"), "en"))
    with ZipFile(io.BytesIO(data)) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}

    def with_sheet(text):
        with ZipFile(packed := io.BytesIO(), "w") as archive:
            for name, content in {**parts, "xl/worksheets/sheet1.xml": text}.items():
                archive.writestr(name, content)
        for grid in read_workbook(packed.getvalue()).values():
            read_grid(grid, "en")

    fuzz(parts["xl/worksheets/sheet1.xml"].decode(), with_sheet, TermError, 25)
    with pytest.raises(TermError, match="too large"):
        with_sheet(parts["xl/worksheets/sheet1.xml"].decode().replace('<row r="4"', '<row r="999999999999"'))


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "cp932"])
def test_decoding(encoding):
    sample = f'<?xml version="1.0" encoding="{encoding}"?><p>ポンプを止めます。</p>'.encode(encoding)
    fuzz(sample, lambda data: decode(data, "a.xml"), DecodingError, 60)
