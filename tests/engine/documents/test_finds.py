"""What fuzzing has found, and documents that try to reach beyond themselves."""

import pytest

from dragoman_engine.documents.core.limits import HORIZON

from . import mocks
from .fixtures import outline

FAR = "// " + "-" * HORIZON


@pytest.mark.parametrize(
    ("format", "text", "prose"),
    [
        ("asciidoc", "See link:https://a.org/b, link:a.html and xref:b.adoc.", ["See @, @ and @."]),
        ("asciidoc", "See the link: it is red.", ["See the link: it is red."]),
        ("asciidoc", "See link:++https://a.org/b c++[the plan].", ["See the plan."]),
        ("asciidoc", "Type \\link:a[b] or \\https://a.org now.", ["Type @ or @ now."]),
        ("asciidoc", "|===\n|Lid\n\n[[care]]\n== Care\n\n* Go.", ["Lid", "Care", "Go."]),
        ("asciidoc", "|===\n|Lid\n\n== Care\n|Seal\n|===\n\nGo.", ["Lid", "== Care", "Seal", "Go."]),
        ("asciidoc", f"|===\n|Lid\n\n== Care\n\n{FAR}\n\n|===\n|Seal\n|===", ["Lid", "Care", "Seal"]),
        ("asciidoc", '[cols="999*"]\n|===\n' + "999.9999+|Lid\n" * 50 + "|===", ["Lid"] * 50),
        ("markdown", "[comment]: # (A note.)\n\n[comment]: <> (Another.)\nGo.", ["Go."]),
        ("markdown", "> ```\n> ls\n\nGo to {{ place }}.", ["Go to @."]),
        ("mdx", "Go.\n" + "{/*\n" * 1000, ["Go." + " {/*" * 1000]),
        ("rst", "== ==\n\nOpen the lid.\n\n==== ====\nLid  Seal\n==== ====", ["Open the lid.", "Lid", "Seal"]),
        ("rst", "== =====\nCover lid\n== =====", ["Cover lid"]),
        ("html", "<p><br><x>Open</x> it</p>", ["Open it"]),
    ],
    ids=lambda value: str(value)[:30],
)
def test_reading(format, text, prose):
    assert [line.partition(": ")[2] for line in outline(text, format)] == prose


def test_a_table_that_grows_leaves_an_unclosed_cell_alone():
    table = "+-----+\n| Lid |\n+-----+\n| Never-ending"
    assert mocks.translate(table, "rst", mocks.reverse) == "+-------+\n| Liden |\n+-------+\n| Never-ending"


@pytest.mark.parametrize(
    ("format", "reference"),
    [
        ("asciidoc", "include::PATH[]\n\n"),
        ("rst", ".. include:: PATH\n\n.. csv-table::\n   :file: PATH\n\n.. raw:: html\n   :file: PATH\n\n"),
        ("markdown", '--8<-- "PATH"\n\n{% include PATH %}\n\n'),
        ("mdx", 'import Other from "PATH"\n\n<Other />\n\n'),
        ("html", '<!--#include file="PATH" --><iframe src="URI"></iframe>'),
        ("dita", '<!DOCTYPE p SYSTEM "URI" [<!ENTITY a SYSTEM "URI">]><p>&a;</p><p conref="PATH"/>'),
        ("docbook", '<!DOCTYPE a [<!ENTITY % a SYSTEM "URI">%a;]><xi:include href="URI" parse="text"/>'),
    ],
)
def test_no_other_file_is_read(tmp_path, format, reference):
    other = tmp_path / "other.txt"
    other.write_text("Keep this secret.", encoding="utf-8")
    reference = reference.replace("PATH", str(other)).replace("URI", other.as_uri())
    assert mocks.translate(f"{reference}Go.", format, mocks.shout) == f"{reference}GO."
