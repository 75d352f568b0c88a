"""Every rule of every language carries an example, and the example really uses it."""

import re

import pytest

from dragoman_engine.prose import Passage, Prose
from dragoman_engine.translation.derivation import derive
from dragoman_kb.language import DATA, DECLARATIONS
from dragoman_kb.rules.compiler import EXEMPLIFIED
from dragoman_kb.rules.source import read_statements

LANGUAGES = sorted(path.parent.name for path in DATA.glob(f"languages/*/{DECLARATIONS}"))
FROM_ELSEWHERE = re.compile(r"([a-z]{2}): (.+) => (.+)")


def examples():
    for code in LANGUAGES:
        files = sorted((DATA / "languages" / code).glob("*.rules"), key=lambda path: path.name != DECLARATIONS)
        statements = (statement for path in files for statement in read_statements(path, DATA / "families"))
        rules = {f"{s.keyword} {s.name}": s for s in statements if s.keyword in EXEMPLIFIED}
        for name, statement in rules.items():
            if statement.lines:
                yield pytest.param(code, name, id=f"{code}: {name}")


def rules_used(engine, text, source, target):
    stages = engine.stages(source), engine.stages(target)
    derivations = [derive(analysis.best, *stages) for analysis in engine.analyse(Passage(Prose(text)), source)]
    read = {rule for derivation in derivations for rule in derivation.source_rules}
    written = {rule for derivation in derivations for rule in derivation.target_rules}
    return written | read if source == target else written


@pytest.mark.parametrize(("code", "rule"), list(examples()))
def test_the_example_uses_its_rule(engine, code, rule):
    sentences = engine.stages(code).language.grammar.examples[rule]
    assert sentences, "the rule has no example"
    for example in sentences:
        source, text = code, example
        if found := FROM_ELSEWHERE.fullmatch(example):
            source, text, expected = found.groups()
            assert engine.join(engine.translate(Passage(Prose(text)), source, code), code).text == expected
        assert rule in rules_used(engine, text, source, code), example
