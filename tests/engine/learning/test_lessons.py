"""A correction carries over to new sentences, and no further than it should."""

import pytest

from dragoman_engine.learning.corrections import Correction, ErrorClass
from dragoman_engine.learning.learner import changes, study
from dragoman_engine.prose import Passage, Prose
from dragoman_kb.lessons.lesson import Lesson, LessonKind


@pytest.mark.parametrize(
    ("pair", "source", "correction", "probe", "expected"),
    [
        (
            "en-de",
            "Lift the tray.",
            "Heben Sie den Ablagekorb an.",
            "The trays are empty.",
            "Die Ablagekörbe sind leer.",
        ),
        ("en-de", "Close the snorkix.", "Schließen Sie die Schnorke.", "A snorkix is red.", "Eine Schnorke ist rot."),
        ("en-fr", "Close the snorkix.", "Fermez la clapette.", "Open the small snorkix.", "Ouvrez la petite clapette."),
        ("en-nl", "Close the valve.", "Sluit het ventieltje.", "Open the valve.", "Open het ventieltje."),
        ("en-zh", "Close the valve.", "关闭截止门。", "Open the valve.", "打开截止门。"),
        ("de-en", "Schließen Sie die Tür.", "Close the hatchway.", "Die Türen sind rot.", "The hatchways are red."),
    ],
)
def test_a_noun_holds_everywhere_with_its_gender_and_plural(student, pair, source, correction, probe, expected):
    learner = student(pair)
    assert learner.teach((source, correction)).pending is None
    assert learner.says(source) == correction
    assert learner.says(probe) == expected


def test_a_verb_holds_with_its_object_then_with_their_class_but_for_a_contrary_one(student):
    learner = student()
    learner.teach(("Clean the hammer.", "Putzen Sie den Hammer."))
    assert learner.says("You must clean the old hammer.") == "Sie müssen den alten Hammer putzen."
    assert learner.says("Clean the door.").startswith("Reinigen")
    assert learner.says("Clean the saw.").startswith("Reinigen")

    learner.teach(("Clean the screwdriver.", "Putzen Sie den Schraubendreher."))
    assert learner.says("Clean the saw.").startswith("Putzen")
    assert learner.says("Clean the door.").startswith("Reinigen")

    learner.teach(("Clean the saw.", "Reinigen Sie die Säge."))
    assert learner.says("Clean the saws.").startswith("Reinigen")
    assert learner.says("Clean the chisel.").startswith("Putzen")


def test_one_correction_can_hold_several_lessons(student):
    learner = student()
    outcome = learner.teach(("Clean the valve with water.", "Putzen Sie den Schieber mit Wasser."))
    assert {offer.lesson.subject for offer in outcome.offers} == {"clean.verb", "valve.noun"}
    assert learner.says("You can clean the valve.") == "Sie können den Schieber putzen."


def test_a_reason_sets_the_condition(student):
    learner = student()
    learner.teach(("Close the valve.", "Schließen Sie den Schieber."), conflicts_with="close")
    assert "Schieber" in learner.says("You must close the valve.")
    assert "Ventil" in learner.says("Clean the valve.")


def test_a_lesson_that_would_spoil_an_approved_sentence_is_narrowed(student):
    learner = student()
    learner.teach(("Clean the valve.", "Reinigen Sie das Ventil."))
    (offer,) = learner.teach(("Close the valve.", "Schließen Sie den Schieber.")).offers
    assert offer.lesson.condition == "up=close.verb"
    assert "Ventil" in learner.says("You can clean the valve.")


def test_a_governed_preposition_holds_for_its_head_word(student):
    learner = student()
    learner.teach(("The report about the pump is long.", "Der Bericht zur Pumpe ist lang."))
    assert learner.says("The report about the motor is short.") == "Der Bericht zum Motor ist kurz."
    assert "über" in learner.says("The book about the motor is short.")


def test_a_complement_can_depend_on_negation(student):
    learner = student("de-en")
    learner.teach(("Wir bezweifeln, dass die Tür offen ist.", "We doubt whether the door is open."))
    learner.teach(("Wir bezweifeln nicht, dass die Tür offen ist.", "We do not doubt that the door is open."))
    assert learner.says("Ich bezweifle, dass der Motor heiß ist.") == "I doubt whether the motor is hot."
    assert learner.says("Ich bezweifle nicht, dass der Motor heiß ist.") == "I do not doubt that the motor is hot."


def test_an_idiom_takes_any_argument(student):
    learner = student()
    learner.teach(("Test the pump.", "Nehmen Sie die Pumpe unter die Lupe."))
    assert learner.says("You can test the old motor.") == "Sie können den alten Motor unter die Lupe nehmen."


def test_a_change_of_voice_holds_for_its_verb(student):
    learner = student()
    learner.teach(("The belt is moved by the motor.", "Der Motor bewegt den Riemen."))
    assert learner.says("The door is moved by a spring.") == "Eine Feder bewegt die Tür."
    assert "wird" in learner.says("The door is closed by a spring.")


