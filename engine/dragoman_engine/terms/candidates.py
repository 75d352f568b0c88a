"""Finds what could be a term: unknown words, noun compounds, and several spellings of one."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from dragoman_engine.analysis.analyser import Analysis
from dragoman_engine.meaning.form import NOUN, VERB, Node
from dragoman_engine.terms.inference import Inferrer
from dragoman_kb.lexicon.entries import OPEN_CLASSES, Standing
from dragoman_kb.lexicon.lexicon import Lexicon

UNKNOWN, COMPOUND, KNOWN, VARIANTS = "unknown word", "compound", "known", "variant spellings"
_WORDS = re.compile(r"[^\W\d_]{2}[\w -]*")
_MOST_RIVALS = 3
_WEIGHTS = {VARIANTS: 3, UNKNOWN: 2, COMPOUND: 1}


@dataclass(frozen=True, slots=True)
class Sighting:
    text: str
    pos: str
    kind: str
    is_inflected: bool = False
    """Its last word is unlisted, and seems not to be in its dictionary form."""

    def lemma(self, inferrer: Inferrer) -> str:
        return inferrer.lemma(self.text, self.pos) if self.is_inflected else self.text


@dataclass(frozen=True, slots=True)
class Candidate:
    lemma: str
    pos: str
    kind: str
    count: int
    variants: tuple[str, ...]


def sightings(analysis: Analysis) -> Iterator[Sighting]:
    for node in analysis.best.form.walk():
        if node.pos in OPEN_CLASSES and (node.guessed or node.pos == NOUN):
            found = [_sighting(analysis, node, node.start)]
            if node.role != "nn" and (start := _compound_start(node)) < node.start:
                found.append(replace(_sighting(analysis, node, start), kind=COMPOUND))
            yield from (sighting for sighting in found if _WORDS.fullmatch(sighting.text))


def sighting_at(analysis: Analysis, start: int, end: int) -> Sighting | None:
    """The words in this stretch as a term. Only a word that ends it takes its dictionary form."""
    inside = [n for n in analysis.best.form.walk() if start <= n.start < n.end <= end and n.pos in OPEN_CLASSES]
    last = next((node for node in inside if node.end == end), None)
    if last is None:
        return None
    sighting = _sighting(analysis, last, start)
    return sighting if last.start == start else replace(sighting, pos=NOUN)


def rank(seen: Counter[Sighting], inferrer: Inferrer, fewest: int) -> list[Candidate]:
    """A compound must occur `fewest` times. Spellings that differ in spaces and hyphens are one candidate."""
    groups: dict[str, Counter[Sighting]] = {}
    for sighting, times in seen.items():
        lemma = sighting.lemma(inferrer)
        key = re.sub("[ -]", "", lemma.lower())
        groups.setdefault(key, Counter())[Sighting(lemma, sighting.pos, sighting.kind)] += times
    candidates = [candidate for group in groups.values() if (candidate := _candidate(group, fewest))]
    return sorted(candidates, key=lambda candidate: (-candidate.count * _WEIGHTS[candidate.kind], candidate.lemma))


def _candidate(group: Counter[Sighting], fewest: int) -> Candidate | None:
    best = max(group, key=lambda sighting: (group[sighting], sighting.kind == KNOWN, sighting.text))
    variants = _distinct(sighting.text for sighting in group if sighting.text.lower() != best.text.lower())
    kind = VARIANTS if variants else best.kind
    if kind == KNOWN or (kind == COMPOUND and group.total() < fewest):
        return None
    return Candidate(best.text, best.pos, kind, group.total(), variants)


def _distinct(texts: Iterable[str]) -> tuple[str, ...]:
    return tuple({text.lower(): text for text in sorted(texts)}.values())


def _compound_start(node: Node) -> int:
    return min((_compound_start(part) for part in node.in_role("nn") if part.pos == NOUN), default=node.start)


def _sighting(analysis: Analysis, node: Node, start: int) -> Sighting:
    sentence = analysis.sentence
    before, own = sentence.prose.text[start : node.start], sentence.prose.text[node.start : node.end]
    entry = None if node.guessed else node.entry
    word = entry.lemma if entry else own
    if "-" in own and " " not in own:
        # Analysis reads "drain-valve" as "drain valve", but it is another spelling.
        word = word.replace(" ", "-")
    text = before + (word.lower() if before and own.islower() else word)
    opening = next((n for n in analysis.best.form.walk() if n.start == start and n.pos in OPEN_CLASSES), node)
    is_small = opening.entry.lemma.islower() if opening.entry and not opening.guessed else start == sentence.start
    if is_small and (text[1:].islower() or text.istitle()):
        text = text.lower()
    is_inflected = not entry and (node.get("num") == "pl" or (node.pos == VERB and node.get("mood") != "imp"))
    return Sighting(" ".join(text.split()), node.pos, UNKNOWN if node.guessed else KNOWN, is_inflected)


def rivals_at(analysis: Analysis, start: int, end: int, lemma: str, lexicon: Lexicon) -> list[tuple[str, str]]:
    """Words that could be preferred to this one, each with its concept: its synonyms, or else its other spellings."""
    node = next((n for n in analysis.best.form.walk() if (n.start, n.end) == (start, end)), None)
    if node and node.entry and node.concept and not node.guessed:
        entries = [entry for entry in lexicon.entries(node.concept) if entry.standing is not Standing.AVOIDED]
    else:
        spellings = (re.sub("[ -]", joint, lemma) for joint in ("", " ", "-"))
        splits = (f"{lemma[:cut]}{joint}{lemma[cut:]}" for cut in range(2, len(lemma) - 1) for joint in " -")
        readings = (r for text in (*spellings, *splits) for r in lexicon.readings(lexicon.key(text)))
        entries = [reading.word.entries[0] for reading in readings if reading.word]
    rivals = ((e.lemma, e.concept.id) for e in entries if e.lemma != lemma and e.concept.id and e.pos in OPEN_CLASSES)
    return list(dict.fromkeys(rivals))[:_MOST_RIVALS]
