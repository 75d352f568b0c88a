import random
import re

import pytest

from dragoman_engine.documents import read_document, write_document
from dragoman_engine.engine import Engine
from dragoman_engine.learning.corrections import Correction
from dragoman_engine.learning.learner import approvals
from dragoman_engine.prose import Passage, Prose, Role
from dragoman_engine.results import Grade
from dragoman_kb.knowledge import LANGUAGES, KnowledgeBase
from dragoman_kb.project.memory import Memory


def translated(engine, text, source="en", target="de", **context):
    return engine.translate(Passage(Prose(text), **context), source, target)


def markdown(engine, text):
    document = read_document(text, "markdown")
    targets = [engine.join(engine.translate(block.passage, "en", "de"), "de") for block in document.blocks]
    return write_document(document, targets)


@pytest.fixture
def remembering(engine):
    def approve(passage, text, offset=0):
        engine.knowledge.memory = Memory(
            {("en", "de"): approvals(engine, Correction(passage, text, offset), "en", "de")}
        )

    yield approve
    engine.knowledge.memory = Memory()


@pytest.mark.parametrize(
    ("text", "grade"),
    [
        ("Close the valve.", Grade.CHECKED),
        ("Close the snorkix.", Grade.DRAFT),
        ("Click Zoom Valve Backward.", Grade.DRAFT),
        ("The of valve the close with.", Grade.ROUGH),
    ],
)
def test_the_grade_says_how_far_the_engine_got(engine, text, grade):
    (translation,) = translated(engine, text)
    assert translation.grade is grade
    assert bool(translation.doubts) == (grade is not Grade.CHECKED)
    assert translation.target.text


def test_each_target_word_is_linked_to_its_source(engine):
    text = "You must close the valve."
    (translation,) = translated(engine, text)
    links = {
        translation.target.text[k.start : k.end]: (text[k.source_start : k.source_end], k.origin)
        for k in translation.links
    }
    assert links["Ventil"] == ("valve", "valve.noun")
    assert links["schließen"] == ("close", "close.verb")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("You must **close** the [valve](v.md).", "Sie müssen das [Ventil](v.md) **schließen**."),
        ("Close *the red valve*.", "Schließen Sie *das rote Ventil*."),
        ("You can delete `a.txt` and `b.txt`.", "Sie können `a.txt` und `b.txt` löschen."),
        ("**Close the valve. Open the door.**", "**Schließen Sie das Ventil. Öffnen Sie die Tür.**"),
    ],
)
def test_markup_returns_around_the_words_that_translate_it(engine, text, expected):
    assert markdown(engine, text) == expected


def test_a_pronoun_finds_its_referent_in_the_step_before(engine):
    def pronoun(previous):
        return translated(engine, "Clean it.", role=Role.STEP, previous=Prose(previous))[0].target.text.split()[-1]

    assert (pronoun("Remove the hose."), pronoun("Remove the pump."), pronoun("Remove the valve.")) == (
        "ihn.",
        "sie.",
        "es.",
    )


def test_an_approval_holds_whatever_the_emphasis_and_keeps_code_and_links(engine, remembering):
    (block,) = read_document("Open `a.txt` in the editor.", "markdown").blocks
    remembering(block.passage, "Machen Sie a.txt im Editor auf.")
    assert markdown(engine, "Open `a.txt` in the [editor](e.md).") == "Machen Sie `a.txt` im [Editor](e.md) auf."


def test_an_approval_that_rests_on_a_referent_is_only_a_candidate_for_another(engine, remembering):
    remembering(Passage(Prose("Remove the hose. Clean it.")), "Putzen Sie ihn.", offset=20)
    assert translated(engine, "Check the hose. Clean it.")[1].grade is Grade.APPROVED
    assert translated(engine, "Check the pump. Clean it.")[1].grade is Grade.DRAFT


def test_alternatives_give_other_senses_after_the_preferred_one(engine):
    ((first, *others),) = engine.alternatives(Passage(Prose("Clean the key.")), "en", "de", 5)
    assert "Taste" in first.target.text
    assert any("Schlüssel" in other.target.text for other in others)


def test_explain_shows_every_stage(engine):
    text = engine.explain(Passage(Prose("Close the valve.")), "en", "de")
    titles = re.findall(r"(?m)^[A-Z]\w+", text)
    assert {"Arcs", "Tree", "Logical", "Interlingua", "Rules", "Target", "Translation"} <= set(titles)
    assert re.search(r"close\.verb\(x1\) & mood\(x1,imp\) & obj\(x1,x2\)", text)


SAMPLES = (
    "Close the valve before you remove the hose. It is hot.",
    "Öffnen Sie die Tür, wenn die Lampe leuchtet.",
    "N'ouvrez pas l'appareil.",
    "请关闭阀门，然后取下软管。",
    "バルブを閉じてください。",
    "Закройте клапан. أغلق الصمام 🔧",
    "((( \"' ) ] … ?! 1.2.3 -- \\ İ ß",
    "?",
)


@pytest.mark.parametrize("source", LANGUAGES)
def test_text_in_any_language_or_script_gets_a_result(engine, source):
    chance = random.Random(1)
    jumbles = ["".join(chance.sample("".join(SAMPLES), 25)).strip() for _ in range(10)]
    for text in (*SAMPLES, *jumbles):
        results = translated(engine, text, source, chance.choice(LANGUAGES))
        assert results and all(result.target.text for result in results)


def test_text_in_the_wrong_script_is_never_checked(engine):
    assert translated(engine, "请关闭阀门，然后取下软管。")[0].grade is Grade.ROUGH


def test_analysis_ends_on_a_sentence_far_past_its_budget(engine):
    (translation,) = translated(engine, "Connect the hose " + "to the pump and the tank " * 150 + "now.")
    assert translation.grade is Grade.ROUGH
    assert translation.target.text.count("umpe") == 150


def test_results_do_not_depend_on_what_was_asked_before(engine):
    texts = ["If the lamp is red, press the key.", "Turn the key in the lock.", "The hose that you removed is hot."]
    fresh = Engine(KnowledgeBase())
    backward = [translated(fresh, text) for text in reversed(texts)]
    assert [translated(engine, text) for text in texts] == backward[::-1]


def test_european_languages_load_no_others():
    loaded = []

    class Watched(KnowledgeBase):
        def language(self, code):
            loaded.append(code)
            return super().language(code)

    translated(Engine(Watched()), "Close the valve.")
    assert set(loaded) == {"en", "de"}


@pytest.mark.parametrize(("target", "negation"), [("de", "nicht"), ("fr", "non"), ("nl", "niet")])
def test_a_rule_that_drops_a_word_never_drops_its_negation(engine, target, negation):
    (result,) = engine.translate(Passage(Prose("Switch off the lamp when not needed.")), "en", target)
    assert negation in result.target.text.split()


def test_a_very_long_sentence_is_never_checked(engine):
    def doubts(count):
        things = ["door", "valve", "cover", "window", "drawer", "lid", "gate", "folder", "file", "cabinet"][:count]
        text = "Close " + ", ".join(f"the red {thing}" for thing in things[:-1]) + f" and the red {things[-1]}."
        return engine.translate(Passage(Prose(text)), "en", "de")[0].doubts

    assert doubts(3) == ()
    assert doubts(10) == ("The sentence is long, so a misreading is likely.",)
