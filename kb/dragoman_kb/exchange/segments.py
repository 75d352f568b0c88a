"""The text of a TMX or XLIFF segment, which may hold inline codes."""

import re
from collections.abc import Mapping
from xml.etree.ElementTree import Element

from dragoman_kb.safe_xml import local_name

CONTEXT = "x-dragoman-context"
"""Names the property that carries the context of the memory."""
_FORMATTING = ("bpt", "ept", "it", "ut", "bx", "ex", "sc", "ec", "sm", "em")
_PLACEHOLDERS = ("ph", "x")
_TAG = re.compile(r"<[^<>]*>")
_LINE_BREAK = re.compile(r"<br\b", re.IGNORECASE)


def segment_text(segment: Element | None, original_data: Mapping[str, str] | None = None) -> str:
    """Formatting is dropped and its words stay. A placeholder gives the text that it stands for."""
    parts: list[str] = []
    waiting: list[Element | str] = [] if segment is None else [segment]
    while waiting:
        item = waiting.pop()
        if isinstance(item, str):
            parts.append(item)
        elif local_name(item) in _PLACEHOLDERS:
            parts.append(_placeholder(item, original_data or {}))
        elif local_name(item) == "cp":
            # It stands for a character that XML cannot hold, and none of those is text.
            parts.append(" ")
        elif local_name(item) not in _FORMATTING and item.get("mtype") != "x-sdl-deleted":
            parts.append(item.text or "")
            waiting += (part for inner in reversed(item) for part in (inner.tail or "", inner))
    return "".join(parts).strip()


def _placeholder(element: Element, original_data: Mapping[str, str]) -> str:
    code = element.text or original_data.get(element.get("dataRef", ""), "")
    code = code or element.get("equiv-text") or element.get("equiv") or element.get("disp") or ""
    if _LINE_BREAK.match(code) or "lb" in (element.get("ctype"), element.get("type")):
        return " "
    return _TAG.sub("", code)
