import pytest

from dragoman_engine.checks.policy import Policy
from dragoman_engine.prose import Passage, Prose

STRICT = Policy("strict")


def findings(engine, rule, text, policy=STRICT):
    return [finding for finding in engine.check(Passage(Prose(text)), "en", policy) if finding.rule == rule]


def marked(engine, rule, text, policy=STRICT):
    for finding in reversed(findings(engine, rule, text, policy)):
        text = f"{text[: finding.start]}«{text[finding.start : finding.end]}»{text[finding.end :]}"
    return text


@pytest.mark.parametrize(
    ("rule", "expected"),
    [
        ("preferred-term", "«Utilize» a soft cloth."),
        ("preferred-term", "Drain the tank «prior to» the repair."),
        ("preferred-term", "Use a soft cloth."),
        ("unknown-word", "Lift the «snorkix»."),
        ("unknown-word", "Lift the QX-71 module from the Zentrox frame with /usr/bin/lift."),
        ("passive-voice", "The belt «is driven» by the motor."),
        ("passive-voice", "The belt «must be replaced»."),
        ("passive-voice", "Discard the used filter."),
        ("passive-voice", "Make sure that the lid is locked."),
        ("outside-grammar", "Lift the lid slowly."),
    ],
)
def test_a_rule_fires_exactly_where_it_should(engine, rule, expected):
    assert marked(engine, rule, expected.replace("«", "").replace("»", "")) == expected


def test_outside_grammar_points_past_the_part_that_was_understood(engine):
    text = "Lift the lid of the tank the the with."
    (finding,) = findings(engine, "outside-grammar", text)
    assert finding.start >= len("Lift the lid of the tank")


@pytest.mark.parametrize(
    ("text", "fixed"),
    [
        ("Utilize a soft cloth.", "Use a soft cloth."),
        ("UTILIZE A SOFT CLOTH.", "USE A SOFT CLOTH."),
        ("The fan utilizes a belt.", "The fan uses a belt."),
        ("A belt was utilized.", "A belt was used."),
        ("Prior to the repair, drain the tank.", "Before the repair, drain the tank."),
    ],
)
def test_a_fix_keeps_inflection_and_capitals(engine, text, fixed):
    (finding,) = findings(engine, "preferred-term", text, Policy())
    for edit in reversed(finding.fixes[0].edits):
        text = text[: edit.start] + edit.text + text[edit.end :]
    assert (text, finding.fixes[0].safe) == (fixed, True)


def test_an_instruction_has_a_lower_limit_than_a_description(engine):
    rest = "the long blue hose from the outlet of the pump to the inlet of the tank at the back of the room."
    assert "23 words" in findings(engine, "sentence-length", f"Move {rest}")[0].message
    assert findings(engine, "sentence-length", f"We move {rest}") == []
    assert findings(engine, "sentence-length", f"Move {rest}", Policy()) == []


def test_a_parenthesis_and_a_measure_are_one_word_each(engine):
    text = "Move the hose (the long blue one that lies at the back of the room) 25 cm from the outlet of the pump."
    assert findings(engine, "sentence-length", text) == []


def test_profiles_and_the_project_set_severities(engine):
    def severities(policy):
        return [finding.severity for finding in findings(engine, "unknown-word", "Lift the snorkix.", policy)]

    assert severities(Policy()) == ["hint"]
    assert severities(STRICT) == ["warning"]
    assert severities(Policy("strict", (("unknown-word", "error"),))) == ["error"]
    assert severities(Policy("strict", (("unknown-word", "off"),))) == []
