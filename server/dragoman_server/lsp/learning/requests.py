"""The one argument of a command, and lessons as JSON."""

from collections.abc import Mapping
from dataclasses import dataclass, fields
from typing import Any, Self, TypeVar

from lsprotocol import types
from pygls.exceptions import JsonRpcInvalidParams

from dragoman_engine.learning.corrections import Reason
from dragoman_kb.lessons.lesson import Lesson, LessonKind
from dragoman_kb.project.disk import is_unicode
from dragoman_kb.project.languages import language_code
from dragoman_kb.project.settings import LEARNING_MODES
from dragoman_server.teaching.units import one_line, reason_in

Json = dict[str, Any]
Value = TypeVar("Value")


@dataclass(frozen=True, slots=True)
class Request:
    uri: str
    position: types.Position | None = None
    language: str | None = None
    """None means that of the previews."""
    text: str | None = None
    source: str = ""
    """The sentence that is expected at the position, which an edit may have moved."""
    piece: str = ""
    reason: Reason | None = None
    learning: str = ""
    lessons: tuple[Lesson, ...] = ()
    ids: tuple[str, ...] = ()
    range: types.Range | None = None

    @classmethod
    def parse(cls, arguments: tuple[object, ...]) -> Self:
        match arguments:
            case [{"uri": str(uri), **given}]:
                try:
                    return cls._of(uri, {name: value for name, value in given.items() if value is not None})
                except ValueError as error:
                    raise JsonRpcInvalidParams(str(error)) from None
                except (KeyError, TypeError):
                    pass
        raise JsonRpcInvalidParams("expected one argument with uri and the fields of the command, such as position")

    @classmethod
    def _of(cls, uri: str, given: Mapping[Any, Any]) -> Self:
        names = ("language", "source", "piece", "reason", "learning")
        language, source, piece, reason, learning = (_typed(given.get(name, ""), str) for name in names)
        if learning and learning not in LEARNING_MODES:
            raise ValueError(f"learning must be one of {', '.join(LEARNING_MODES)}")
        text = one_line(_typed(given["text"], str)) if "text" in given else None
        if text == "":
            raise ValueError("the translation is empty")
        place = given.get("range")
        return cls(
            uri,
            _position(given["position"]) if "position" in given else None,
            language_code(language) if language else None,
            text,
            source,
            piece,
            reason_in(reason) if reason else None,
            learning,
            tuple(map(_lesson, _typed(given.get("lessons", []), list))),
            tuple(_typed(name, str) for name in _typed(given.get("ids", []), list)),
            types.Range(start=_position(place["start"]), end=_position(place["end"])) if place else None,
        )


def position_json(position: types.Position) -> Json:
    return {"line": position.line, "character": position.character}


def _lesson(given: Mapping[str, Any]) -> Lesson:
    kind, source, target, *rest = (_typed(given[field.name], str) for field in fields(Lesson))
    if not rest[0].strip():
        raise ValueError("a lesson needs a subject")
    return Lesson(LessonKind(kind), language_code(source), language_code(target), *rest)


def _position(given: Mapping[str, Any]) -> types.Position:
    return types.Position(line=_typed(given["line"], int), character=_typed(given["character"], int))


def _typed(value: object, kind: type[Value]) -> Value:
    if not isinstance(value, kind):
        raise TypeError
    if isinstance(value, str) and not is_unicode(value):
        raise ValueError("the text holds a character that is not text")
    return value
