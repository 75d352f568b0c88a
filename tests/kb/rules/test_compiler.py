import pytest

from dragoman_kb.errors import KnowledgeError
from dragoman_kb.rules.compiler import compile_grammar
from dragoman_kb.rules.features import FeatureSpace
from dragoman_kb.rules.source import parse_statements, read_statements

DECLARED = "roles: obj mod\nfeature num: sg pl\nclass thing: tool\nsign comma: ,\n"


def compiled(text):
    return compile_grammar(parse_statements(DECLARED + text, "a.rules"))


def test_a_fault_is_shown_with_file_line_and_caret():
    with pytest.raises(KnowledgeError) as raised:
        compiled("rule object:\n    VP -> *Verb\n        object:Noun")
    assert str(raised.value) == "a.rules:7:9: no role is called object\n        object:Noun\n        ^"


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("rule a: NP -> Adj Noun", "mark one daughter as the head"),
        ("rule a: NP -> Nown", "no word or rule has the category Nown"),
        ("rule a: NP -> Noun[num=dual]", "num is one of sg, pl"),
        ("rule a: NP -> Noun[case=nom]", "the parser has no feature case"),
        ("rule a: NP -> Noun cost -1", "cannot have a negative cost"),
        ("rule a: NP -> Noun\nrule a: NP -> Name", "already has a rule of this name"),
        ("read a: X => Y", "nothing says what Y is"),
        ("read a: X[self=@toy] => X", "no class is called toy"),
        ("transfer a: X(obj: Y) <=> X", "nothing says what Y is"),
        ("agree a: nmu=pl => num=sg", "no feature, role or condition is called nmu"),
        ("order a: => <b>", "no order rule is called b"),
        ("order a: => %stop", "no sign is called stop"),
        ('polish a: "x" => $2', "no word with this number"),
        ('spelling a: /(/ "x"', "the pattern is malformed"),
        ('spelling a: /x/ "\\1"', "does not fit its pattern"),
        ("paradigm a: pos=noun\n    [num=pl] root", "no stem or attribute is called root"),
        ("rules a: NP -> Noun", "no statement has the form"),
        ("option colour: red", "malformed"),
        pytest.param("order a: => " + "(" * 2000, "nested too deeply", id="deep"),
        ('spelling a: /x{99999999999}/ "x"', "the pattern is malformed"),
    ],
)
def test_the_compiler_verifies_every_name(text, cause):
    with pytest.raises(KnowledgeError, match=cause):
        compiled(text)


def test_an_optional_daughter_gives_two_productions():
    productions = compiled("rule a: NP -> mod:Adj? *Noun").productions
    assert [(len(production.daughters), production.head) for production in productions] == [(2, 1), (1, 0)]


def test_a_later_file_replaces_an_included_rule(tmp_path):
    (tmp_path / "kin.rules").write_text("rule a: NP -> Noun\nrule b: NP -> Name")
    (tmp_path / "own.rules").write_text("include: kin.rules\nrule a: NP -> Label")
    grammar = compile_grammar(read_statements(tmp_path / "own.rules", tmp_path))
    assert [production.daughters[0].categories for production in grammar.productions] == [("Label",), ("Name",)]


def test_a_file_cannot_include_itself(tmp_path):
    (tmp_path / "a.rules").write_text("include: a.rules")
    with pytest.raises(KnowledgeError, match="cannot include"):
        list(read_statements(tmp_path / "a.rules", tmp_path))


def test_a_bundle_keeps_its_combinations_apart():
    space = FeatureSpace({"case": ("nom", "dat"), "gender": ("m", "f")}, [("case", "gender")], {})
    (article,) = space.merge(
        [space.of({"case": ["nom"], "gender": ["m"]}), space.of({"case": ["dat"], "gender": ["f"]})]
    )
    assert space.read(article & space.only("gender", ["f"]), "case") == ["dat"]
    assert not space.is_consistent(article & space.of({"case": ["nom"], "gender": ["f"]}))
    assert space.read(space.forgetting(["case"])(article) & space.only("gender", ["f"]), "case") == ["nom", "dat"]


@pytest.mark.parametrize("name", ["../outside.rules", "{folder}/outside.rules"])
def test_a_file_includes_only_shared_rule_files(tmp_path, name):
    (tmp_path / "shared").mkdir()
    (tmp_path / "outside.rules").write_text("roles: obj")
    (tmp_path / "a.rules").write_text(f'include: "{name.format(folder=tmp_path.as_posix())}"')
    with pytest.raises(KnowledgeError, match="cannot include"):
        list(read_statements(tmp_path / "a.rules", tmp_path / "shared"))


def test_a_file_in_another_encoding_is_named_with_its_line(tmp_path):
    (tmp_path / "a.rules").write_bytes(b"roles: obj\n# T\xfcr")
    with pytest.raises(KnowledgeError, match=r"a\.rules:2: this is not UTF-8"):
        list(read_statements(tmp_path / "a.rules", tmp_path))


def test_a_recast_is_a_transfer_outwards_and_its_blur():
    grammar = compiled("recast a: X(mod: Y) => X(obj: Y)")
    [rule] = grammar.equivalences
    assert (rule.inward, rule.outward.left.dependents[0].role, grammar.blurring) == (None, "mod", {1: [rule.outward]})
