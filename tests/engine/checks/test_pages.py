"""Each rule has a page, and the page tells the truth."""

import re
from collections import Counter

import pytest

from dragoman_engine.checks.checker import CHECKS
from dragoman_engine.checks.policy import Policy
from dragoman_engine.prose import Passage, Prose
from dragoman_kb.explanations import explanation
from dragoman_kb.language import DATA
from dragoman_kb.rules.source import parse_statements
from support.checking import findings


@pytest.mark.parametrize("check", CHECKS, ids=lambda check: check.rule)
def test_the_examples_of_a_page_are_wrong_and_right(engine, engine_with_terms, check):
    page = explanation(check.rule)
    is_closed = "unless the vocabulary is closed" in page
    used, policy = engine_with_terms if is_closed else engine, Policy("strict", closed_vocabulary=is_closed)
    wrong, right = re.findall(r"^- (?:Wrong|Right): (.+)$", page, re.MULTILINE)
    assert findings(used, check.rule, wrong, policy)
    assert used.check(Passage(Prose(right)), "en", policy) == ()
    assert f"`standard`: {check.standard_severity}." in page


def test_a_projects_own_rule_has_no_page():
    assert explanation("house-style") == explanation("../formats") == ""


def test_no_grammar_replaces_a_condition_of_the_checker_by_chance():
    names = {True: Counter(), False: Counter()}
    for path in DATA.rglob("*.rules"):
        statements = parse_statements(path.read_text(encoding="utf-8"), str(path))
        names[path.stem == "checks"].update(s.name for s in statements if s.keyword == "condition")
    assert not names[True].keys() & names[False].keys()
