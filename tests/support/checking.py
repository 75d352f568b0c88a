"""Runs the checker on a line of text."""

from dragoman_engine.checks.policy import Policy
from dragoman_engine.documents import apply_edits
from dragoman_engine.prose import Passage, Prose, Role

STRICT = Policy("strict")


def findings(engine, rule, text, policy=STRICT, language="en", role=Role.PARAGRAPH):
    return [found for found in engine.check(Passage(Prose(text), role), language, policy) if found.rule == rule]


def marked(engine, rule, text, *how, **named):
    """The text with «…» around each finding. Marks in `text` are taken out first."""
    text = text.replace("«", "").replace("»", "")
    for finding in reversed(findings(engine, rule, text, *how, **named)):
        text = f"{text[: finding.start]}«{text[finding.start : finding.end]}»{text[finding.end :]}"
    return text


def fixed(engine, rule, text, *how, **named):
    """The text after each fix that is offered."""
    return [
        apply_edits(text, fix.edits) for found in findings(engine, rule, text, *how, **named) for fix in found.fixes
    ]
