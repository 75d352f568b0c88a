"""The built-in words and phrases that any editor would replace."""

from dragoman_engine.checks.policy import Policy
from dragoman_kb.lexicon.entries import Standing
from support.checking import fixed

FRAMES = {
    "noun": ["Check the {}."],
    "adj": ["The lid is {}.", "Use the {} lid."],
    "adv": ["The shaft turns {}.", "The shaft is {} hot."],
    "det": ["Clean {} filter.", "Clean {} filters."],
    "prep": ["Drain the tank {} the repair."],
    "sub": ["Drain the tank {} the fan stops."],
    "verb": [
        "You must {} the motor.",
        "You must {}.",
        "You must {} that the fan stops.",
        "You must {} to stop the fan.",
    ],
}


def avoided(engine):
    lexicon = engine.stages("en").language.lexicon
    for concept in lexicon.concept_ids():
        entries = lexicon.entries(concept)
        yield from ((entry, entries[0]) for entry in entries if entry.standing is Standing.AVOIDED)


def test_there_are_at_least_six_hundred(engine):
    assert len({entry.lemma for entry, _ in avoided(engine)}) >= 600


def test_each_is_found_and_replaced_in_a_sentence_that_stays_grammatical(engine):
    def is_mended(entry, approved):
        return any(
            frame.format(approved.lemma) in fixed(engine, "preferred-term", frame.format(entry.lemma), Policy())
            for frame in FRAMES[entry.pos]
        )

    assert [entry.lemma for entry, approved in avoided(engine) if not is_mended(entry, approved)] == []


def test_a_phrase_that_takes_an_object_gives_way_to_a_verb_that_takes_one(engine):
    lexicon = engine.stages("en").language.lexicon
    with_object = (e for e, _ in avoided(engine) if e.pos == "verb" and lexicon.word(f"{e.lemma.split()[-1]}.prep"))
    assert [entry.lemma for entry in with_object if "t" not in entry.concept.frames] == []
