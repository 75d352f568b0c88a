import pytest

from .fixtures import fixed, outline, written


@pytest.mark.parametrize(
    ("text", "blocks"),
    [
        ("Type this::\n\n  code\n\nGo. ::\n\n  code", ["paragraph: Type this:", "paragraph: Go."]),
        ("Type this::\n\n$ code\n\n>>> code", ["paragraph: Type this:"]),
        ("Press :guilabel:`Save` in :ref:`the menu <m>`, :doc:`x`.", ["paragraph: Press Save in the menu, @."]),
        ("Use 2 * 3, *.txt and my_name \\*here.", ["paragraph: Use 2 * 3, *.txt and my_name *here."]),
        ("A. Smith made\nthe pump.", ["paragraph: A. Smith made the pump."]),
        (".. admonition:: Heat\n   :class: x\n\n   It drips.", ["caption: Heat", "note: It drips."]),
        (".. note::\n   :class: x\n\n   It drips.", ["note: It drips."]),
        (".. deprecated:: 2.0 Use the lid.", ["paragraph: Use the lid."]),
        (".. toctree::\n   :caption: Parts\n\n   intro\n   The lid <lid>", ["caption: Parts", "caption: The lid"]),
        (".. glossary::\n\n   seal\n      A ring.", ["paragraph: A ring."]),
        (".. py:function:: drain(tank)\n\n   Empties the tank.", ["paragraph: Empties the tank."]),
        (".. kernel-table:: a\n\n   b = c", []),
        ("Go.\n\n:Size: Very small", ["paragraph: Go.", "paragraph: Very small"]),
        ("+-----+----\n| Lid | Se", ["paragraph: +-----+---- | Lid | Se"]),
    ],
)
def test_reading(text: str, blocks: list[str]) -> None:
    assert outline(text, "rst") == blocks


@pytest.mark.parametrize(
    ("text", "target", "result"),
    [
        ("Care\n====", "泵的保养", "泵的保养\n========"),
        ("Press **Save**.", "按‹0保存›键", "按\\ **保存**\\ 键"),
        ("Run *only* ``a``.", "‹0Nur ‹1@› starten›", "*Nur* ``a`` *starten*"),
        ("Type this::\n\n  a", "输入：", "输入： ::\n\n  a"),
        ("Type this::\n\n  a", "Eingabe:", "Eingabe::\n\n  a"),
        ("See the :term:`seal`.", "Siehe ‹0Dichtung›.", "Siehe :term:`Dichtung <seal>`."),
    ],
)
def test_writing(text: str, target: str, result: str) -> None:
    assert written(text, "rst", target) == result


def test_a_reference_to_a_title_still_arrives() -> None:
    assert written("Care\n====\n\nSee Care_.", "rst", "Pflege", "Siehe ‹0Pflege›.") == (
        ".. _Care:\n\nPflege\n======\n\nSiehe `Pflege <Care_>`__."
    )


def test_a_fix_widens_its_column() -> None:
    table = "+-----+---+\n| Oil | a |\n| it  | b |\n+-----+---+"
    assert fixed(table, "rst", "Oil", "Grease") == "+--------+---+\n| Grease | a |\n| it     | b |\n+--------+---+"
