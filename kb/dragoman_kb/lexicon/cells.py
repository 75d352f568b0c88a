"""Reads the cells of the lexicon into entries."""

import re

from dragoman_kb.errors import KnowledgeError
from dragoman_kb.lexicon.entries import INVARIABLE_CLASSES, Concept, Entry, Government, Standing, base_of
from dragoman_kb.rules.grammar import Declarations

_CHOICE = re.compile(r"(!?)([^\[\]]*?[^\[\]\s])(?:\s*+\[([^\]]*)\])?(?:\s++if\s++(.+))?")
_ATTRIBUTE = re.compile(r'(?:[^\s"]|"[^"]*")+')
_PART = re.compile(r"<([^<>]+)>")
_LONGEST = 300


def read_cell(text: str, concept: Concept, pos: str, declared: Declarations) -> list[Entry]:
    entries: list[Entry] = []
    settled = False
    for choice in filter(None, (choice.strip() for choice in text.split(";"))):
        found = _CHOICE.fullmatch(choice)
        if not found:
            raise KnowledgeError(f"cannot read “{choice}”: expected a word, [attributes], and `if` with a condition")
        avoided, written, bracket, condition = found.groups("")
        if condition and not bracket and not _is_condition(condition, pos, declared):
            written, condition = choice.removeprefix("!"), ""
        if max(len(written), len(bracket)) > _LONGEST:
            raise KnowledgeError(f"“{written[:40]}…” is too long; shorten it to {_LONGEST} characters")
        standing = Standing.AVOIDED if avoided else Standing.SYNONYM if settled else Standing.WRITTEN
        settled = settled or not (condition or avoided)
        lemma, before, base, after, part = _dissect(written, pos, declared)
        attributes, government = _attributes(bracket, before + base + after, declared)
        attributes = {"base": base, **declared.fallbacks.get(pos, {}), **_irregular(base, pos, declared), **attributes}
        if part:
            attributes["part"] = part
        tags = _tags(concept, lemma, declared)
        own = f"{written} [{bracket}]" if bracket else written
        entry = Entry(concept, lemma, pos, attributes, government, condition, standing, before, after, tags, own)
        entries.append(entry)
    return entries


def concept_tags(concept: Concept, declared: Declarations) -> set[str]:
    tags = {concept.id, concept.id.rpartition(".")[0], base_of(concept.id)} - {""}
    tags.update(f"@{above}" for name in concept.classes for above in declared.vocabulary.ancestry(name))
    tags.update(f"+{frame}" for frame in concept.frames)
    return tags


def _tags(concept: Concept, lemma: str, declared: Declarations) -> frozenset[str]:
    return frozenset({f'"{lemma}', *concept_tags(concept, declared)})


def _is_condition(text: str, pos: str, declared: Declarations) -> bool:
    """Tells `sound if intransitive` from the words `only if necessary`. A label or a phrase can hold any words."""
    if pos in INVARIABLE_CLASSES:
        return "=" in text
    vocabulary = declared.vocabulary
    known = (vocabulary.conditions, vocabulary.roles, vocabulary.features)
    return any(sign in text for sign in "=!.") or any(text.split()[0] in names for names in known)


def _dissect(written: str, pos: str, declared: Declarations) -> tuple[str, str, str, str, str]:
    """The lemma; the words before the inflecting one, that one, and those after it; and the detachable part."""
    lemma = written.replace("<", "").replace(">", "").replace("*", "")
    if pos in INVARIABLE_CLASSES:
        return written, "", written, "", ""
    part = _PART.search(written)
    words = _PART.sub("", written).split()
    if not words:
        raise KnowledgeError(f"“{written}” has no word")
    starred = [index for index, word in enumerate(words) if word.startswith("*")]
    head = starred[0] if starred else 0 if pos in declared.options.get("head-first", ()) else len(words) - 1
    before, after = "".join(f"{w} " for w in words[:head]), "".join(f" {w}" for w in words[head + 1 :])
    return lemma, before, words[head].lstrip("*"), after, part[1] if part else ""


def _attributes(bracket: str, word: str, declared: Declarations) -> tuple[dict[str, str], tuple[Government, ...]]:
    attributes: dict[str, str] = {}
    government: list[Government] = []
    features = declared.vocabulary.features
    for item in _ATTRIBUTE.findall(bracket):
        item = item.replace('"', "")
        name, _, value = item.partition("=")
        if item.startswith("+"):
            government.append(Government(item[1:], item[1:]))
        elif ">" in name:
            relation, _, marker = item.partition(">")
            government.append(Government(relation, *marker.split("+")[:2]))
            if relation == "obj":
                attributes["obj-marker"] = government[-1].marker
        elif item in declared.flags:
            attributes |= declared.flags[item]
        elif name not in features or (features[name] and (value or "yes") not in features[name]):
            raise KnowledgeError(f"the language declares no attribute {item}")
        else:
            attributes[name] = word + value[1:] if value.startswith("-") else value or "yes"
    return attributes, tuple(government)


def _irregular(base: str, pos: str, declared: Declarations) -> dict[str, str]:
    if listed := declared.irregular.get(f"{base}.{pos}"):
        return listed
    for prefix in declared.prefixes.get(pos, ()):
        if base.startswith(prefix) and (listed := declared.irregular.get(f"{base[len(prefix) :]}.{pos}")):
            closed = declared.vocabulary.features
            stems = {name: v if v == "yes" or closed.get(name) else prefix + v for name, v in listed.items()}
            return stems | {"prefixed": "yes"}
    return {}
