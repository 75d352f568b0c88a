"""`dragoman kb check`, `import` and `export`."""

import gzip
import json

import pytest

from support.desk import REPOSITORY, Desk

MEMORY, LESSONS = "dragoman-store/memory/en-de.tsv", "dragoman-store/lessons.tsv"
TERMS = "dragoman-store/terms/terms.tsv"
TEI = """<TEI xmlns="http://www.tei-c.org/ns/1.0"><text><body>
<entry><form><orth>gazebo</orth></form><gramGrp><pos>n</pos></gramGrp>
  <sense><cit type="trans"><quote>Gartenhäuschen</quote><gramGrp><gen>neut</gen></gramGrp></cit></sense></entry>
<entry><form><orth>server</orth></form><sense><cit type="trans"><quote>Kellner</quote></cit></sense></entry>
</body></text></TEI>"""


def result(desk: Desk, text: str, target: str = "de") -> tuple[str, str]:
    found = json.loads(desk.run("translate", "-", "--to", target, "--lines", "--format", "jsonl", stdin=text).output)
    return found["target"], found["grade"]


@pytest.mark.parametrize("name", ["memory.tmx", "memory.xlf", "memory.po"])
def test_the_memory_survives_export_and_import(desk: Desk, name: str) -> None:
    memory = (
        'Open it.\tÖffne sie.\tdoor\nOpen it.\tÖffne es.\tvalve\nType \\"<a> & C:\\\\b\\".\tTippe „<a> & C:\\\\b“.\n'
    )
    desk.write("dragoman.toml", "")
    path = desk.write(MEMORY, memory)
    desk.run("kb", "export", name)
    path.unlink()
    desk.run("kb", "import", name)
    assert desk.read(MEMORY) == memory


def test_interface_strings_become_labels(desk: Desk) -> None:
    strings = {"&Purge Cache...": "Cache &leeren...", "Cannot open %s.": "%s lässt sich nicht öffnen."}
    desk.write("app.po", "".join(f'msgid "{source}"\nmsgstr "{target}"\n\n' for source, target in strings.items()))
    desk.run("kb", "import", "app.po", "--labels", "--to", "de")
    assert "Cache leeren" in result(desk, "Click Purge Cache.")[0]
    assert desk.read(MEMORY) == "Cannot open %s.\t%s lässt sich nicht öffnen.\n"


def test_a_dictionary_gives_drafts_for_only_the_words_that_the_lexicon_lacks(desk: Desk) -> None:
    desk.write("eng-deu.tei", TEI)
    desk.write("cedict.gz", gzip.compress("# CC-CEDICT\n涼亭 凉亭 [liang2 ting2] /gazebo/\n".encode()))
    for name, target in (("eng-deu.tei", "de"), ("cedict.gz", "zh")):
        assert desk.run("kb", "import", name, "--dictionary", "--to", target).status == 0
    assert result(desk, "Clean the gazebo.") == ("Reinigen Sie das Gartenhäuschen.", "draft")
    assert "凉亭" in result(desk, "Clean the gazebo.", "zh")[0]
    assert result(desk, "Clean the server.") == ("Reinigen Sie den Server.", "checked")
    desk.write(TERMS, "id\tpos\ten\tde\ngazebo\tnoun\tgazebo\tLaube [f]\n")
    assert result(desk, "Clean the gazebo.") == ("Reinigen Sie die Laube.", "checked")


def test_check_finds_each_kind_of_fault_and_merges_the_duplicates(desk: Desk) -> None:
    desk.write("dragoman.toml", "")
    assert desk.run("kb", "check").status == 0
    lessons = [
        "cover.noun\tHaube [f]",
        "cover.noun\tHaube [f]\tup=open.verb",
        "remove.verb\tentnehmen\tobj=battery|filter",
        "remove.verb\tabnehmen\tobj=filter",
        "pump.noun\tFörderer [zz]",
        "valve.noun\tKlappe [f]",
    ]
    desk.write(LESSONS, "".join(f"word\ten\tde\t{lesson}\n" for lesson in lessons))
    rows = ["cover\tnoun\tcover\tDeckel [m]", "zorbel\tnoun\tzorbel\tFlansch [m]"]
    rows += ["zorbel/2\tnoun\tzorbel\tFlansch [m]", "zorbel/3\tnoun\tzorbel\tMuffe [f]"]
    desk.write(TERMS, "\n".join(("id\tpos\ten\tde", *rows)))
    desk.write(MEMORY, "Close the valve.\tSchließen Sie das Ventil.\n=======\n")

    def faults(*options: str) -> list[str]:
        done = desk.run("kb", "check", *options)
        assert done.status == 1
        lines = (line.removeprefix(str(desk.folder / "dragoman-store"))[1:] for line in done.output.splitlines())
        return sorted(" ".join(line.replace("\\", "/").split()[:2]) for line in lines)

    assert faults() == [
        "lessons.tsv:2: duplicate:",
        "lessons.tsv:4: conflict:",
        "lessons.tsv:5: unusable:",
        "lessons.tsv:6: regression:",
        "memory/en-de.tsv:2: a",
        "terms/terms.tsv:2: shadowed:",
        "terms/terms.tsv:4: duplicate:",
        "terms/terms.tsv:5: conflict:",
    ]
    assert len(faults("--merge")) == 6
    assert ("up=open.verb" in desk.read(LESSONS), "zorbel/2" in desk.read(TERMS)) == (False, False)


def test_a_dictionary_that_was_saved_again_as_utf16_is_read(desk: Desk) -> None:
    text = (REPOSITORY / "tests/kb/samples/eng-deu.tei").read_text(encoding="utf-8")
    desk.write("eng-deu.tei", text.encode("utf-16"))
    assert desk.run("kb", "import", "eng-deu.tei", "--dictionary").status == 0
    assert "Flürbstift [m]" in desk.read("dragoman-store/dictionary.tsv")
