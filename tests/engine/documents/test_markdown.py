import pytest

from .fixtures import outline, written


@pytest.mark.parametrize(
    ("text", "blocks"),
    [
        ("1. Open it.\n   - Dry side\n\n   It sticks.", ["step: Open it.", "item: Dry side", "item: It sticks."]),
        ("> [!NOTE]\n> It drips.", ["note: It drips."]),
        ('!!! danger "Heat"\n\n    Keep off.\n\nGo on.', ["caption: Heat", "warning: Keep off.", "paragraph: Go on."]),
        ("!!! note\n    1. Open it.\n\n    It drips.", ["step: Open it.", "note: It drips."]),
        ('=== "Linux"\n\n    Open it.', ["caption: Linux", "paragraph: Open it."]),
        (
            "::::tip\n:::danger\nKeep off.\n:::\nRest.\n::::\nGo.",
            ["warning: Keep off.", "note: Rest.", "paragraph: Go."],
        ),
        ("```\n:::danger\n```\nGo on.", ["paragraph: Go on."]),
        ("{% if big %}\nUse [it]({{ base }}/a) on {{ n }}.\n{% endif %}", ["paragraph: Use it on @."]),
        ("It costs $5 or $6, and $x^2$ more.", ["paragraph: It costs $5 or $6, and @ more."]),
        ("Log in as <user> and wait.", ["paragraph: Log in as @ and wait."]),
        ("Press ++ctrl+c++ at 10:30:15.", ["paragraph: Press @ at 10:30:15."]),
        ("## Set up {#setup}", ["heading: Set up"]),
        ("<details>\n<summary>More</summary>\n\nOpen *it*.\n</details>", ["caption: More", "paragraph: Open it."]),
        ("Open **the [lid](", ["paragraph: Open **the [lid]("]),
        ("---\nOpen it.\n\n---\n", ["paragraph: Open it."]),
        ("---\nid: a\nsummary: >\n  Keep it\n  dry.\n---\n", ["paragraph: Keep it dry."]),
        ("+++\ntitle = 'Care'\n+++\n", ["heading: Care"]),
        ("-\tOpen it.\n\n\t\tcode", ["item: Open it."]),
    ],
)
def test_markdown(text: str, blocks: list[str]) -> None:
    assert outline(text, "markdown") == blocks


@pytest.mark.parametrize(
    ("text", "blocks"),
    [
        ("<Warning>\n      Keep *off*.\n</Warning>", ["warning: Keep off."]),
        ('<Admonition type="danger" title="Heat">Keep off.</Admonition>', ["caption: Heat", "warning: Keep off."]),
        ("Open {a ? '}' : <b>x</b>} now.", ["paragraph: Open @ now."]),
        ("Check the\nimport duty.", ["paragraph: Check the import duty."]),
        (
            'Open it.\n\n<Tip kind="a\n\nShut {it.',
            ["paragraph: Open it.", 'paragraph: <Tip kind="a', "paragraph: Shut {it."],
        ),
    ],
)
def test_mdx(text: str, blocks: list[str]) -> None:
    assert outline(text, "mdx") == blocks


@pytest.mark.parametrize(
    ("text", "target", "result"),
    [
        ("Press _Save_.", "按‹0保存›键", "按*保存*键"),
        ("Press **Save**.", "按‹0「保存」›键", "按<strong>「保存」</strong>键"),
        ("Press **Save**.", "Auf‹0 Speichern ›klicken", "Auf **Speichern** klicken"),
        ("Run `a` or `b`.", "‹0@›‹1@›", "`a`<!---->`b`"),
        ("Open http://a.org/?x=1&amp;y=2 now.", "打开‹0@›。", "打开 http://a.org/?x=1&amp;y=2 。"),
        ("First of May", "1. Mai", "1\\. Mai"),
        ("Use snake_case.", "Nimm snake_case [so] * 2 < 3.", "Nimm snake_case [so] * 2 < 3."),
        ("---\ntitle: Care # short\n---\n", "Pflege: kurz", '---\ntitle: "Pflege: kurz" # short\n---\n'),
        ("---\ntitle: 'Oil'\n---\n", "L'huile", "---\ntitle: 'L''huile'\n---\n"),
        ("## Run `a` - fast ##", "‹0@› starten", '## `a` starten<a id="run-a---fast"></a><a id="run-a-fast"></a> ##'),
        ("## Care {#own}", "Pflege", "## Pflege {#own}"),
    ],
)
def test_writing(text: str, target: str, result: str) -> None:
    assert written(text, "markdown", target) == result


def test_alternative_text_moves_with_its_image() -> None:
    assert written("Press ![the key](k.png) now.", "markdown", "‹0@› drücken.", "die Taste") == (
        "![die Taste](k.png) drücken."
    )


def test_equal_headings_keep_their_numbered_addresses() -> None:
    assert written("# Care\n# Care", "mdx", None, "{Pflege}") == '# Care\n# \\{Pflege\\}<a id="care-1"></a>'
