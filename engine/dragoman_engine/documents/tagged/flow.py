"""The open elements, and what each does to the text inside it. Markdown's containers share this stack."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import takewhile
from typing import NamedTuple

from dragoman_engine.documents.core.collector import ADMONITIONS, Collector
from dragoman_engine.documents.core.limits import check_depth
from dragoman_engine.documents.core.syntax import Syntax
from dragoman_engine.documents.core.tokens import Token, TokenKind
from dragoman_engine.documents.tagged.elements import ATOMS, MARKS, ROLES, Vocabulary
from dragoman_engine.documents.tagged.syntax import TaggedSyntax
from dragoman_engine.documents.tagged.tags import VOID, Tag, character_data
from dragoman_engine.prose import MarkKind, Role

_CELLS = ("td", "th", "p")
_ENDED_BY = {
    **dict.fromkeys(("p", "div", "ul", "ol", "table", "pre", "h1", "h2", "h3", "h4", "h5", "h6"), ("p",)),
    **dict.fromkeys(("dt", "dd"), ("dt", "dd", "p")),
    **dict.fromkeys(("td", "th"), _CELLS),
    "li": ("li", "p"),
    "tr": ("tr", *_CELLS),
    "option": ("option",),
}
"""The open elements that a start tag of HTML ends."""
_INLINE = frozenset({*MARKS, *ATOMS, "break", "footnote"})
_SUMMARIES = ("description", "og:description", "og:title")


@dataclass(slots=True)
class Element:
    name: str
    kind: str
    start: int
    role: Role
    is_hidden: bool
    """Nothing inside it is prose."""
    is_numbered: bool = False
    """The nearest list is one of steps."""
    has_words: bool = False
    """Words of its own stand in the prose that is being read."""
    is_open: bool = True
    outer_tokens: list[Token] | None = None
    """For an atom, the prose around it, which waits while the atom's own is read."""
    opening: int | None = None
    """For a mark of unknown name, the index of its token."""


class OpenElement(NamedTuple):
    """What is carried over a seam."""

    name: str
    kind: str
    role: Role
    is_hidden: bool
    is_numbered: bool
    has_words: bool


ROOT = (OpenElement("", "block", Role.PARAGRAPH, is_hidden=False, is_numbered=False, has_words=False),)


