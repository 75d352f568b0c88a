"""Runs of words and signs that corrections agree on, and parts of approved sentences that return."""

import pytest

from dragoman_engine.prose import ATOM, Mark, MarkKind, Passage, Prose
from dragoman_engine.results import Grade
from dragoman_kb.lessons.lesson import Lesson, LessonKind


def wording(old, new, target="de"):
    return Lesson(LessonKind.WORDING, "en", target, old, new)


def test_one_correction_changes_both_quotation_marks_around_any_text(student):
    learner = student("en-zh")
    (offer,) = learner.teach(("Click Save.", "点击「保存」。")).offers
    assert offer.lesson.kind is LessonKind.WORDING
    assert learner.says("Click Print, and then click Close.").count("「") == 2
    assert "”" not in learner.says("Click Print, and then click Close.")


def test_a_phrase_that_recurs_is_learned_with_a_slot(student):
    learner = student("en-zh")
    learner.teach(("Press F1.", "轻敲一下F1。"), ("To stop, press F2.", "要停止，请轻敲一下F2。"))
    assert "轻敲一下F9" in learner.says("You can press F9.")


def test_a_phrase_that_one_correction_shows_is_not_learned(student):
    learner = student("en-fr")
    learner.teach(("Close the door.", "Fermez donc bien la porte sans tarder."))
    assert learner.says("Close the valve.") == "Fermez la vanne."


@pytest.mark.parametrize(
    ("old", "new", "source", "expected"),
    [
        ("auf {1:label}", "auf [{1}]", "Click Save.", "Klicken Sie auf [Speichern]."),
        ("klicken Sie auf {1:label}", "{1} anklicken", "Click Save.", "Speichern anklicken."),
        ("zum Beispiel", "etwa", "For example, the door is red.", "Etwa ist die Tür rot."),
        (
            "{1:noun} ist defekt",
            "{1} hat einen Defekt",
            "The old pump is defective.",
            "Die alte Pumpe hat einen Defekt.",
        ),
        ("das Ventil", "den Hahn", "Close the valve.", "Schließen Sie den Hahn."),
    ],
)
def test_a_wording_fills_its_slots_and_keeps_the_capital(student, engine, old, new, source, expected):
    engine.knowledge.teach([wording(old, new)])
    assert student().says(source) == expected


@pytest.mark.parametrize(
    ("old", "new", "source"),
    [
        ("Ventil", "Hahn", "Close the valve."),
        ("schalten Sie", "machen Sie", "Switch off the pump."),
        ("Ven", "Hah", "Close the valve."),
        ("{1:noun} aus", "{1}", "Remove the card from the slot."),
        ("beginnen Sie,", "tippen Sie", "Start to fill the tank."),
    ],
)
def test_a_word_never_changes_without_the_words_that_it_goes_with(student, engine, old, new, source):
    before = student().says(source)
    engine.knowledge.teach([wording(old, new)])
    assert student().says(source) == before


def test_the_longer_wording_wins(student, engine):
    engine.knowledge.teach([wording("die Tür", "das Tor"), wording("schließen Sie die Tür", "machen Sie zu")])
    assert student().says("Close the door.") == "Machen Sie zu."
    assert student().says("Open the door.") == "Öffnen Sie das Tor."


def test_a_wording_leaves_a_learned_term_alone(student, engine):
    learner = student()
    learner.teach(("Close the snorkix.", "Schließen Sie die Schnorke."))
    engine.knowledge.teach([wording("die Schnorke", "das Ding")])
    assert learner.says("Open the snorkix.") == "Öffnen Sie die Schnorke."


