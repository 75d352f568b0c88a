"""An edit has only the sentences analysed that it changes or gives another context, and no result shows it."""

import random

import pytest

from dragoman_engine.analysis.analyser import Analyser
from dragoman_engine.checks.policy import Policy
from dragoman_engine.documents import read_document
from dragoman_engine.engine import Engine
from dragoman_engine.recent import RecentSentences
from dragoman_kb.knowledge import KnowledgeBase
from dragoman_kb.lessons.lesson import Lesson, LessonKind
from dragoman_kb.project.memory import Approved, Memory

TEXT = "Stop the pump. Open the valve. Close the window. Remove the cover. Clean the filter."


def results(engine, text, profile="standard"):
    passages = [block.passage for block in read_document(text, "markdown").blocks]
    return [(engine.check(p, "en", Policy(profile)), engine.translate(p, "en", "de")) for p in passages]


@pytest.mark.parametrize(
    ("old", "new", "analysed"),
    [
        (TEXT, TEXT.replace("the valve", "the red valve"), ["Open the red valve.", "Close the window."]),
        (TEXT, f"{TEXT} Wait.", ["Wait."]),
        (TEXT, TEXT.replace("Open the valve. ", ""), ["Close the window."]),
        (
            "Open the valve. Clean it. Dry it. Stop the pump. Wait.",
            "Open the door. Clean it. Dry it. Stop the pump. Wait.",
            ["Open the door.", "Clean it.", "Dry it.", "Stop the pump."],
        ),
        (
            "1. Open the valve.\n2. Stop the pump. Wait.\n3. Close the window.",
            "1. Open the door.\n2. Stop the pump. Wait.\n3. Close the window.",
            ["Open the door.", "Stop the pump."],
        ),
    ],
)
def test_what_an_edit_has_analysed(engine, monkeypatch, old, new, analysed):
    monkeypatch.setattr(engine, "_recent", RecentSentences())
    results(engine, old)
    seen, analyse, english = [], Analyser.analyse, engine.stages("en").analyser

    def counted(self, sentence, *rest, **named):
        seen.extend([sentence.text] * (self is english))
        return analyse(self, sentence, *rest, **named)

    monkeypatch.setattr(Analyser, "analyse", counted)
    results(engine, new)
    assert seen == analysed


def test_results_owe_nothing_to_earlier_versions(engine):
    chance = random.Random(1)
    pool = [
        *TEXT.replace(". ", ".|").split("|"),
        "Clean it.",
        "Utilize the *key*.",
        "**Don't**",
        "Note:",
        "\n1.",
        "`a`",
    ]
    texts, chosen = [], chance.choices(pool, k=8)
    for _edit in range(40):
        chosen[chance.randrange(len(chosen))] = chance.choice(pool)
        texts.append((" ".join(chosen), chance.choice(["standard", "strict"])))
    for (text, profile), found in zip(texts, [results(engine, *version) for version in texts], strict=True):
        engine._recent = RecentSentences()
        assert found == results(engine, text, profile), text


def test_a_translation_follows_the_lessons_and_the_memory():
    engine = Engine(KnowledgeBase())

    def translated():
        return results(engine, "Open the valve.")[0][1][0].target.text

    assert translated() == "Öffnen Sie das Ventil."
    with engine.knowledge.trying([Lesson(LessonKind.WORDING, "en", "de", "das Ventil", "dieses Ventil")]):
        assert translated() == "Öffnen Sie dieses Ventil."
    assert translated() == "Öffnen Sie das Ventil."
    engine.knowledge.memory = Memory({("en", "de"): [Approved("Open the valve.", "Ventil auf.")]})
    assert translated() == "Ventil auf."
