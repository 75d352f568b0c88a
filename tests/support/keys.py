"""Long documents, and what a writer's keys do to them."""

import random
from pathlib import Path

from dragoman_engine.documents import format_for

SAMPLES = {
    format_for(path.name): path.read_text(encoding="utf-8")
    for path in sorted((Path(__file__).parents[1] / "engine" / "documents" / "samples").iterdir())
}
_KEYS = [*"*_`[]()<>{}|\\&#!:+-=\"'$~^. \t\n\r\0é阀🔧\u0301\xad\ufffc\ufeff", "\n\n", "\n    ", " the lid ", "a"]
_MARKDOWN = [
    *(
        "```\n",
        "~~~\n",
        "1. ",
        "- ",
        "> ",
        "# ",
        "---\n",
        "===\n",
        ": ",
        "|-|-|\n",
        "$$\n",
        "{{",
        "}}",
        "{%",
        "%}",
        "{# ",
    ),
    *(
        ":::note\n",
        ":::\n",
        "!!! warning\n",
        "<div>\n",
        "</div>\n",
        "<ol><li>\n",
        "<pre>",
        "<!--",
        "-->",
        "<b>",
        "<Tab ",
    ),
    *("[lid]", "[Lid]: a\n", "> [a\n> b]: c\n", "[a b]", "[^n]", "[^n]: Dry.\n", "{/*", "*/}", "import a\n"),
    *("<!-- dragoman off -->\n", "<!-- dragoman on semicolon -->\n", "[//]: # (dragoman on)\n"),
]
_TAGGED = [
    *("<p>", "</p>", "<b>", "</b>", "<x>", "</x>", "<x/>", "<br>", "<ol>", "<li>", "</ol>", "<note>", "<code>", "<fn>"),
    *("<!--", "-->", "<![CDATA[", "]]>", "<!", "<?", "<b", '<a b="', '">', "<script>", "</script>", "<html>", "&amp;"),
    *('<div translate="no">', "<!-- dragoman off -->", "<!-- dragoman on semicolon -->"),
]
_MARKUP = {
    "markdown": _MARKDOWN,
    "mdx": _MARKDOWN,
    "rst": [
        *("::\n", ".. note::\n", ".. code::\n", "====\n", "== ==\n", "+--+\n", "#. ", "- ", ":a: Dry.\n", ">>> ", "| "),
        *("`lid <a>`_", "lid_ ", "`lid`_ ", "Lid\n---\n", ".. dragoman off\n", ".. dragoman on semicolon\n", "   "),
    ],
    "asciidoc": [
        *(
            "----\n",
            "====\n",
            "****\n",
            "--\n",
            "|===\n",
            ",===\n",
            "////\n",
            "[source]\n",
            "[NOTE]\n",
            "+\n",
            "= Lid\n",
        ),
        *(
            "== Lid\n",
            ". ",
            "* ",
            "Lid::\n",
            ":a: b \\\n",
            "link:a[",
            "<<",
            "// dragoman off\n",
            "// dragoman on semicolon\n",
        ),
    ],
    "text": ["1. ", "- ", "----\n", "# dragoman off\n", "# dragoman on semicolon\n"],
}


def pieces(format):
    return [*_KEYS, *_MARKUP.get(format, _TAGGED)]


def random_edit(chance: random.Random, text: str, format: str) -> tuple[int, int, str]:
    """The stretch that goes, and what takes its place: a key, markup in or between paragraphs, or pasted text."""
    start = chance.randrange(len(text) + 1)
    kind = chance.random()
    if kind < 0.4:
        return start, min(start + chance.choice((0, 0, 1, 9)), len(text)), chance.choice(["", *pieces(format)])
    if kind < 0.9:
        start = text.rfind("\n", 0, start) + 1
        gaps = chance.choices(["", "\n"], k=2)
        return start, start, gaps[0] + chance.choice(_MARKUP.get(format, _TAGGED)) + gaps[1]
    copied = chance.randrange(len(text) + 1)
    return start, min(start + chance.randrange(200), len(text)), text[copied : copied + chance.randrange(200)]