def test_markup_follows_the_new_words(student, engine):
    engine.knowledge.teach([wording("das Ventil mit {1:name}", "mittels {1} den Hahn")])
    marks = (Mark(MarkKind.EMPHASIS, 10, 15, "*", "*"), Mark(MarkKind.CODE, 21, 22, "`shut`", ""))
    (result,) = engine.translate(Passage(Prose(f"Close the valve with {ATOM}.", marks)), "en", "de")
    text = result.target.text
    assert text == f"Schließen Sie mittels {ATOM} den Hahn."
    assert "den Hahn" in [text[m.start : m.end] for m in result.target.marks if m.kind is MarkKind.EMPHASIS]
    assert [text[m.start : m.end] for m in result.target.marks if m.kind is MarkKind.CODE] == [ATOM]


def test_a_contrary_correction_takes_a_wording_back(student, engine):
    engine.knowledge.teach([wording("“{1:text}”", "「{1}」", "zh")])
    learner = student("en-zh")
    learner.teach(("Click Save.", "点击“保存”。"))
    assert learner.says("Click Print.") == "点击“打印”。"


@pytest.mark.parametrize(
    ("old", "new"), [("auf {1}", "an {1}"), ("auf {1:label}", "an"), ("auf", "an {2}"), (" ", "x")]
)
def test_a_wording_with_a_faulty_slot_is_reported(student, engine, old, new):
    engine.knowledge.language("de")
    engine.knowledge.teach([wording(old, new)])
    assert wording(old, new).key in engine.knowledge.lesson_problems
    assert student().says("Click Save.") == "Klicken Sie auf Speichern."


def test_a_shared_clause_takes_its_approved_wording_and_the_rest_stays(student, engine):
    learner = student("en-fr")
    learner.teach(
        (
            "If the red lamp of the pump is defective, do not start the motor.",
            "Si la lampe rouge située sur la pompe est défectueuse, pas de démarrage !",
        )
    )
    engine.knowledge.lessons = ()
    by_rules = learner.says("If the red lamp of the pump is defective, replace the two fuses.")
    result = learner.recalls("If the red lamp of the pump is defective, replace the two fuses.")
    assert result.target.text == by_rules, "one pair must not bring a content word that the source lacks"
    learner.teach(
        (
            "If the green lamp of the pump is defective, do not start the motor.",
            "Si la lampe verte sur la pompe est défectueuse, pas de démarrage !",
        )
    )
    engine.knowledge.lessons = ()
    result = learner.recalls("If the green lamp of the pump is defective, replace the two fuses.")
    assert result.target.text == "Si la lampe verte sur la pompe est défectueuse, remplacez les deux fusibles."
    assert (result.grade, result.engine) == (Grade.DRAFT, "fuzzy-match")


def test_an_approved_piece_returns_in_a_sentence_with_no_whole_analysis(student, engine):
    learner, sentence = student(), "Close the valve the the of the red door."
    assert learner.recalls(sentence).grade is Grade.ROUGH
    learner.teach(("Close the valve", "Hahn zudrehen"))
    engine.knowledge.lessons = ()
    result = learner.recalls(sentence)
    assert result.target.text.startswith("Hahn zudrehen")
    assert "Tür" in result.target.text and result.grade is Grade.ROUGH


def test_a_batch_of_free_translations_teaches_labels_and_what_recurs_but_no_single_word(student):
    things = ["door", "valve", "cover", "window", "drawer", "file", "folder", "lid", "gate"]
    pairs = [
        (f"{verb} the {thing} before you replace the {part}.", f"Es gilt der Hinweis Nummer {number}.")
        for number, thing in enumerate(things)
        for verb, part in (("Close", "pump"), ("Clean", "motor"), ("Lock", "belt"))
    ]
    learner = student()
    learner.teach(
        *pairs,
        ("Lift the hammer.", "Heben Sie den Fäustel an."),
        ("Click the Purge Lines tab.", "Klicken Sie auf die Registerkarte Leitungen freiblasen."),
    )
    assert "Fäustel" not in learner.says("Replace the hammer.")
    assert "Leitungen freiblasen" in learner.says("Open the Purge Lines tab.")
