"""The statements that introduce names and settings, which are read before any rule."""

from collections.abc import Iterable

from dragoman_kb.rules.conditions import PROPERTIES, STEPS
from dragoman_kb.rules.grammar import Declarations
from dragoman_kb.rules.source import Scanner, Statement

OPTIONS = frozenset(
    {"name", "pipeline", "spaces", "script", "romanisation", "capitals", "label-links", "decimal", "thousands"}
    | {"opening", "closing", "quotes", "brackets", "stops", "units", "shift", "beam", "tagger-beam", "head-first"}
    | {"rival-margin", "strain", "unit-names", "anaphors", "relatives", "agreeing", "names-concepts", "title-case"}
    | {"note-labels", "warning-labels", "referent-kinds", "passive-auxiliaries", "verb-phrases"}
    | {"contracted", "contracted-in-doubt", "passive-rules", "aspect-rules"}
)
KEYWORDS = frozenset(
    {"option", "class", "roles", "meaning", "feature", "bundle", "attributes", "flag", "sign", "export", "marker"}
    | {"implied", "irregular", "prefixes", "fallback", "numerals"}
)
PART_VALUES = ("none", "p1", "p2", "p3", "p4")
"""The detached parts of a sentence are numbered, and a verb agrees with its own through the feature `part`."""


def declare(statements: Iterable[Statement]) -> Declarations:
    declared = Declarations()
    declared.parser_features["part"], declared.parser_defaults["part"] = PART_VALUES, PART_VALUES[0]
    declared.vocabulary.features |= dict.fromkeys(("part", "base", "prefixed", "governed", "obj-marker"), ())
    for statement in statements:
        if statement.keyword == "irregular":
            for line in statement.lines:
                lemma, *stems = line.words()
                declared.irregular[f"{lemma}.{statement.name}"] = _pairs(stems, line, declared)
        elif statement.keyword in KEYWORDS:
            words = [word for line in statement.lines for word in line.words()]
            _declare(statement, words, declared)
    return declared


def _declare(statement: Statement, words: list[str], declared: Declarations) -> None:
    name, header, vocabulary = statement.name, statement.header, declared.vocabulary
    match statement.keyword, words:
        case "option", _ if name in OPTIONS:
            declared.options[name] = tuple(words)
        case "class", _:
            vocabulary.classes.setdefault(name, "")
            vocabulary.classes |= dict.fromkeys(words, name)
        case "roles", _:
            vocabulary.roles.update(words)
        case "meaning", [default, *_]:
            declared.meanings[name] = default
            _add_feature(name, words, header, declared)
        case "feature", [*values, "default", default] if default in values:
            declared.parser_features[name], declared.parser_defaults[name] = tuple(values), default
            _add_feature(name, values, header, declared)
        case "feature", [_, *_] if "default" not in words:
            declared.parser_features[name] = tuple(words)
            _add_feature(name, words, header, declared)
        case "bundle", _ if all(word in declared.parser_features for word in words):
            declared.bundles.append(tuple(words))
        case "attributes", _:
            for word in words:
                _add_feature(word, [], header, declared)
        case "flag", _:
            declared.flags[name] = _pairs(words, header, declared)
        case "sign", [_, *_]:
            declared.signs[name] = tuple(words)
        case "export", _ if all(word in declared.parser_features for word in words):
            declared.exports[name] = tuple(words)
        case "marker", [role] if role in vocabulary.roles:
            declared.markers[name] = role
        case "implied", [role, pos] if role in vocabulary.roles:
            declared.implied[name] = (role, pos)
            _add_feature(name, [], header, declared)
        case "prefixes", _:
            declared.prefixes[name] = tuple(words)
        case "fallback", _:
            declared.fallbacks[name] = _pairs(words, header, declared)
        case "numerals", _ if all(word.partition("=")[2].isdecimal() for word in words):
            declared.numerals |= {word.partition("=")[0]: int(word.partition("=")[2]) for word in words}
        case _:
            header.fail(f"this {statement.keyword} statement is malformed, or names something that is not declared yet")


def _add_feature(name: str, values: list[str], header: Scanner, declared: Declarations) -> None:
    vocabulary = declared.vocabulary
    if name in vocabulary.roles or name in STEPS or name in PROPERTIES:
        header.fail(f"{name} is already a role, a step or a property")
    vocabulary.features[name] = tuple(dict.fromkeys((*vocabulary.features.get(name, ()), *values)))


def _pairs(words: list[str], scanner: Scanner, declared: Declarations) -> dict[str, str]:
    pairs = {name: value or "yes" for name, _, value in (word.partition("=") for word in words)}
    for name in pairs:
        declared.vocabulary.features.setdefault(name, ())
        if name in declared.vocabulary.roles:
            scanner.fail(f"{name} is a role, and cannot be an attribute")
    return pairs
