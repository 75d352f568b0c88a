import random

import pytest

from dragoman_engine.prose import ATOM
from dragoman_engine.sentences import split_sentences
from dragoman_kb.language import DATA
from dragoman_kb.splitting import SplitRules, parse_split_rules, read_split_rules

# A bar stands between sentences, and `@` for an atom.
CASES = {
    "en": [
        "Remove oil, dust, etc. |Dry the part.",
        "Remove oil, dust, etc. from the part.",
        "Use a 6 in. extension.",
        "Use a 6 in. PVC pipe.",
        "Plug it in. |Wait.",
        "Plug it in. |LED 2 comes on.",
        "Wait approx. 5 s. |Install .NET 4.8. |Open pump.cfg.",
        "See Fig. 3 and No. A4. |Answer no. |The pump stops.",
        "Use a solvent, e.g. Acetone, on it.",
        "Move along axis X. |The head stops.",
        "Do this: Open the lid; Dry it.",
        "1. Wiring",
        "Is it dry? |Yes! |Go on... and on.",
        'The message "Done. Press OK." appears.',
        'It shows "Done." |Close it.',
        'Use a 3" pipe. |Cut a 2" piece.',
        "Dry it (see p. 4. It helps) first. |(It is hot.) |Wait.",
        "Run @. |@ starts.@ |Wait.",
        "Start the service. |systemd logs it.",
        "Set it to 5. |10 is too much.",
    ],
    "de": [
        "Nehmen Sie z. B. Öl bzw. Fett. |Warten Sie ca. 5 Min. |Dann prüfen Sie es.",
        "Am 3. Mai endet der 2. Test. |Wählen Sie Stufe 3. |Die Pumpe läuft.",
        "Füllen Sie max. Menge ein.",
        "Entfernen Sie Öl usw. |Trocknen Sie das Teil.",
        "Siehe Abb. 3 auf S. 4. |Fahren Sie Achse Z. |Warten Sie.",
    ],
    "fr": ["Est-il sec ? |Voir fig. 2, p. ex. Le joint. |Il affiche « Fini. » |Fermez-le."],
    "nl": ["Gebruik bijv. Olie. |Zie afb. 2."],
    "zh": ["关闭阀门。|等待1.5秒！|干了吗？|好", "显示“完成。请关闭。”后继续。", "显示“完成。”|关闭阀门。"],
    "ja": ["「完了しました。」と表示されます。|弁を閉じます。", "弁を閉じます．|１．５秒待ちます．"],
    "xx": ["Stop it. |Wait ca. five s. |Go."],
}


@pytest.mark.parametrize(("language", "case"), [(language, case) for language in CASES for case in CASES[language]])
def test_splitting(language: str, case: str) -> None:
    case = case.replace("@", ATOM)
    text = case.replace("|", "")
    found = [text[start:end] for start, end in split_sentences(text, read_split_rules(DATA / "languages" / language))]
    assert found == [sentence.strip() for sentence in case.split("|")]


def test_sentences_cover_the_text() -> None:
    chance = random.Random(1)
    for _ in range(500):
        text = "".join(chance.choices([*f'aB1.. !?。"()「」{ATOM}', " ", "etc"], k=chance.randrange(20)))
        sentences = [text[start:end] for start, end in split_sentences(text, SplitRules())]
        assert all(sentence and sentence == sentence.strip() for sentence in sentences)
        assert "".join(sentences).replace(" ", "") == text.replace(" ", "")


@pytest.mark.parametrize(("text", "cause"), [("short = []", "not a list of"), ("starters = 1", "must be a list")])
def test_wrong_rules_are_refused(text: str, cause: str) -> None:
    with pytest.raises(ValueError, match=cause):
        parse_split_rules(text)
