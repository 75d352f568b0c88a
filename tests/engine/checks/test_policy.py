import pytest

from dragoman_engine.checks.policy import Limits, PatternRule, Policy
from dragoman_engine.engine import Engine
from dragoman_engine.prose import Passage, Prose
from dragoman_kb.errors import KnowledgeError
from dragoman_kb.knowledge import KnowledgeBase
from support.checking import STRICT, findings, fixed, marked

CLOSED = Policy(closed_vocabulary=True)


def test_profiles_and_the_project_set_severities(engine):
    def severities(policy):
        return [finding.severity for finding in findings(engine, "unknown-word", "Lift the snorkix.", policy)]

    assert severities(Policy()) == ["hint"]
    assert severities(STRICT) == ["warning"]
    assert severities(Policy("strict", (("unknown-word", "error"),))) == ["error"]
    assert severities(Policy("strict", (("unknown-word", "off"),))) == []


def test_standard_does_not_warn_of_ordinary_prose(engine):
    text = "Don't lift the lid and drain the tank; the belt has been replaced before starting the fan."
    assert [f for f in engine.check(Passage(Prose(text)), "en", Policy()) if f.severity != "hint"] == []


@pytest.mark.parametrize(
    ("rule", "limits", "text"),
    [
        ("sentence-length", Limits(instruction_words=3), "«Lift the red lid.» The red lid is hot."),
        ("sentence-length", Limits(description_words=3), "Lift the red lid. «The red lid is hot.»"),
        ("paragraph-length", Limits(paragraph_sentences=1), "Lift the lid. «Drain the tank.» Close the lid."),
        ("noun-cluster", Limits(cluster_nouns=2), "Replace the «fuel pump sensor»."),
    ],
)
def test_a_project_sets_limits(engine, rule, limits, text):
    assert marked(engine, rule, text, Policy(limits=limits)) == text


def test_an_ignored_finding_stays_ignored_wherever_its_sentence_moves(engine):
    (finding,) = findings(engine, "unknown-word", "Lift the snorkix.")
    policy = Policy(ignored=frozenset([finding.occurrence]))
    text = "Clean the «snorkix». Lift the snorkix."
    assert marked(engine, "unknown-word", text, policy) == text


@pytest.mark.parametrize(
    ("rule", "text"),
    [
        ("unapproved-word", "Clean the filters of the fuel pump relay."),
        ("unapproved-word", "Clean the «relay» and the «snorkix»."),
        ("unapproved-word", "Clean the tested filter."),
        ("part-of-speech", "Clean the filter before the «test»."),
        ("part-of-speech", "Test the filter."),
    ],
)
def test_a_closed_vocabulary_is_the_rows_of_the_term_tables(engine_with_terms, rule, text):
    assert marked(engine_with_terms, rule, text, CLOSED) == text
    assert "«" not in marked(engine_with_terms, rule, text, STRICT)


def test_an_unapproved_word_gives_way_to_the_projects_word(engine_with_terms):
    assert fixed(engine_with_terms, "unapproved-word", "Clean the wrenches.", CLOSED) == ["Clean the spanners."]


def test_a_term_of_the_project_is_one_noun(engine, engine_with_terms):
    text = "Clean the fuel pump relay cover."
    assert findings(engine, "noun-cluster", text)
    assert not findings(engine_with_terms, "noun-cluster", text)


@pytest.mark.parametrize(
    ("fields", "text", "result"),
    [
        ({"words": "simply", "replacement": ""}, "«Simply» lift the lid.", "Lift the lid."),
        ({"words": "simply", "replacement": ""}, "You «simply» lift the lid.", "You lift the lid."),
        (
            {"words": "the lid", "replacement": "the cover"},
            "«The lid» of the lids is hot.",
            "The cover of the lids is hot.",
        ),
        (
            {"lemmas": "kill", "replacement": "stop"},
            "The timer «killed» the process.",
            "The timer stopped the process.",
        ),
        ({"lemmas": "test", "condition": "pos=verb"}, "«Test» the fan after the test.", None),
        ({"condition": "pos=verb modal=should"}, "You should «lift» the lid.", None),
        ({"words": "(a+)+$"}, "Lift the aaaa.", None),
    ],
)
def test_a_project_has_rules_of_its_own(engine, fields, text, result):
    policy = Policy(patterns=(PatternRule("house-style", "Do not write this.", **fields),))
    assert marked(engine, "house-style", text, policy) == text
    assert fixed(engine, "house-style", text.replace("«", "").replace("»", ""), policy) == [result] * bool(result)


@pytest.mark.parametrize("fields", [{}, {"condition": "lemma~/a+/"}, {"condition": "colour=red"}])
def test_a_faulty_rule_is_refused_by_name(engine, fields):
    with pytest.raises(KnowledgeError, match="house-style"):
        findings(engine, "house-style", "Stop.", Policy(patterns=(PatternRule("house-style", "No.", **fields),)))


def test_the_writers_choice_of_a_sense_holds_for_every_target_language(tmp_path):
    table = tmp_path / "terms.tsv"
    table.write_text("id\tpos\tclass\ten\nsnorkix/pipe\tnoun\tconduit\tsnorkix\nsnorkix/tool\tnoun\ttool\tsnorkix\n")
    engine, text = Engine(KnowledgeBase(term_tables=[table])), "Clean the snorkix."
    (finding,) = findings(engine, "ambiguous", text)
    concepts = set()
    for choice in finding.choices:
        assert choice.lesson.target_language == ""
        with engine.knowledge.trying([choice.lesson]):
            assert findings(engine, "ambiguous", text) == []
            concepts.add(engine.definition(Passage(Prose(text)), finding.start, "en", ()).concept)
    assert len(concepts) == len(finding.choices) > 1
