"""Where each rule fires, and where it stays quiet."""

import pytest

from dragoman_engine.checks.policy import Policy
from dragoman_engine.prose import Role
from support.checking import findings, marked

CASES = {
    "preferred-term": [
        "«Utilize» a soft cloth.",
        "Drain the tank «prior to» the repair.",
        "Use a soft cloth.",
        "Clean the nozzle every day.",
    ],
    "unknown-word": ["Lift the «snorkix».", "Lift the QX-71 module from the Zentrox frame with /usr/bin/lift."],
    "passive-voice": [
        "The belt «is driven» by the motor.",
        "The belt «must be replaced».",
        "Select the rows to «be deleted».",
        "The belt «was replaced» of the the.",
        "Discard the used filter.",
        "These are printed parts.",
        "Make sure that the lid is locked.",
        "Cannot open the file.",
        "de: Der Riemen «muss ersetzt werden».",
        "de: Der Tank wird leer.",
        "fr: La courroie «doit être remplacée».",
        "nl: De riem «moet worden vervangen».",
        "zh: 数据«被程序删除»。",
    ],
    "complex-tense": [
        "The belt «has slipped».",
        "The lamp «is flashing».",
        "The tank has a lid.",
        "The lid is missing.",
        "You have to drain the tank.",
        "de: Der Techniker hat den Tank gereinigt.",
    ],
    "ing-form": [
        "After «draining» the tank, close the valve.",
        "Remove the hose «leading» to the tank.",
        "Do not touch the moving parts.",
        "Clean the mounting holes.",
        "Replace the bearing.",
        "Replacing the belt",
    ],
    "noun-cluster": [
        "Replace the «fuel pump pressure sensor».",
        "Replace the fuel pump sensor.",
        "Clean the hard disk cover screws.",
    ],
    "multiple-instructions": [
        "Drain the tank «and close» the valve.",
        "Drain the tank and the pump.",
        "Hold the lever and turn the key.",
        "Repair the belt or replace it.",
        "Do not drain the tank or close the valve.",
        "de: Leeren Sie den Tank «und schließen» Sie das Ventil.",
        "fr: Videz le réservoir «et fermez» la vanne.",
        "nl: Reinig de tank «en sluit» de deur.",
        "zh: 关闭阀门，然后«清洁»泵。",
    ],
    "condition-first": [
        "Stop the motor «when the tank is full».",
        "When the tank is full, stop the motor.",
        "Check if the tank is full.",
        "The motor stops if the tank is full.",
    ],
    "missing-article": [
        "Replace «belt».",
        "Install «new belt».",
        "Apply grease.",
        "Repeat step 2.",
        "Turn the shaft by hand.",
    ],
    "contraction": ["The motor «won't» start.", "«It's» hot.", "The motor's shaft is hot.", "You cannot lift it."],
    "semicolon": ["The fan stops«;» the valve closes.", "Lift the lid;"],
    "phrasal-verb": ["«Take the lid off».", "«Put out» the fire.", "Turn off the motor.", "Put the lid on the tank."],
    "note-instruction": ["Note: «Drain» the tank.", "Note: See the table.", "Drain the tank."],
    "warning-form": [
        "Caution: «The shaft turns.»",
        "Warning! «The shaft turns.» Do not touch it.",
        "Caution: Do not touch the shaft. It turns.",
        "Danger: If the lid is open, the shaft can turn.",
    ],
    "unclear-pronoun": [
        "Disconnect the hose from the tank and clean «it».",
        "If the belt touches the lid, «it» can break.",
        "Disconnect the hoses from the tank and clean them.",
        "Disconnect the hose. Clean it.",
        "It is possible to lift the lid.",
    ],
    "ambiguous": [
        "Discard the «old» seals and washers.",
        "Discard the old seals and the washers.",
        "Discard the old seal.",
    ],
    "outside-grammar": ["Lift the lid slowly.", "Lid the the"],
}


@pytest.mark.parametrize(("rule", "case"), [(rule, case) for rule, cases in CASES.items() for case in cases])
def test_a_rule_fires_exactly_where_it_should(engine, rule, case):
    language, text = (case[:2], case[4:]) if case[2:4] == ": " else ("en", case)
    assert marked(engine, rule, text, language=language) == text


def test_markup_tells_notes_and_warnings(engine):
    assert findings(engine, "note-instruction", "Drain the tank.", role=Role.NOTE)
    assert findings(engine, "warning-form", "The shaft turns.", role=Role.WARNING)
    assert not findings(engine, "warning-form", "Do not touch the shaft.", role=Role.WARNING)


def test_a_message_gives_the_readings(engine):
    assert (
        "“hose” or “tank”" in findings(engine, "unclear-pronoun", "Pull the hose from the tank. Clean it.")[0].message
    )
    assert "“seals and washers”" in findings(engine, "ambiguous", "Discard the old seals and washers.")[0].message


def test_outside_grammar_points_past_the_part_that_was_understood(engine):
    (finding,) = findings(engine, "outside-grammar", "Lift the lid of the tank the the with.")
    assert finding.start >= len("Lift the lid of the tank")


def test_an_instruction_has_a_lower_limit_than_a_description(engine):
    rest = "the long blue hose from the outlet of the pump to the inlet of the tank at the back of the room."
    assert "23 words" in findings(engine, "sentence-length", f"Move {rest}")[0].message
    assert findings(engine, "sentence-length", f"We move {rest}") == []
    assert findings(engine, "sentence-length", f"Move {rest}", Policy()) == []


def test_a_parenthesis_and_a_measure_are_one_word_each(engine):
    text = "Move the hose (the long blue one that lies at the back of the room) 25 cm from the outlet of the pump."
    assert findings(engine, "sentence-length", text) == []
