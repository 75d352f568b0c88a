"""The translations that a person approved, as a value that is searched without touching a file."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

LanguagePair = tuple[str, str]
"""The source language and the target language."""


@dataclass(frozen=True, slots=True)
class Approved:
    source: str
    target: str
    context: str = ""
    """What the translation rests on outside its sentence. Empty where it rests on nothing."""


class Memory:
    """Of two approvals with the same languages, source and context, the later one holds."""

    __slots__ = ("_plain", "_sentences", "_sources")

    def __init__(
        self,
        approvals: Mapping[LanguagePair, Iterable[Approved]] | None = None,
        plain: Mapping[LanguagePair, Mapping[str, str]] | None = None,
    ) -> None:
        """`plain` has translations that rest on no context, by their sentences. `approvals` has no rival of them."""
        self._plain = plain or {}
        self._sentences = {pair: _by_source(entries) for pair, entries in (approvals or {}).items()}
        self._sources: dict[LanguagePair, list[str]] = {}

    @property
    def language_pairs(self) -> Sequence[LanguagePair]:
        return sorted({*self._sentences, *self._plain})

    def lookup(self, source_language: str, target_language: str, sentence: str) -> Sequence[Approved]:
        """The approvals of exactly this sentence, one for each context, in the order of their contexts."""
        pair = (source_language, target_language)
        others, target = self._sentences.get(pair, {}).get(sentence, ()), self._plain.get(pair, {}).get(sentence)
        return (Approved(sentence, target), *others) if target else others

    def sources(self, source_language: str, target_language: str) -> Sequence[str]:
        """Every approved sentence, from the shortest to the longest."""
        pair = (source_language, target_language)
        if pair not in self._sources:
            plain = self._plain.get(pair, {})
            others = (sentence for sentence in self._sentences.get(pair, ()) if sentence not in plain)
            self._sources[pair] = sorted(sorted((*plain, *others)), key=len)
        return self._sources[pair]


def _by_source(entries: Iterable[Approved]) -> dict[str, tuple[Approved, ...]]:
    index: dict[str, tuple[Approved, ...]] = {}
    for entry in entries:
        if earlier := index.get(entry.source):
            kept = [other for other in earlier if other.context != entry.context]
            index[entry.source] = tuple(sorted([*kept, entry], key=lambda approved: approved.context))
        else:
            index[entry.source] = (entry,)
    return index
