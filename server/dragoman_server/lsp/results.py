"""What the engine has said about a document, kept for as long as a part of the document has the passage."""

from collections import OrderedDict
from dataclasses import dataclass, field
from weakref import WeakKeyDictionary, WeakValueDictionary

from dragoman_engine.documents import Part
from dragoman_engine.prose import Passage
from dragoman_engine.results import Finding, Translation
from dragoman_server.lsp.movable import MovableJson

_LATEST_PASSAGES = 256


@dataclass(slots=True, weakref_slot=True)
class PassageResults:
    findings: tuple[Finding, ...] | None = None
    translations: dict[str, tuple[Translation, ...]] = field(default_factory=dict)
    """By target language."""


@dataclass(slots=True)
class PartResults:
    passages: tuple[PassageResults, ...]
    """One for each block."""
    findings: list[tuple[Finding, ...] | None] = field(default_factory=list)
    """Those from which the diagnostics were made."""
    diagnostics: MovableJson = field(default_factory=MovableJson)


class Results:
    def __init__(self) -> None:
        self._passages: WeakValueDictionary[Passage, PassageResults] = WeakValueDictionary()
        self._parts: WeakKeyDictionary[Part, PartResults] = WeakKeyDictionary()
        self._latest: OrderedDict[Passage, PassageResults] = OrderedDict()
        """What the writer has just seen outlives its part, for an undo or the end of a code fence brings it back."""

    def of(self, passage: Passage) -> PassageResults:
        found = self._latest[passage] = self._held(passage)
        self._latest.move_to_end(passage)
        if len(self._latest) > _LATEST_PASSAGES:
            self._latest.popitem(last=False)
        return found

    def of_part(self, part: Part) -> PartResults:
        if (found := self._parts.get(part)) is None:
            found = self._parts[part] = PartResults(tuple(self._held(block.passage) for block in part.blocks))
        return found

    def forget(self, *, findings_too: bool) -> None:
        for results in self._passages.values():
            results.translations.clear()
            results.findings = None if findings_too else results.findings

    def _held(self, passage: Passage) -> PassageResults:
        return self._passages.get(passage) or self._passages.setdefault(passage, PassageResults())