def test_a_rival_sense_is_preferred_for_those_words_in_every_language(student):
    learner = student()
    (offer,) = learner.teach(("Clean the key.", "Reinigen Sie den Schlüssel.")).offers
    assert offer.lesson.kind is LessonKind.READING
    assert student("en-nl").says("Clean the old key.") == "Reinig de oude sleutel."
    assert "Taste" in learner.says("Press the key.")


def test_a_template_takes_other_numbers(student):
    learner = student()
    learner.teach(("Fault 3: sensor 12 is too hot.", "Übertemperatur an Sensor 12 (Code 3)."))
    assert learner.says("Fault 71: sensor 2.5 is too hot.") in {
        f"Übertemperatur an Sensor {n} (Code 71)." for n in ("2.5", "2,5")
    }


def test_a_near_sentence_is_adapted_and_never_loses_a_negation(student, engine):
    learner = student()
    learner.teach(
        ("Clean the filter with water after each use.", "Nach jedem Gebrauch: den Filter mit Wasser säubern.")
    )
    engine.knowledge.lessons = ()
    near = learner.recalls("Clean the filter with oil after each use.")
    assert (near.engine, near.target.text) == ("fuzzy-match", "Nach jedem Gebrauch: den Filter mit Öl säubern.")
    assert "nicht" in learner.recalls("Do not clean the filter with water after each use.").target.text


def test_a_free_translation_teaches_nothing_and_is_classified(student):
    outcome = student().teach(("Close the valve.", "Achtung, heiß!"))
    assert (outcome.offers, outcome.pending) == ((), ErrorClass.FREE)


def test_free_translations_teach_what_they_agree_on(student):
    learner = student()
    learner.teach(
        ("The valve is hot and you must not touch it.", "Finger weg, der Schieber ist heiß."),
        ("If the valve is open, water flows.", "Wasser läuft, solange der Schieber offen steht."),
    )
    assert learner.says("Replace the valve.").count("Schieber") == 1


@pytest.mark.parametrize(
    ("source", "correction", "cause"),
    [
        ("Delete {count} files.", "Löschen Sie die Dateien.", "drops “{count}”"),
        ("Close the valve.", "Please close the valve now.", "does not seem to be in German"),
    ],
)
def test_a_doubtful_correction_is_questioned_and_teaches_nothing(student, source, correction, cause):
    outcome = student().teach((source, correction))
    assert cause in outcome.question
    assert outcome.approvals and not outcome.offers


def test_a_study_leaves_the_knowledge_as_it_was_and_shows_what_would_change(student, engine):
    correction = Correction(Passage(Prose("Close the valve.")), "Schließen Sie den Schieber.")
    (outcome,) = study(engine, [correction], "en", "de")
    assert engine.knowledge.lessons == ()
    passages = [Passage(Prose(text)) for text in ("Open the valve.", "Open the door.")]
    ((_, before, after),) = changes(engine, [outcome.offers[0].lesson], passages, "en", "de")
    assert (before.target.text, after.target.text) == ("Öffnen Sie das Ventil.", "Öffnen Sie den Schieber.")
    assert student().says("Open the valve.") == "Öffnen Sie das Ventil."


@pytest.mark.parametrize(
    "lesson",
    [
        Lesson(LessonKind.WORD, "en", "de", "valve.noun", "Schieber [m]", "lemma~/(a+)+$/"),
        Lesson(LessonKind.STRUCTURE, "en", "de", "H:close.verb(", "H"),
    ],
)
def test_a_faulty_lesson_is_reported_and_not_used(student, engine, lesson):
    engine.knowledge.language("de")
    engine.knowledge.teach([lesson])
    assert lesson.key in engine.knowledge.language("de").learned.problems
    assert student().says("Close the valve.") == "Schließen Sie das Ventil."


def test_a_label_can_hold_with_one_noun(student, engine):
    engine.knowledge.teach([Lesson(LessonKind.WORD, "en", "de", "save.label", "Sichern", "up=button.noun")])
    assert student().says("Click the Save button.") == "Klicken Sie auf die Schaltfläche Sichern."
    assert student().says("Click Save.") == "Klicken Sie auf Speichern."


def test_variants_of_an_idiom_that_share_a_translation_merge(student, engine):
    def idiom(verb, adjective):
        subject = f"H:{verb}.verb(obj: X1:look.noun(mod: X2:{adjective}.adj))"
        return Lesson(LessonKind.STRUCTURE, "en", "de", subject, 'H:"stutzen".verb')

    engine.knowledge.teach([idiom("throw", "green"), idiom("paint", "yellow")])
    for variant in ("throws a green", "paints a yellow", "throws a yellow", "paints a green"):
        assert student().says(f"The user {variant} look.") == "Der Benutzer stutzt."
    assert "stutzt" not in student().says("The user throws a red look.")
