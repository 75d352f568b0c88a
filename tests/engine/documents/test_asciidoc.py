import pytest

from .fixtures import outline, written


@pytest.mark.parametrize(
    ("text", "blocks"),
    [
        ("---\ntitle: Care\n---\n= Lid\nA. Writer\nv1.0\n\nGo.", ["heading: Care", "heading: Lid", "paragraph: Go."]),
        ("Spare parts\n-----------\n\nGo.", ["heading: Spare parts", "paragraph: Go."]),
        ("[CAUTION]\nKeep off.\n\n[source]\ncode\n\n////\nnever\n////", ["warning: Keep off."]),
        ("* [x] Open it\n  slowly.\n** Dry it.", ["item: Open it slowly.", "item: Dry it."]),
        ("Seal::\n\n  A ring.", ["caption: Seal", "item: A ring."]),
        ("Press btn:[Save], kbd:[F1] or menu:File[Open].", ["paragraph: Press Save, @ or @."]),
        ("Use my_long_name, 2 * 3 and \\*this*.", ["paragraph: Use my_long_name, 2 * 3 and *this*."]),
        ("Do ***not*** open it.", ["paragraph: Do not open it."]),
        ("ifdef::big[]\nGo.\nendif::[]\ninclude::a.adoc[]", ["paragraph: Go."]),
        ('[cols="m,1"]\n|===\n.2+|code |One\n|Two\n|code |Three\n|===', ["cell: One", "cell: Two", "cell: Three"]),
        ("====\nOpen *the link:a[lid", ["paragraph: Open *the link:a[lid"]),
    ],
)
def test_reading(text: str, blocks: list[str]) -> None:
    assert outline(text, "asciidoc") == blocks


@pytest.mark.parametrize(
    ("text", "target", "result"),
    [
        ("Press *Save* or `a`.", "按‹0保存›或‹1@›键", "按**保存**或``a``键"),
        ("See https://a.org[it].", "见‹0此处›", "见link:https://a.org[此处]"),
        ("See link:a[it,window=b].", "‹0a, b›", "link:a[a&#44; b,window=b]"),
        ("image::a.png[Red lid,20]", "Deckel, rot", 'image::a.png["Deckel, rot",20]'),
        ("|===\n|Lid\n|===", "a|b", "|===\n|a\\|b\n|==="),
        ("First of May", "1. Mai", "{empty}1. Mai"),
        (
            ":idprefix:\n:idseparator: -\n\n== Nuts & v1.0",
            "Muttern",
            ":idprefix:\n:idseparator: -\n\n[[nuts-v1-0]]\n== Muttern",
        ),
        ("[#own]\n== Care", "Pflege", "[#own]\n== Pflege"),
    ],
)
def test_writing(text: str, target: str, result: str) -> None:
    assert written(text, "asciidoc", target) == result


def test_a_reference_by_title_still_arrives() -> None:
    assert written("See <<Lid care>>.\n\n== Lid care", "asciidoc", None, "Pflege") == (
        "See <<_lid_care>>.\n\n[[_lid_care]]\n== Pflege"
    )
