import pytest

from dragoman_engine.documents import DocumentError, read_document
from dragoman_engine.prose import MarkKind

from .fixtures import fixed, outline, written


@pytest.mark.parametrize(
    ("format", "text", "blocks"),
    [
        ("html", "<ol><li>Open it<ul><li>Dry</ul><li>Shut it</ol>", ["step: Open it", "item: Dry", "step: Shut it"]),
        ("html", "<p>Keep a < b &amp; c&nbsp;dry", ["paragraph: Keep a < b & c dry"]),
        ("html", "<div translate=no><p>Never<p>ever</div>Go", ["paragraph: Go"]),
        ("html", '<a href="x"><h2>Care</h2>Go</a>', ["heading: Care", "paragraph: Go"]),
        ("dita", "<p>Open <b>it</p><p>Shut the <b", ["paragraph: Open", "paragraph: it", "paragraph: Shut the"]),
        ("dita", '<p>Open <xref href="a</p>\n<p id="b">Shut it</p>', ["paragraph: Open", "paragraph: Shut it"]),
        ("dita", '<!DOCTYPE p [<!ENTITY a SYSTEM "b>.txt">]><p>Open &a;.</p>', ["paragraph: Open @."]),
        ("dita", "<p>Open it.<indexterm>lid</indexterm></p>", ["paragraph: Open it.", "caption: lid"]),
        ("xml", "<chapter><tip><para>Oil <option>it</option>.</para></tip></chapter>", ["note: Oil @."]),
        ("xml", "<a><b>Open <c>the</c> lid</b><b>Shut it</b></a>", ["paragraph: Open the lid", "paragraph: Shut it"]),
    ],
)
def test_reading(format: str, text: str, blocks: list[str]) -> None:
    assert outline(text, format) == blocks


def test_a_project_names_its_own_elements() -> None:
    text = "<job><id>a</id><do>Fit <pn>b</pn>.</do></job>"
    assert outline(text, "xml", id="skip", do="step", pn="code") == ["step: Fit @."]
    with pytest.raises(DocumentError, match="'do' cannot be 'order': choose one of heading"):
        outline(text, "xml", do="order")


def test_an_interface_label_is_marked() -> None:
    (block,) = read_document("<cmd>Click <uicontrol> Save </uicontrol>.</cmd>", "dita").blocks
    assert [(mark.kind, mark.start, mark.end) for mark in block.passage.prose.marks] == [(MarkKind.LABEL, 6, 10)]


def test_text_is_escaped_for_its_place() -> None:
    assert written('<p>See <img alt="plan"> now</p>', "html", '‹0@› & "<a>"', '"Plan"') == (
        '<p><img alt="&quot;Plan&quot;"> &amp; "&lt;a&gt;"</p>'
    )


def test_a_fix_across_a_tag_keeps_it_balanced() -> None:
    assert fixed("<p><b>Stop prior </b>to it</p>", "html", "prior to", "before") == "<p><b>Stop before</b> it</p>"
