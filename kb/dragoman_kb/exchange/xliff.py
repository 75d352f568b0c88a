"""XLIFF: reads versions 1.2 and 2, and writes 1.2, which more tools read."""

from collections.abc import Iterable, Iterator
from xml.etree.ElementTree import Element, SubElement, indent

from dragoman_kb.exchange.segments import CONTEXT, segment_text, writable
from dragoman_kb.exchange.unit import ExchangeError, Unit, expect_language, is_language
from dragoman_kb.project.memory import Approved
from dragoman_kb.safe_xml import children, local_name, parse_xml, within, xml_bytes

_UNFINISHED = ("new", "needs-translation", "needs-adaptation", "needs-l10n", "initial")


def read_xliff(text: str, source: str, target: str) -> list[Unit]:
    root = parse_xml(text, ExchangeError)
    if local_name(root) != "xliff":
        raise ExchangeError(f"expected the element xliff, not {local_name(root)}")
    files, units = list(children(root, "file")), list[Unit]()
    for file in [file for file in files if is_language(file.get("target-language", target), target)] or files:
        expect_language(file.get("source-language") or root.get("srcLang"), source, "--from")
        expect_language(file.get("target-language") or root.get("trgLang"), target, "--to")
        for unit in within(file, "trans-unit", "unit"):
            if unit.get("translate") != "no":
                units += _segments(unit)
    return units


def write_xliff(approvals: Iterable[Approved], source: str, target: str) -> bytes:
    root = Element("xliff", version="1.2", xmlns="urn:oasis:names:tc:xliff:document:1.2")
    languages = {"source-language": source, "target-language": target}
    body = SubElement(SubElement(root, "file", languages, original="memory", datatype="plaintext"), "body")
    for number, approved in enumerate(approvals, 1):
        unit = SubElement(body, "trans-unit", id=str(number), approved="yes")
        SubElement(unit, "source").text = writable(approved.source)
        SubElement(unit, "target", state="final").text = writable(approved.target)
        if approved.context:
            group = SubElement(unit, "context-group", purpose="match")
            SubElement(group, "context", {"context-type": CONTEXT}).text = writable(approved.context)
    indent(root)
    return xml_bytes(root)


def _segments(unit: Element) -> Iterator[Unit]:
    """In version 1.2 the unit is its own segment, and the target has the state."""
    data = {item.get("id", ""): item.text or "" for item in within(unit, "data")}
    context = next((item.text for item in within(unit, "context") if item.get("context-type") == CONTEXT), None)
    comment = "\n".join(note.text or "" for note in within(unit, "note"))
    for segment in list(children(unit, "segment")) or [unit]:
        source, target = (next(children(segment, name), None) for name in ("source", "target"))
        state = segment.get("state") or (None if target is None else target.get("state"))
        finished = state not in _UNFINISHED or unit.get("approved") == "yes"
        texts = segment_text(source, data), segment_text(target, data)
        yield Unit(f"unit {unit.get('id', '')}", *texts, context, comment, finished=finished)
