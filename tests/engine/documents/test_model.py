import pytest

from dragoman_engine.documents import DocumentError, format_for, read_document
from dragoman_engine.documents.core.limits import MAX_CHARACTERS
from dragoman_engine.prose import Prose

from .fixtures import fixed, outline, written


@pytest.mark.parametrize(
    ("name", "language_id", "format"),
    [
        ("GUIDE.MD", None, "markdown"),
        ("guide.mdx", "markdown", "mdx"),
        ("notes.txt", "markdown", "markdown"),
        ("Untitled-1", "restructuredtext", "rst"),
        ("pump.py", "python", None),
        ("md", None, None),
    ],
)
def test_format(name: str, language_id: str | None, format: str | None) -> None:
    assert format_for(name, language_id) == format


@pytest.mark.parametrize(
    ("text", "prose"),
    [
        ("Ferme\u0301 a\u0300 cle\u0301", "Fermé à clé"),
        ("Tight\xaden 5\xa0mm \t now", "Tighten 5 mm now"),
        ("关闭\n阀门 and\nwait", "关闭阀门 and wait"),
        ("See https://example.org/a_(b), www.example.org or desk@example.org.", "See @, @ or @."),
        ("访问https://example.org/a获取", "访问@获取"),
    ],
)
def test_prose_is_clean(text: str, prose: str) -> None:
    assert outline(text, "text") == [f"paragraph: {prose}"]


def test_a_range_covers_what_the_prose_leaves_out() -> None:
    text = "> 🔧 Tight\xaden the\r\n> *cafe\u0301* lid"
    (block,) = read_document(text, "markdown").blocks
    assert text[slice(*block.source_range(2, 18))] == "Tight\xaden the\r\n> *cafe\u0301"


def test_each_line_is_one_block() -> None:
    assert written("# one\n\n 12 \n- *two*", "lines", "eins", None, "zwei\ndrei") == "eins\n\n 12 \nzwei drei"


def test_a_step_knows_the_one_before_it_in_its_procedure() -> None:
    blocks = read_document("1. Open it.\n\n   It sticks.\n2. Dry it.\n\nLater:\n\n1. Shut it.", "markdown").blocks
    assert [block.passage.previous for block in blocks] == [None, None, Prose("Open it."), None, None]


@pytest.mark.parametrize(
    ("format", "comment"),
    [
        ("markdown", "<!-- {} -->"),
        ("markdown", "[//]: # ({})"),
        ("mdx", "{{/* {} */}}"),
        ("rst", ".. {}"),
        ("asciidoc", "// {}"),
        ("html", "<hr><!--{}-->"),
        ("dita", "<p/><?{}?>"),
        ("text", "# {}"),
    ],
)
def test_comments_switch_rules(format: str, comment: str) -> None:
    switches = ["dragoman off semicolon, contraction", "dragoman off", "dragoman on semicolon", "dragoman on"]
    blocks = read_document("".join(f"{comment.format(switch)}\n\nStop.\n\n" for switch in switches), format).blocks
    states = [(block.is_off("semicolon", 0), block.is_off("ing-form", 0)) for block in blocks]
    assert states == [(True, False), (True, True), (False, True), (False, False)]


def test_a_switch_works_inside_a_paragraph_and_not_inside_code() -> None:
    (block,) = read_document("Go `<!-- dragoman off -->` on <!-- dragoman off --> now.", "markdown").blocks
    assert [block.is_off("semicolon", offset) for offset in (5, 10)] == [False, True]


@pytest.mark.parametrize(
    ("text", "old", "new", "result"),
    [
        ("> Stop prior\n> to the test.", "prior to", "before", "> Stop before the test."),
        ("Stop **prior** to it.", "prior to", "before", "Stop **before** it."),
        ("Stop prior **to the** test.", "prior to", "before", "Stop **before the** test."),
        ("Stop **right now** please.", "right ", "", "Stop **now** please."),
        ("Stop **now**.", " now", "", "Stop."),
        ("Open **valve**.", "Open ", "Open the ", "Open the **valve**."),
        ("Run `a` if `b` is *on*.", "Run @ if @ is on", "If @ is on, run @", "If `b` is *on*, run `a`."),
        ("Stop prior[^1] to it.\n\n[^1]: x", "prior@ to", "before", "Stop before[^1] it.\n\n[^1]: x"),
        ("| Use it |\n|-|", "it", "a|b", "| Use a\\|b |\n|-|"),
        ("See [old plan].\n\n[old plan]: x", "old", "new", "See [new plan][old plan].\n\n[old plan]: x"),
        ("# Old plan", "Old", "New", "# New plan"),
        ("# Old\n\n[up](#old)", "Old", "New", '# New<a id="old"></a>\n\n[up](#old)'),
    ],
)
def test_a_fix_leaves_the_markup_valid(text: str, old: str, new: str, result: str) -> None:
    assert fixed(text, "markdown", old, new) == result


def test_a_mark_may_be_missing_or_doubled() -> None:
    assert written("Turn *off* the [pump](p).", "markdown", "‹1Schalten› Sie sie ‹1aus›.") == (
        "[Schalten](p) Sie sie [aus](p)."
    )


@pytest.mark.parametrize(
    ("format", "text"),
    [
        ("markdown", ">" * 300 + " Stop."),
        ("mdx", " " * 1000 + "Stop."),
        ("dita", "<ph>" * 300),
        ("rst", "- " * 300 + "Stop."),
        ("asciidoc", "".join("=" * length + "\n" for length in range(4, 300))),
    ],
    ids=lambda value: value[:8],
)
def test_nesting_is_limited(format: str, text: str) -> None:
    with pytest.raises(DocumentError, match=r"nested more than 200 deep at line \d+"):
        read_document(text, format)


def test_size_is_limited() -> None:
    with pytest.raises(DocumentError, match="the limit is 10,000,000"):
        read_document("a" * (MAX_CHARACTERS + 1), "text")
