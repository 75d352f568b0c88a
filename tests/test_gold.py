"""Sentences with their right translations. Each stands for a kind of fault that must not come back."""

from itertools import permutations
from pathlib import Path

import pytest

from dragoman_engine.prose import Passage, Prose


def gold():
    for path in sorted(Path(__file__).parent.glob("gold/*.tsv")):
        for number, line in enumerate(path.read_text(encoding="utf-8").split("\n"), 1):
            if line and not line.startswith("#"):
                yield pytest.param(*line.split("\t"), id=f"{path.stem}:{number}")


@pytest.mark.parametrize(("pair", "text", "expected"), list(gold()))
def test_translation(engine, pair, text, expected):
    source, target = pair.split("-")
    assert engine.join(engine.translate(Passage(Prose(text)), source, target), target).text == expected


SAME_ORDER = {
    "en": "Open the door.",
    "de": "Öffnen Sie die Tür.",
    "fr": "Ouvrez la porte.",
    "nl": "Open de deur.",
    "zh": "打开门。",
    "ja": "ドアを開けてください。",
}


@pytest.mark.parametrize(("source", "target"), list(permutations(SAME_ORDER, 2)))
def test_every_direction(engine, source, target):
    (translation,) = engine.translate(Passage(Prose(SAME_ORDER[source])), source, target)
    assert translation.target.text == SAME_ORDER[target]
