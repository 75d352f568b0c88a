"""gettext PO, both as other tools write it and as the review file, which adds a grade to each entry."""

import hashlib
import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING
from urllib.parse import quote, unquote

from dragoman_kb.exchange.unit import ExchangeError, Unit, expect_language
from dragoman_kb.project.confinement import is_local_name

if TYPE_CHECKING:
    import polib

APPROVED = "approved"
_GRADE, _OFFERED, _FUZZY = "grade: ", "offered: ", "fuzzy"
_NO_LINE_END = re.compile("[\x0b\x0c\x1c-\x1e\x85\u2028\u2029]")
"""polib takes these for line ends, which neither gettext nor an editor does."""
_UNQUOTED = re.compile(r"[%\s\udc80-\udcff]")
_LINE_NUMBER = re.compile(r"\d{1,9}")
_STRING_LINE = re.compile(r'\s*(?:msg\w+(?:\[\d+\])?\s+)?"(?:[^"\\]|\\.)*+"\s*')


@dataclass(frozen=True, slots=True)
class Entry:
    source: str
    target: str
    context: str = ""
    grade: str = ""
    """Empty in an entry that Dragoman did not write."""
    offered: str = ""
    """The fingerprint of the translation that Dragoman wrote, by which an edit shows."""
    fuzzy: bool = False
    remarks: tuple[str, ...] = ()
    comment: str = ""
    """The translator's."""
    references: tuple[tuple[str, int], ...] = ()
    line: int = field(default=0, compare=False)
    """Where its first comment stands, from 1."""

    @property
    def key(self) -> tuple[str, str]:
        return self.source, self.context

    @property
    def is_edited(self) -> bool:
        return self.offered != fingerprint(self.target)

    @property
    def is_finished(self) -> bool:
        """A person has settled it: by changing Dragoman's translation, or by taking away the flag `fuzzy`."""
        if not self.offered:
            return not self.fuzzy
        return self.is_edited or not (self.fuzzy or self.grade == APPROVED)

    @property
    def unit(self) -> Unit:
        context, references = (self.context, self.references) if self.grade else (None, ())
        return Unit(f"line {self.line}", self.source, self.target, context, self.comment, references, self.is_finished)


@dataclass(frozen=True, slots=True)
class Catalogue:
    language: str
    entries: tuple[Entry, ...]


def fingerprint(text: str) -> str:
    return hashlib.sha256(" ".join(text.split()).encode(errors="replace")).hexdigest()[:8]


def read_po(text: str, _source: str, target: str) -> list[Unit]:
    catalogue = read_catalogue(text)
    expect_language(catalogue.language, target, "--to")
    return [entry.unit for entry in catalogue.entries]


def read_catalogue(text: str) -> Catalogue:
    """Of an entry with plural forms, the singular."""
    import polib

    lines = re.split(r"\r\n?|\n", _NO_LINE_END.sub(" ", text))
    for number, line in enumerate(lines, 1):
        # polib would take the last character of an unclosed string for its quotation mark.
        if line.strip() and not line.lstrip().startswith("#") and not _STRING_LINE.fullmatch(line):
            raise ExchangeError('expected a PO keyword and one "string"; write \\" for a quotation mark in it', number)
    # polib loses the last entry if a comment follows it.
    while lines and (not lines[-1].strip() or lines[-1].lstrip().startswith("#")):
        lines.pop()
    try:
        # Given a text that names a file, polib reads that file. One that ends in a blank line names none.
        file = polib.pofile("\n".join(lines) + "\n\n", encoding="utf-8")
    except OSError as error:
        found = re.search(r"line (\d+)", str(error))
        raise ExchangeError("this does not follow the syntax of PO", int(found[1]) if found else None) from None
    entries = tuple(_entry(entry) for entry in file if entry.msgid and not entry.obsolete)
    return Catalogue(file.metadata.get("Language", ""), entries)


def write_catalogue(entries: Iterable[Entry], source: str, target: str, header: str = "") -> str:
    import polib

    file = polib.POFile(wrapwidth=0)
    file.header = header
    file.metadata = {
        "Project-Id-Version": "Dragoman",
        "Language": target,
        "MIME-Version": "1.0",
        "Content-Type": "text/plain; charset=UTF-8",
        "Content-Transfer-Encoding": "8bit",
        "X-Source-Language": source,
    }
    for entry in entries:
        ours = [label + value for label, value in ((_GRADE, entry.grade), (_OFFERED, entry.offered)) if value]
        file.append(
            polib.POEntry(
                msgid=entry.source,
                msgstr=entry.target,
                msgctxt=entry.context or None,
                tcomment=entry.comment,
                comment="\n".join(" ".join(line.split()) for line in (*ours, *entry.remarks)),
                occurrences=[(_spaceless(path), str(line or "")) for path, line in entry.references],
                flags=[_FUZZY] * entry.fuzzy,
            )
        )
    return str(file)


def _entry(entry: "polib.POEntry") -> Entry:
    lines = list(filter(None, entry.comment.split("\n")))
    grade, offered = (
        next((line.removeprefix(label) for line in lines if line.startswith(label)), "") for label in (_GRADE, _OFFERED)
    )
    places = ((unquote(path, errors="surrogateescape"), line) for path, line in entry.occurrences)
    return Entry(
        entry.msgid,
        entry.msgstr or entry.msgstr_plural.get(0, ""),
        entry.msgctxt or "",
        grade,
        offered,
        _FUZZY in entry.flags,
        tuple(line for line in lines if not line.startswith((_GRADE, _OFFERED))),
        entry.tcomment,
        tuple((path, int(line) if _LINE_NUMBER.fullmatch(line) else 0) for path, line in places if is_local_name(path)),
        entry.linenum or 1,
    )


def _spaceless(path: str) -> str:
    """Spaces separate the references. A name that is not Unicode has a lone surrogate for each odd byte."""
    return _UNQUOTED.sub(lambda found: quote(found[0], safe="", errors="surrogateescape"), path)
