"""The cache of compiled languages, with a miniature language that compiles quickly."""

import os
import re
import shutil

import msgpack
import pytest

from dragoman_kb.cache.folder import Shelf
from dragoman_kb.cache.objects import pack_objects, unpack_objects
from dragoman_kb.cache.tables import PagedTable, pack_table
from dragoman_kb.knowledge import KnowledgeBase
from dragoman_kb.language import DATA
from dragoman_kb.lexicon.tables import Table
from dragoman_kb.rules.compiler import compile_grammar
from dragoman_kb.rules.morphology import Cell
from dragoman_kb.rules.source import read_statements

RULES = "option name: Tiny\ncell door.noun: dorra\nrule a: NP -> Noun\nroot b: NP\n"


class Tiny:
    def __init__(self, folder):
        self.cache, self.rules, self.messages = folder / "cache" / "languages", folder / "ti" / "language.rules", []
        self.rules.parent.mkdir()
        self.write(RULES)

    def write(self, rules):
        """With the time of the version before, so that only the content tells them apart."""
        self.rules.write_text(rules, encoding="utf-8")
        os.utime(self.rules, (0, 0))

    def load(self):
        knowledge = KnowledgeBase(language_folders=[self.rules.parent], notify=self.messages.append)
        knowledge._built_in = [Table("tiny.tsv", "general", "id\tpos\ndoor\tnoun\n")]
        return knowledge.language("ti")

    def door(self):
        return self.load().lexicon.entries("door.noun")[0].lemma


@pytest.fixture
def tiny(tmp_path, monkeypatch):
    monkeypatch.setenv("DRAGOMAN_CACHE", str(tmp_path / "cache"))
    return Tiny(tmp_path)


def test_only_the_first_run_compiles_and_it_says_so(tiny, monkeypatch):
    assert tiny.door() == "dorra"
    monkeypatch.delattr("dragoman_kb.rules.compiler.compile_grammar")
    assert (tiny.door(), tiny.messages) == ("dorra", ["Compiling Tiny. This happens once."])


@pytest.mark.parametrize(
    "spoil",
    [lambda data: b"", lambda data: data[: len(data) // 2], lambda data: data.replace(b"dorra", b"dorro")],
    ids=["empty", "cut short", "one letter"],
)
def test_a_damaged_file_is_built_again(tiny, spoil):
    tiny.load()
    for path in tiny.cache.iterdir():
        path.write_bytes(spoil(path.read_bytes()))
    assert (tiny.door(), tiny.door(), len(tiny.messages)) == ("dorra", "dorra", 2)


def test_a_stale_file_is_not_believed_even_under_the_name_of_the_new_one(tiny):
    tiny.load()
    old = {path.name.partition("-")[0]: path for path in tiny.cache.iterdir()}
    tiny.write(RULES.replace("dorra", "porta"))
    assert tiny.door() == "porta"
    for path in set(tiny.cache.iterdir()) - set(old.values()):
        shutil.copy(old[path.name.partition("-")[0]], path)
    assert tiny.door() == "porta"


def test_a_new_rule_compiles_the_lexicon_again_only_if_it_quotes_a_word(tiny):
    tiny.load()
    tiny.write(RULES + "rule c: NP -> Name")
    assert (len(tiny.load().grammar.productions), len(tiny.messages)) == (2, 1)
    tiny.write(RULES + 'rule c: NP -> "lo" *Name')
    assert [reading.category for reading in tiny.load().lexicon.readings("lo")] == ['"lo']


def test_a_cache_that_cannot_be_written_is_done_without(tiny):
    tiny.cache.parent.write_bytes(b"a file in the way")
    assert tiny.door() == "dorra"
    assert re.search("cannot write the cache: .+DRAGOMAN_CACHE", tiny.messages[-1])


def test_old_versions_do_not_pile_up(tiny):
    for number in range(7):
        tiny.write(RULES.replace("dorra", f"dorra{number}"))
        tiny.load()
    assert len(list(tiny.cache.iterdir())) == 2 * 4


def test_tidying_keeps_what_was_used_last_and_what_is_not_ours(tiny):
    shelf = Shelf("other", versions=9, most_bytes=250)
    for name in "abcd":
        shelf.write(name, "key", bytes(100))
    for name in ("notes.txt", "killed.partial"):
        (shelf.folder / name).touch()
    for path in shelf.folder.iterdir():
        os.utime(path, (0, 0))
    assert shelf.read("a", "key") == bytes(100)
    shelf.tidy()
    assert sorted(path.name for path in shelf.folder.iterdir()) == ["a-key.msgpack", "notes.txt"]
    for name in "bcd":
        shelf.write(name, "key", bytes(100))
    shelf.tidy()
    assert len(list(shelf.folder.glob("*.msgpack"))) == 2


def test_a_whole_grammar_comes_back_as_it_was_compiled():
    def shown(value):
        if isinstance(value, set | frozenset):
            return sorted(value)
        if isinstance(value, dict):
            return shown(list(value.items()))
        if isinstance(value, list | tuple):
            return type(value), [shown(item) for item in value]
        names = [name for name in getattr(value, "__dataclass_fields__", ()) if name != "space"]
        return type(value), [shown(getattr(value, name)) for name in names] or value

    own = sorted(DATA.glob("languages/de/*.rules"), key=lambda path: path.stem != "language")
    shared = sorted(DATA.glob("interlingua/*.rules"), key=lambda path: path.stem != "declarations")
    files = [DATA / "classes.rules", *shared, *own]
    grammar = compile_grammar(statement for path in files for statement in read_statements(path, DATA / "families"))
    assert shown(unpack_objects(pack_objects(grammar))) == shown(grammar)


def test_objects_keep_their_type_and_their_identity():
    first, twin = Cell({}, (), None), Cell({}, (), None)
    values = [1, 1.0, True, -(2**90), "\ud800", (), [], []]
    *read, one, same, other = unpack_objects(pack_objects([*values, first, first, twin]))
    assert repr(read) == repr(values)
    assert (one is same, one is other, read[-1] is read[-2]) == (True, False, False)


@pytest.mark.parametrize("name", ["builtins:print", "dragoman_kb.cache.folder:Path", "dragoman_kb.cache.folder:key_of"])
def test_the_data_can_name_only_our_own_classes(name):
    with pytest.raises(TypeError, match="cannot stand in the cache"):
        unpack_objects(msgpack.packb((["x"], [(name, [[0]])], 1)))


@pytest.mark.parametrize("size", [0, 1, 48, 49, 500])
def test_a_paged_table_is_the_table(size):
    table = {f"é{7919 * number % 1000}": number for number in range(size)}
    paged = PagedTable(pack_table(table))
    assert (list(paged.items()), len(paged)) == (list(table.items()), size)
    assert [(key in paged, paged.get(key)) for key in ("", "é5x", "中")] == [(False, None)] * 3
