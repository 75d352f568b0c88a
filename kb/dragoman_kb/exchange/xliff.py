"""XLIFF: reads versions 1.2 and 2, and writes 1.2, which more tools read."""

from collections.abc import Iterable, Iterator
from xml.etree.ElementTree import Element, SubElement, indent

from dragoman_kb.exchange.segments import CONTEXT, segment_text
from dragoman_kb.exchange.unit import ExchangeError, Unit, expect_language, is_language
from dragoman_kb.project.memory import Approved
from dragoman_kb.safe_xml import children, local_name, parse_xml, within, xml_bytes

_Pair = tuple[Element | None, Element | None, bool]
"""A source, its target, and whether that is finished."""
_UNFINISHED = ("new", "needs-translation", "needs-adaptation", "needs-l10n", "initial")
_SUGGESTED = ("mt-suggestion", "tm-suggestion", "leveraged-mt", "fuzzy-match")
"""A target with one of these qualifiers that still needs a review is nobody's translation."""
_CONFIRMED = ("Translated", "ApprovedTranslation", "ApprovedSignOff")
"""Trados keeps the state of a segment apart from the target."""


def read_xliff(text: str, source: str, target: str) -> list[Unit]:
    root = parse_xml(text, ExchangeError)
    if local_name(root) != "xliff":
        raise ExchangeError(f"expected the element xliff, not {local_name(root)}")
    files, units = list(children(root, "file")), list[Unit]()
    for file in [file for file in files if is_language(file.get("target-language", target), target)] or files:
        expect_language(file.get("source-language") or root.get("srcLang"), source, "--from")
        expect_language(file.get("target-language") or root.get("trgLang"), target, "--to")
        units += (segment for unit in _translatable(file) for segment in _segments(unit))
    return units


def write_xliff(approvals: Iterable[Approved], source: str, target: str) -> bytes:
    root = Element("xliff", version="1.2", xmlns="urn:oasis:names:tc:xliff:document:1.2")
    languages = {"source-language": source, "target-language": target}
    body = SubElement(SubElement(root, "file", languages, original="memory", datatype="plaintext"), "body")
    for number, approved in enumerate(approvals, 1):
        unit = SubElement(body, "trans-unit", id=str(number), approved="yes")
        SubElement(unit, "source").text = approved.source
        SubElement(unit, "target", state="final").text = approved.target
        if approved.context:
            group = SubElement(unit, "context-group", purpose="match")
            SubElement(group, "context", {"context-type": CONTEXT}).text = approved.context
    indent(root)
    return xml_bytes(root)


def _translatable(file: Element) -> Iterator[Element]:
    """A unit inherits `translate` from its groups. A catalogue that came from PO has its header as a unit."""
    waiting = [(file, "yes")]
    while waiting:
        element, inherited = waiting.pop()
        translate = element.get("translate", inherited)
        if local_name(element) not in ("trans-unit", "unit"):
            waiting += ((inner, translate) for inner in reversed(element))
        elif translate != "no" and element.get("restype") != "x-gettext-domain-header":
            yield element


def _segments(unit: Element) -> Iterator[Unit]:
    data = {item.get("id", ""): item.text or "" for own in children(unit, "originalData") for item in own}
    context = next((item.text for item in within(unit, "context") if item.get("context-type") == CONTEXT), None)
    comment = "\n".join(note.text or "" for note in within(unit, "note"))
    for source, target, finished in _pairs_2(unit) if local_name(unit) == "unit" else _pairs_1(unit):
        texts = segment_text(source, data), segment_text(target, data)
        yield Unit(f"unit {unit.get('id', '')}", *texts, context, comment, finished=finished)


def _pairs_2(unit: Element) -> Iterator[_Pair]:
    for segment in children(unit, "segment"):
        yield _child(segment, "source"), _child(segment, "target"), segment.get("state") not in _UNFINISHED


def _pairs_1(unit: Element) -> Iterator[_Pair]:
    """The unit is its own segment, unless its source and its target both mark several."""
    target = _child(unit, "target")
    stated = {} if target is None else target.attrib
    state = stated.get("state", "")
    is_suggested = state.startswith("needs-review") and stated.get("state-qualifier") in _SUGGESTED
    finished = unit.get("approved") == "yes" or not (state in _UNFINISHED or is_suggested)
    sources, targets = _marked(_child(unit, "seg-source")), _marked(target)
    unconfirmed = {seg.get("id") for seg in within(unit, "seg") if seg.get("conf") not in _CONFIRMED}
    if sources and targets:
        for mid, source in sources.items():
            # Trados writes the segment 1 a as `1_x0020_a` in a mark.
            yield source, targets.get(mid), finished and mid.replace("_x0020_", " ") not in unconfirmed
    else:
        yield _child(unit, "source"), target, finished and not unconfirmed


def _marked(element: Element | None) -> dict[str, Element]:
    marks = () if element is None else within(element, "mrk")
    return {mark.get("mid", ""): mark for mark in marks if mark.get("mtype") == "seg"}


def _child(element: Element, name: str) -> Element | None:
    return next(children(element, name), None)