class Flow:
    def __init__(
        self, collector: Collector, vocabulary: Vocabulary, syntax: Syntax, path: Iterable[OpenElement]
    ) -> None:
        self.syntax = syntax
        self.in_table_row = False
        self._collector = collector
        self._vocabulary = vocabulary.extended(collector.options.elements)
        self._stack = [Element(start=-1, **element._asdict()) for element in path]
        self._open_names = Counter(element.name for element in self._stack[1:])
        self._tokens: list[Token] = []

    @property
    def stack(self) -> Sequence[Element]:
        return self._stack

    def path(self) -> tuple[OpenElement, ...] | None:
        """None while prose is waiting for its end."""
        if self._tokens or any(element.outer_tokens is not None for element in self._stack):
            return None
        return tuple(OpenElement(e.name, e.kind, e.role, e.is_hidden, e.is_numbered, e.has_words) for e in self._stack)

    def add(self, tokens: Iterable[Token]) -> None:
        if not self._stack[-1].is_hidden:
            self._tokens += tokens

    def add_character_data(self, start: int, end: int) -> None:
        text = self._collector.text
        self._stack[-1].has_words |= not text[start:end].isspace()
        self.add(character_data(text, start, end))

    def add_atom(self, start: int, end: int, mark: MarkKind) -> None:
        self.add([self._collector.token(TokenKind.ATOM, start, end, mark)])

    def add_comment(self, start: int, end: int) -> None:
        self._collector.comment(start, end)
        self.add_atom(start, end, MarkKind.SILENT)

    def add_caption(self, tokens: list[Token], syntax: Syntax) -> None:
        if not self._stack[-1].is_hidden:
            self._collector.add(tokens, Role.CAPTION, syntax)

    def add_tag(self, tag: Tag, is_before_words: Callable[[], bool]) -> None:
        """An element of unknown name is inline if words stand beside it."""
        name = tag.name.lower() if self._vocabulary.is_html else tag.name
        if tag.is_end:
            self._end_tag(name, tag)
            return
        if self._vocabulary.is_html:
            while self._stack[-1].name in _ENDED_BY.get(name, ()):
                self.close(self._stack[-1], tag.start, tag.start)
        is_empty = tag.is_empty or (self._vocabulary.is_html and name in VOID)
        known = self._kind(name, tag)
        kind = known or ("emphasis" if self._stack[-1].has_words or is_before_words() else "block")
        is_hidden = self._is_untranslatable(tag)
        if kind in MARKS and (is_empty or is_hidden):
            kind = "code"
        element = self.open(name, kind, tag.start, tag.end, is_hidden=is_hidden)
        if not known and kind in MARKS:
            element.opening = len(self._tokens) - 1
        if not (is_hidden or self._stack[-2].is_hidden):
            self._read_attributes(name, tag)
        if is_empty:
            self.close(element, tag.end, tag.end)

    def open(self, name: str, kind: str, start: int, end: int, *, is_hidden: bool = False) -> Element:
        check_depth(len(self._stack), self._collector.text, start)
        parent = self._stack[-1]
        is_numbered = kind == "steps" or (parent.is_numbered and kind != "items")
        role = Role.CAPTION if name == "indexterm" else ROLES.get(kind, parent.role)
        if kind == "footnote" and name != "indexterm":
            role = Role.PARAGRAPH
        elif role is Role.ITEM and kind == "item" and is_numbered and parent.kind == "steps":
            role = Role.STEP
        is_hidden = is_hidden or parent.is_hidden or kind in ("skip", *ATOMS)
        if kind == "caption" and parent.name == "image" and not self._stack[-2].is_hidden:
            is_hidden = False
        element = Element(name, kind, start, role, is_hidden, is_numbered)
        if kind in MARKS:
            self.add([self._collector.token(TokenKind.OPEN, start, end, MARKS[kind])])
        elif kind in _INLINE:
            element.outer_tokens, self._tokens = self._tokens, []
        else:
            self.flush()
        self._stack.append(element)
        self._open_names[name] += 1
        return element

    def close(self, element: Element, start: int, end: int, written: str | None = None) -> None:
        """Ends the element, and all inside it that were left open."""
        while element.is_open:
            top = self._stack[-1]
            if top.kind not in MARKS:
                self.flush()
            elif top is element and start < end:
                self.add([Token(TokenKind.CLOSE, start, end, written or self._collector.text[start:end])])
            else:
                self._abandon(top)
            self._stack.pop()
            self._open_names[top.name] -= 1
            top.is_open = False
            if top.outer_tokens is not None:
                self._tokens = top.outer_tokens
                self._end_atom(top, end if top is element else start)

    def end_inline(self, offset: int) -> None:
        """Ends a paragraph of Markdown, which no inline element outlives."""
        while self._stack[-1].kind in _INLINE:
            self.close(self._stack[-1], offset, offset)
        self.flush()

    def finish(self) -> None:
        end = len(self._collector.text)
        if len(self._stack) > 1:
            self.close(self._stack[1], end, end)
        self.flush()

    def flush(self) -> None:
        self._stack[-1].has_words = False
        if self._tokens:
            tokens, self._tokens = self._tokens, []
            count = len(self._collector.blocks)
            self._collector.add(tokens, self._stack[-1].role, self.syntax)
            if len(self._collector.blocks) > count:
                self._end_step()

    def _end_step(self) -> None:
        """A step's first paragraph is its order. Those that follow explain it."""
        for element in takewhile(lambda element: element.role is Role.STEP, reversed(self._stack)):
            element.role = Role.ITEM

    def _end_tag(self, name: str, tag: Tag) -> None:
        if self._open_names[name]:
            self.close(next(e for e in reversed(self._stack) if e.name == name), tag.start, tag.end)
        elif self._kind(name, tag) in (None, *_INLINE):
            self.add_atom(tag.start, tag.end, MarkKind.SILENT)
        else:
            self.flush()

    def _end_atom(self, element: Element, end: int) -> None:
        self.add_atom(element.start, end, ATOMS.get(element.kind, MarkKind.SILENT))
        if element.kind == "break":
            self.add([Token(TokenKind.TEXT, end, end, " ")])

    def _abandon(self, element: Element) -> None:
        """An unknown tag that is never closed is a placeholder, as in "log in as <user>"."""
        index = element.opening
        if index is not None and 0 <= index < len(self._tokens) and self._tokens[index].start == element.start:
            self._tokens[index] = replace(self._tokens[index], kind=TokenKind.ATOM, mark=MarkKind.CODE)
        else:
            self.flush()

    def _kind(self, name: str, tag: Tag) -> str | None:
        kinds = self._vocabulary.kinds
        kind = kinds.get(f"{self._stack[-1].name}/{name}") or kinds.get(name) or kinds.get(name.rpartition(":")[2])
        if tag.attributes and kind in ("note", "block"):
            words = f"{self._value(tag, 'type')} {self._value(tag, 'class')}".lower().split()
            roles = {ADMONITIONS[word] for word in words if word in ADMONITIONS}
            if roles:
                return "warning" if Role.WARNING in roles else "note"
        return kind

    def _is_untranslatable(self, tag: Tag) -> bool:
        return bool(tag.attributes) and (
            self._value(tag, "translate").lower() == "no"
            or self._value(tag, "its:translate") == "no"
            or "notranslate" in self._value(tag, "class").split()
        )

    def _read_attributes(self, name: str, tag: Tag) -> None:
        text = self._collector.text
        is_summary = name == "meta" and (self._value(tag, "name") or self._value(tag, "property")) in _SUMMARIES
        for attribute, (start, end) in (tag.attributes or {}).items():
            is_prose = attribute in self._vocabulary.attributes or (is_summary and attribute == "content")
            if is_prose and text[start - 1] in "\"'":
                syntax = TaggedSyntax(text[start - 1], self.in_table_row)
                self._collector.add(list(character_data(text, start, end)), Role.CAPTION, syntax)

    def _value(self, tag: Tag, attribute: str) -> str:
        start, end = (tag.attributes or {}).get(attribute, (0, 0))
        return self._collector.text[start:end]
