"""Translation Memory eXchange: reads versions 1.1 to 1.4, and writes 1.4."""

from collections.abc import Iterable
from xml.etree.ElementTree import Element, SubElement, indent

from dragoman_kb.exchange.segments import CONTEXT, segment_text
from dragoman_kb.exchange.unit import ExchangeError, Unit, is_language
from dragoman_kb.project.languages import is_traditional
from dragoman_kb.project.memory import Approved
from dragoman_kb.safe_xml import LANG, children, local_name, parse_xml, within, xml_bytes


def read_tmx(text: str, source: str, target: str) -> list[Unit]:
    """A memory may hold many languages. Units that lack one of the two are passed over."""
    root, units, tags = parse_xml(text, ExchangeError), [], set[str]()
    if local_name(root) != "tmx":
        raise ExchangeError(f"expected the element tmx, not {local_name(root)}")
    for number, unit in enumerate(within(root, "tu"), 1):
        variants = {tuv.get(LANG) or tuv.get("lang", ""): tuv for tuv in children(unit, "tuv")}
        tags.update(variants)
        ranked = sorted(variants, key=is_traditional)
        original, translation = (
            next((seg for tag in ranked if is_language(tag, code) for seg in children(variants[tag], "seg")), None)
            for code in (source, target)
        )
        if original is not None and translation is not None:
            context = next((prop.text for prop in children(unit, "prop") if prop.get("type") == CONTEXT), None)
            comment = "\n".join(note.text or "" for note in within(unit, "note"))
            units.append(Unit(f"unit {number}", segment_text(original), segment_text(translation), context, comment))
    if tags and not units:
        raise ExchangeError(f"no unit has both {source} and {target}; the file has {', '.join(sorted(tags))}")
    return units


def write_tmx(approvals: Iterable[Approved], source: str, target: str, tool_version: str) -> bytes:
    root = Element("tmx", version="1.4")
    tool = {"creationtool": "Dragoman", "creationtoolversion": tool_version, "o-tmf": "Dragoman"}
    SubElement(root, "header", tool, segtype="sentence", adminlang="en", srclang=source, datatype="plaintext")
    body = SubElement(root, "body")
    for approved in approvals:
        unit = SubElement(body, "tu")
        if approved.context:
            SubElement(unit, "prop", type=CONTEXT).text = approved.context
        for code, text in ((source, approved.source), (target, approved.target)):
            SubElement(SubElement(unit, "tuv", {LANG: code}), "seg").text = text
    indent(root)
    return xml_bytes(root)
