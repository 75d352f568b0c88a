import pytest

from dragoman_engine.engine import Engine
from dragoman_engine.prose import Passage, Prose
from dragoman_kb.errors import KnowledgeError
from dragoman_kb.knowledge import LANGUAGES, KnowledgeBase
from dragoman_kb.lexicon.cells import read_cell
from dragoman_kb.lexicon.entries import CLASSES, Concept, Government, Standing
from dragoman_kb.lexicon.tables import Table

WITHOUT_WORDS = {"comma.conj", "semicolon.conj", "colon.conj", "dash.conj", "slash.conj", "path.conj"}


def german(knowledge, text):
    return Engine(knowledge).translate(Passage(Prose(text)), "en", "de")[0].target.text


@pytest.mark.parametrize("code", LANGUAGES)
def test_every_concept_has_a_usable_cell(engine, code):
    lexicon = engine.knowledge.language(code).lexicon
    assert lexicon.problems == []
    assert {name.rpartition(".")[2] for name in lexicon.concept_ids()} == set(CLASSES)
    assert {name for name in lexicon.concept_ids() if not lexicon.entries(name)} <= WITHOUT_WORDS


@pytest.mark.parametrize("code", LANGUAGES)
def test_rules_name_only_concepts_that_exist(engine, code):
    language = engine.knowledge.language(code)
    grammar = language.grammar
    rewrites = [half for rule in grammar.equivalences for half in (rule.inward, rule.outward) if half]
    rewrites += [rule for kind in (grammar.reading, grammar.writing) for stage in kind.values() for rule in stage]
    named = {pattern.concept for rule in rewrites for side in (rule.left, rule.right) for pattern in side.walk()}
    assert {name for name in named if name and not language.lexicon.concept(name)} == set()


def test_a_cell_gives_choices_synonyms_parts_and_government(engine):
    declared = engine.knowledge.language("de").grammar.declared
    text = "<an>schließen [to>an+acc] if obj=@cable; verbinden; koppeln; !konnektieren"
    entries = read_cell(text, Concept("connect.verb"), "verb", declared)
    assert [entry.standing for entry in entries] == [Standing.WRITTEN] * 2 + [Standing.SYNONYM, Standing.AVOIDED]
    first = entries[0]
    assert (first.lemma, first.attributes["part"], first.condition) == ("anschließen", "an", "obj=@cable")
    assert first.government == (Government("to", "an", "acc"),)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_project_terms_override_and_extend_the_built_in_layer(tmp_path, encoding):
    table = tmp_path / "terms.tsv"
    rows = ["id\tpos\ten\tde", "nozzle\tnoun\t\tSprühkopf [m pl=Sprühköpfe]", "flurbet\tnoun\tflurbet\tFlurbe [f]"]
    table.write_bytes("\r\n".join(rows).encode(encoding))
    knowledge = KnowledgeBase(term_tables=[table])
    assert german(knowledge, "Clean the nozzles.") == "Reinigen Sie die Sprühköpfe."
    assert german(knowledge, "Clean the flurbets.") == "Reinigen Sie die Flurben."


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"en\tde\n", r"terms.tsv:1: the header needs"),
        (b"id\tpos\tde\n\nx\tnoun\tX [q]\n", r"terms.tsv:3: x.noun: the language declares no attribute q"),
        (b"id\tpos\tde\nx\tnoun.\tX\n", r"terms.tsv:2: .*no part of speech"),
        (b"id\tpos\tde\nx\tnuon\tX\n", r"terms.tsv:2: x.nuon: no part of speech is called nuon"),
        (b'id\tpos\tde\nx\tnoun\t"X\nY"\n', r"terms.tsv:2: a quoted cell is not closed"),
        (b"id\tpos\tde\nx\tnoun\tT\xfcr\n", r"terms.tsv:2: this is not UTF-8"),
    ],
)
def test_a_faulty_term_table_is_named_with_its_line(tmp_path, content, cause):
    (tmp_path / "terms.tsv").write_bytes(content)
    with pytest.raises(KnowledgeError, match=cause):
        KnowledgeBase(term_tables=[tmp_path / "terms.tsv"]).language("de")


@pytest.mark.parametrize(
    ("cell", "pos", "first_part"),
    [
        ("elektrisch betrieben [comb=Elektro]", "adj", "Elektro"),
        ("in Reserve [inv comb=Reserve]", "adj", "Reserve"),
        ("Open Source [f comb=Open-Source-]", "noun", "Open-Source"),
        ("Roter Faden [m comb=-s]", "noun", "Roter Fadens"),
        ("Data Center [n]", "noun", "Data Center"),
    ],
)
def test_a_stated_first_part_of_compounds_stands_for_the_whole_term(engine, cell, pos, first_part):
    german = engine.knowledge.language("de")
    [entry] = read_cell(cell, Concept(""), pos, german.grammar.declared)
    assert german.lexicon.inflection(entry).select({"form": "comb"}).text == first_part


def test_a_term_table_as_a_spreadsheet_on_a_mac_saves_it(tmp_path):
    rows = '"id"\t"pos"\t"de"\r"nozzle"\t"Noun"\t"Spru\u0308hkopf [m pl=""Spru\u0308hko\u0308pfe""]"\r'
    (tmp_path / "terms.tsv").write_bytes(rows.encode())
    assert "Sprühköpfe" in german(KnowledgeBase(term_tables=[tmp_path / "terms.tsv"]), "Clean the nozzles.")


def test_a_dictionary_row_that_cannot_be_used_is_reported():
    messages, table = [], Table("dictionary.tsv", "dictionary", "id\tpos\ten\nquimble\tnoun\tquimble [q]")
    KnowledgeBase(dictionary=table, notify=messages.append).language("en")
    assert messages[-1].startswith("dictionary.tsv:2: quimble.noun: the language declares no attribute q")


@pytest.mark.parametrize(("cell", "lemma"), [("Vorlagen if up=tab.noun", "Vorlagen"), ("Ask if new.", "Ask if new.")])
def test_a_label_has_a_condition_only_if_that_tests_a_value(engine, cell, lemma):
    assert read_cell(cell, Concept(""), "label", engine.knowledge.language("de").grammar.declared)[0].lemma == lemma


def test_an_unknown_language_is_refused():
    with pytest.raises(KnowledgeError, match="xx has no grammar"):
        KnowledgeBase().language("xx")
