import pytest

from dragoman_engine.checks.policy import Limits, Policy
from dragoman_engine.documents import apply_edits, read_document
from support.checking import STRICT, findings, fixed

REWRITES = [
    ("passive-voice", "The belts are driven by a motor.", "A motor drives the belts."),
    ("passive-voice", "The tank was drained by them.", "They drained the tank."),
    ("passive-voice", "The belt must not be washed.", "Do not wash the belt."),
    ("passive-voice", "THE BELT MUST BE REPLACED.", "REPLACE THE BELT."),
    ("passive-voice", "The grey spanner must be cleaned.", "Clean the grey spanner."),
    ("complex-tense", "The sensor has detected a leak.", "The sensor detected a leak."),
    ("complex-tense", "Wait until the fan has stopped.", "Wait until the fan stops."),
    ("complex-tense", "The lamps are flashing.", "The lamps flash."),
    ("ing-form", "When replacing the belt, wear gloves.", "When you replace the belt, wear gloves."),
    ("ing-form", "Start the fan by turning the key.", "To start the fan, turn the key."),
    ("ing-form", "Remove the hoses leading to the tank.", "Remove the hoses that lead to the tank."),
    ("noun-cluster", "Clean the fuel pump pressure sensor.", "Clean the pressure sensor of the fuel pump."),
    (
        "multiple-instructions",
        "Lift the lid, drain the tank, and close the valve.",
        "Lift the lid. Drain the tank. Close the valve.",
    ),
    ("multiple-instructions", "Lift the lid and then drain the tank.", "Lift the lid. Then drain the tank."),
    ("condition-first", "Do not lift the lid if the fan turns.", "If the fan turns, do not lift the lid."),
    ("condition-first", "Replace the belt if it is loose.", "If the belt is loose, replace it."),
    ("condition-first", "Replace the seals if they are damaged.", "If the seals are damaged, replace them."),
    ("semicolon", "The fan is hot; the lid is locked.", "The fan is hot. The lid is locked."),
    ("missing-article", "Install empty tank.", "Install an empty tank."),
    ("missing-article", "Motor stops.", "The motor stops."),
    ("contraction", "You can’t lift it.", "You cannot lift it."),
    ("contraction", "DON'T LIFT THE LID.", "DO NOT LIFT THE LID."),
    ("semicolon", "Lift the lid; the fan stops.", "Lift the lid. The fan stops."),
    ("phrasal-verb", "Take the lid off.", "Remove the lid."),
    ("unclear-pronoun", "Pull the hose from the tank. Clean it.", "Pull the hose from the tank. Clean the tank."),
    ("ambiguous", "Discard the old seals and washers.", "Discard the old seals and the old washers."),
    ("ambiguous", "Discard the old seals and washers.", "Discard the washers and the old seals."),
]


@pytest.mark.parametrize(("rule", "text", "result"), REWRITES)
def test_a_rewrite_is_offered_and_mends_the_fault(engine, rule, text, result):
    assert result in fixed(engine, rule, text)
    assert findings(engine, rule, result) == []


@pytest.mark.parametrize(
    ("language", "rule", "text", "result"),
    [
        (
            "de",
            "passive-voice",
            "Der alte Riemen wird vom Techniker ersetzt.",
            "Der Techniker ersetzt den alten Riemen.",
        ),
        ("fr", "passive-voice", "La courroie doit être remplacée.", "Remplacez la courroie."),
        ("nl", "multiple-instructions", "Reinig de tank en sluit de deur.", "Reinig de tank. Sluit de deur."),
        ("zh", "passive-voice", "数据被程序删除。", "程序删除数据。"),
        ("ja", "passive-voice", "データはプログラムによって削除されます。", "プログラムはデータを削除します。"),
    ],
)
def test_other_languages_are_rewritten_by_their_own_grammars(engine, language, rule, text, result):
    assert result in fixed(engine, rule, text, language=language)


@pytest.mark.parametrize(
    ("text", "result"),
    [
        ("Utilize a soft cloth.", "Use a soft cloth."),
        ("UTILIZE A SOFT CLOTH.", "USE A SOFT CLOTH."),
        ("The fan utilizes a belt.", "The fan uses a belt."),
        ("A belt was utilized.", "A belt was used."),
        ("Prior to the repair, drain the tank.", "Before the repair, drain the tank."),
    ],
)
def test_a_replacement_keeps_inflection_and_capitals(engine, text, result):
    (finding,) = findings(engine, "preferred-term", text, Policy())
    assert (apply_edits(text, finding.fixes[0].edits), finding.fixes[0].safe) == (result, True)


def test_only_a_fix_that_cannot_change_the_meaning_is_safe(engine):
    safe = {
        rule for rule, text, _ in REWRITES for found in findings(engine, rule, text) if any(f.safe for f in found.fixes)
    }
    assert safe == {"contraction"}
    assert not findings(engine, "contraction", "It's stopped.")[0].fixes[0].safe


def test_a_split_does_not_take_an_order_from_its_condition(engine):
    assert fixed(engine, "multiple-instructions", "If the fan stops, lift the lid and drain the tank.") == []


@pytest.mark.parametrize(
    ("rule", "text", "limits"),
    [
        ("contraction", "Don't lift the lid.", Limits(instruction_words=4)),
        ("semicolon", "Lift the lid. The fan stops; the valve closes.", Limits(paragraph_sentences=2)),
        ("missing-article", "Replace belt.", Limits(instruction_words=2)),
    ],
)
def test_a_fix_that_raises_a_warning_is_not_offered(engine, rule, text, limits):
    assert fixed(engine, rule, text)
    assert fixed(engine, rule, text, Policy("strict", limits=limits)) == []


@pytest.mark.parametrize(
    ("rule", "text", "result"),
    [
        ("passive-voice", "The file `a.txt` is read by `make`.", "`make` reads the file `a.txt`."),
        (
            "passive-voice",
            "The **red** belt is driven by the [motor](m.md).",
            "The [motor](m.md) drives the **red** belt.",
        ),
        ("condition-first", "Run `make` if the *old* file is empty.", "If the *old* file is empty, run `make`."),
        ("multiple-instructions", "Lift the lid and **drain** the tank.", "Lift the lid. **Drain** the tank."),
        ("missing-article", "Replace **belt**.", "Replace the **belt**."),
        ("passive-voice", "`a.txt` is read by `make`.", "`make` reads `a.txt`."),
        ("passive-voice", "**The belt** must be replaced.", "Replace **the belt**."),
    ],
)
def test_markup_stays_with_its_words(engine, rule, text, result):
    document = read_document(text, "markdown")
    (block,) = document.blocks
    (finding,) = (found for found in engine.check(block.passage, "en", STRICT) if found.rule == rule)
    assert apply_edits(text, block.source_edits(finding.fixes[0].edits)) == result
