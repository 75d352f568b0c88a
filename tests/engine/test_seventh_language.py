"""A language costs one folder. The Welsh sentences of raising are those of Kinoshita, Phillips and Tsujii (1992)."""

from pathlib import Path

import pytest

from dragoman_engine.engine import Engine
from dragoman_engine.meaning.form import bracketed
from dragoman_engine.prose import Passage, Prose
from dragoman_engine.results import Grade
from dragoman_kb.knowledge import KnowledgeBase


@pytest.fixture(scope="module")
def engine():
    return Engine(KnowledgeBase(language_folders=[Path(__file__).parent / "welsh" / "cy"]))


@pytest.mark.parametrize(
    ("source", "text", "target", "expected"),
    [
        ("en", "Open the red door.", "cy", "Agorwch y drws coch."),
        ("en", "Close the red window.", "cy", "Caewch y ffenestr goch."),
        ("cy", "Caewch y drysau coch.", "en", "Close the red doors."),
        ("cy", "Agorwch y ffenestr goch.", "de", "Öffnen Sie das rote Fenster."),
    ],
)
def test_it_translates_into_and_out_of_the_new_language(engine, source, text, target, expected):
    (translation,) = engine.translate(Passage(Prose(text)), source, target)
    assert (translation.target.text, translation.grade) == (expected, Grade.CHECKED)


def test_a_concept_that_the_language_lacks_is_kept_and_lowers_the_grade(engine):
    (translation,) = engine.translate(Passage(Prose("Open the valve.")), "en", "cy")
    assert (translation.target.text, translation.grade) == ("Agorwch y valve.", Grade.DRAFT)


def shape(node):
    dependents = sorted(f"{dependent.role}: {shape(dependent)}" for dependent in node.dependents)
    name = node.entry.lemma if node.entry else node.concept or node.text
    return f"{name}({', '.join(dependents)})" if dependents else name


@pytest.mark.parametrize(
    ("english", "welsh"),
    [
        ("Gwilym happens to swim.", "digwydd(subj: nofio(subj: Gwilym))"),
        ("Gwilym happens to like to swim.", "digwydd(subj: bod(pp: gan(obj: Gwilym), pred: da, subj: nofio))"),
    ],
)
def test_raising_composes_with_argument_switching_in_both_directions(engine, english, welsh):
    (analysis,) = engine.analyse(Passage(Prose(english)), "en")
    meaning = engine.stages("en").transfer.to_interlingua(analysis.best.form, [])
    before, transfer = bracketed(meaning), engine.stages("cy").transfer

    form = transfer.from_interlingua(meaning, [])

    assert shape(form.dependents[0]) == welsh
    assert bracketed(meaning) == before, "transfer changed its source"
    assert shape(transfer.to_interlingua(form, [])) == shape(meaning)
