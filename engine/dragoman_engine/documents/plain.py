"""Plain text: paragraphs between blank lines, with the headings and lists that people type by hand."""

import re

from dragoman_engine.documents.core.collector import Collector
from dragoman_engine.documents.core.composition import compose
from dragoman_engine.documents.core.source import line_spans
from dragoman_engine.documents.core.syntax import Syntax
from dragoman_engine.documents.core.tokens import TokenKind
from dragoman_engine.prose import Role

_SYNTAX = Syntax()
_MARKER = re.compile(r"[ \t]*(?:(?P<number>\d{1,3}[.)]|\(\d{1,3}\))|[-*•])[ \t]+")
_RULE = re.compile(r"[ \t]*([-=~_*])\1{2,}[ \t]*")
_SWITCH = re.compile(r"[ \t]*+(?:#|//|<!--)?[ \t]*dragoman (?:off|on)(?:[ ,]+[a-z-]+)*[ \t]*>?[ \t]*")


def read_text(collector: Collector) -> None:
    text = collector.text
    start = end = 0
    role = Role.PARAGRAPH
    for first, last in line_spans(text):
        line = text[first:last]
        marker, is_rule, is_switch = _MARKER.match(line), _RULE.fullmatch(line), _SWITCH.fullmatch(line)
        if line.strip() and not (marker or is_rule or is_switch):
            end = last
            continue
        if is_switch:
            collector.comment(first, last)
        is_heading = is_rule and "\n" not in text[start:end]
        collector.add([collector.token(TokenKind.TEXT, start, end)], Role.HEADING if is_heading else role, _SYNTAX)
        if marker:
            start, end, role = first + marker.end(), last, Role.STEP if marker["number"] else Role.ITEM
        else:
            start, end, role = last + 1, last + 1, Role.PARAGRAPH
            collector.seams.add_after_empty_line(start, ())
    collector.add([collector.token(TokenKind.TEXT, start, end)], role, _SYNTAX)


def read_lines(collector: Collector) -> None:
    """Every line that is not blank is exactly one block, whatever it holds."""
    for start, end in line_spans(collector.text):
        collector.seams.add(start, ())
        for composition in compose([collector.token(TokenKind.TEXT, start, end)]):
            collector.add_composed(composition, Role.PARAGRAPH, _SYNTAX)
