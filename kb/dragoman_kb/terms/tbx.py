"""TermBase eXchange: reads the 2008 and 2019 editions, and writes TBX-Basic of 2008, which more tools read."""

import re
from collections.abc import Mapping, Sequence
from xml.etree.ElementTree import Element, SubElement, indent

from dragoman_kb.project.languages import is_traditional, language_code
from dragoman_kb.safe_xml import LANG, local_name, parse_xml, within, xml_bytes
from dragoman_kb.terms.term import DETAILS, Term, TermError, lemma_of, part_of_speech, tidy

_POS_NAMES = {"noun": "noun", "verb": "verb", "adj": "adjective", "adv": "adverb", "name": "properNoun"}
_FORBIDDEN = ("deprecated", "superseded", "notrecommended", "forbidden", "obsolete")
_OURS = "dragoman-"
"""Starts a note that holds what TBX has no field for."""

Genders = Mapping[str, Mapping[str, str]]
"""For each language, its flag for each initial of a gender."""


def read_tbx(text: str, source: str, genders: Genders) -> list[Term]:
    root = parse_xml(text, TermError)
    terms = []
    for number, entry in enumerate(within(root, "termEntry", "conceptEntry"), 1):
        words: dict[str, tuple[str, ...]] = {}
        for section in sorted(within(entry, "langSet", "langSec"), key=lambda found: is_traditional(_tag(found))):
            try:
                code = language_code(_tag(section))
            except ValueError:
                continue
            ranked = (_choice(group, genders.get(code, {})) for group in within(section, "tig", "ntig", "termSec"))
            choices = (choice for _, choice in sorted(ranked, key=lambda pair: pair[0]) if choice.lstrip("!"))
            words[code] = tuple(dict.fromkeys((*words.get(code, ()), *choices)))
        if not words.get(source):
            raise TermError(f"entry {number}: it has no term in {source}; add one, or delete the entry")
        notes = _notes(entry)
        pos = part_of_speech(notes.get(f"{_OURS}pos") or notes.get("partOfSpeech", "")) or ""
        details = {name: notes[_OURS + name] for name in DETAILS if _OURS + name in notes}
        terms.append(Term(f"entry {number}", words, pos, details))
    return terms


def write_tbx(terms: Sequence[Term], source: str) -> bytes:
    root = Element("martif", {"type": "TBX-Basic", LANG: source})
    description = SubElement(SubElement(SubElement(root, "martifHeader"), "fileDesc"), "sourceDesc")
    SubElement(description, "p").text = "Dragoman"
    body = SubElement(SubElement(root, "text"), "body")
    for number, term in enumerate(terms, 1):
        entry = SubElement(body, "termEntry", id=f"c{number}")
        for name, value in {**term.details, "pos": "" if term.pos in _POS_NAMES else term.pos}.items():
            if value:
                SubElement(entry, "note").text = f"{_OURS}{name}: {value}"
        for code, choices in term.words.items():
            section = SubElement(entry, "langSet", {LANG: code})
            for rank, choice in enumerate(choices):
                group = SubElement(section, "tig")
                status = "deprecated" if choice.startswith("!") else "admitted" if rank else "preferred"
                SubElement(group, "term").text = lemma_of(choice)
                SubElement(group, "termNote", type="partOfSpeech").text = _POS_NAMES.get(term.pos, "other")
                SubElement(group, "termNote", type="administrativeStatus").text = f"{status}Term-admn-sts"
                if (cell := choice.removeprefix("!")) != lemma_of(choice):
                    SubElement(group, "note").text = f"{_OURS}cell: {cell}"
    indent(root)
    return xml_bytes(root)


def _tag(section: Element) -> str:
    return section.get(LANG) or section.get("lang", "")


def _choice(group: Element, genders: Mapping[str, str]) -> tuple[int, str]:
    """With its rank: preferred, allowed or forbidden."""
    notes = _notes(group)
    word = next((tidy("".join(term.itertext())) for term in within(group, "term")), "")
    gender = genders.get(notes.get("grammaticalGender", "").lower()[:1])
    if lemma_of(cell := notes.get(f"{_OURS}cell", "")) == word:
        word = cell
    elif gender and word:
        word += f" [{gender}]"
    fields = ("administrativeStatus", "normativeAuthorization", "usageStatus", "Status", "status")
    status = "".join(notes.get(name, "") for name in fields).lower().replace(" ", "")
    if any(name in status for name in _FORBIDDEN):
        return 2, f"!{word}"
    return "preferred" not in status, word


def _notes(element: Element) -> dict[str, str]:
    """The first value of each data category, whether an attribute or the tag names it."""
    notes: dict[str, str] = {}
    for note in element.iter():
        text = tidy(note.text or "")
        if ours := re.fullmatch(rf"({_OURS}\w+): (.*)", text):
            notes.setdefault(ours[1], ours[2])
        else:
            notes.setdefault(note.get("type") or local_name(note), text)
    return notes
