"""Rule files as statements, and a scanner that reports faults with file, line and caret."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import NoReturn

from dragoman_kb.errors import KnowledgeError
from dragoman_kb.rules.regex import Regex

NAME = re.compile(r"[^\W\d][\w-]*")
_HEADER = re.compile(r"([a-z-]+)(?:@(\d))?(?: +([^\s:]+))? *:")
_QUOTED = re.compile(r'"((?:[^"\\]|\\.)*)"')
_PATTERN = re.compile(r"/((?:[^/\\]|\\.)+)/")
_NUMBER = re.compile(r"-?\d+(\.\d+)?")
_SPACE = re.compile(r"\s*")
_WORD = re.compile(r"\S+")
_CONTINUATION = " " * 8
_DEEPEST = 20


class Scanner:
    """Reads one line of a statement, with the lines that continue it."""

    def __init__(self, text: str, file: str, line: int, offset: int = 0) -> None:
        self.text, self.file, self.line, self.offset = text, file, line, offset
        self._depth = 0

    @contextmanager
    def nested(self) -> Iterator[None]:
        """Around a part of a rule that can hold others of its kind."""
        self._depth += 1
        if self._depth > _DEEPEST:
            self.fail("the parentheses are nested too deeply")
        yield
        self._depth -= 1

    def fail(self, cause: str, offset: int | None = None) -> NoReturn:
        at = self.offset if offset is None else offset
        start = self.text.rfind("\n", 0, at) + 1
        shown = self.text[start:].partition("\n")[0]
        line = self.line + self.text.count("\n", 0, at)
        raise KnowledgeError(f"{self.file}:{line}:{at - start + 1}: {cause}\n{shown}\n{' ' * (at - start)}^")

    def skip(self) -> int:
        space = _SPACE.match(self.text, self.offset)
        self.offset = space.end() if space else self.offset
        return self.offset

    def at_end(self) -> bool:
        return self.skip() >= len(self.text)

    def sees(self, text: str) -> bool:
        return self.text.startswith(text, self.skip())

    def touches(self, text: str) -> bool:
        """Takes `text` if it follows with no space between."""
        found = self.text.startswith(text, self.offset) and not self.text[self.offset - 1].isspace()
        self.offset += len(text) * found
        return found

    def take(self, text: str) -> bool:
        found = self.sees(text)
        self.offset += len(text) * found
        return found

    def sees_keyword(self, *keywords: str) -> bool:
        word = _WORD.match(self.text, self.skip())
        return word is not None and word.group() in keywords

    def keyword(self, keyword: str) -> bool:
        return self.sees_keyword(keyword) and self.take(keyword)

    def expect(self, text: str) -> None:
        if not self.take(text):
            self.fail(f"expected {text}")

    def match(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        found = pattern.match(self.text, self.skip())
        if found:
            self.offset = found.end()
        return found

    def need(self, pattern: re.Pattern[str], what: str) -> str:
        return (self.match(pattern) or self.fail(f"expected {what}")).group()

    def name(self) -> str:
        return self.need(NAME, "a name")

    def quoted(self) -> str:
        return (self.match(_QUOTED) or self.fail("expected text in quotation marks")).group(1).replace('\\"', '"')

    def pattern(self) -> Regex:
        start = self.skip()
        source = (self.match(_PATTERN) or self.fail("expected a pattern between slashes")).group(1)
        try:
            re.compile(source)
        except (re.error, OverflowError, RecursionError) as error:
            self.fail(f"the pattern is malformed: {getattr(error, 'msg', error)}", start)
        return Regex(source)

    def number(self) -> float:
        return float(self.need(_NUMBER, "a number"))

    def cost(self) -> float:
        return self.number() if self.keyword("cost") else 0.0

    def word(self) -> str:
        return self.quoted() if self.sees('"') else self.need(_WORD, "a word")

    def words(self) -> list[str]:
        found = []
        while not self.at_end():
            found.append(self.word())
        return found

    def rest(self) -> str:
        text, self.offset = self.text[self.skip() :], len(self.text)
        return " ".join(text.split())

    def finish(self) -> None:
        if not self.at_end():
            self.fail("this is not part of the rule")


@dataclass(slots=True)
class Statement:
    """`keyword name: line`, further indented lines, and examples after `e.g.`"""

    keyword: str
    name: str
    stage: int
    header: Scanner
    lines: list[Scanner] = field(default_factory=list)
    examples: list[str] = field(default_factory=list)

    @property
    def text(self) -> str:
        """Without comments and examples."""
        return "\n".join((self.keyword, self.name, *(line.text for line in self.lines)))


def read_statements(path: Path, shared: Path) -> Iterator[Statement]:
    """The statements of a file, with those of the files that it includes from `shared` in their place."""
    yield from _read(path, shared, (path,))


def _read(path: Path, shared: Path, open_files: tuple[Path, ...]) -> Iterator[Statement]:
    try:
        text = path.read_text(encoding="utf-8-sig")
    except UnicodeDecodeError as error:
        line_number = error.object.count(b"\n", 0, error.start) + 1
        raise KnowledgeError(f"{path}:{line_number}: this is not UTF-8; save the file as UTF-8") from None
    for statement in parse_statements(text, str(path)):
        if statement.keyword != "include":
            yield statement
            continue
        for line in statement.lines:
            for name in line.words():
                included = shared / name
                if included not in shared.rglob("*.rules") or included in open_files:
                    line.fail(f"cannot include {name}: name a rule file under {shared} that does not include this one")
                yield from _read(included, shared, (*open_files, included))


def parse_statements(text: str, file: str) -> list[Statement]:
    statements: list[Statement] = []
    for number, line in enumerate(text.split("\n"), 1):
        content = line.strip()
        if not content or content.startswith("#"):
            continue
        if not line[0].isspace():
            header = _HEADER.match(line) or Scanner(line, file, number).fail("expected `keyword name:`")
            statement = Statement(header[1], header[3] or "", int(header[2] or 5), Scanner(line, file, number))
            if line[header.end() :].strip():
                statement.lines.append(Scanner(line, file, number, header.end()))
            statements.append(statement)
        elif not statements:
            Scanner(line, file, number).fail("an indented line must belong to a statement")
        elif content.startswith("e.g. "):
            statements[-1].examples.append(content[5:].strip())
        elif line.startswith(_CONTINUATION) and statements[-1].lines:
            last = statements[-1].lines[-1]
            last.text += "\n" * (number - last.line - last.text.count("\n")) + line
        else:
            statements[-1].lines.append(Scanner(line, file, number))
    return statements
