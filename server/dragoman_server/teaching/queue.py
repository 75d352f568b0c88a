"""In the mode `later`, the sentences that were translated in pieces wait for a review."""

from collections.abc import Iterable, Sequence

from dragoman_engine.prose import Passage, excerpt
from dragoman_engine.results import Grade, Translation
from dragoman_engine.translation.exact import passage_key
from dragoman_kb.project.memory import LanguagePair
from dragoman_kb.project.pending import IN_PIECES, Pending
from dragoman_kb.project.store import Store

Rough = tuple[str, str]
"""A sentence, and its paragraph if that has more."""


def rough_sentences(passage: Passage, translations: Sequence[Translation]) -> list[Rough]:
    rough = (excerpt(passage.prose, one.start, one.end) for one in translations if one.grade is Grade.ROUGH)
    return [(passage_key(prose), passage_key(passage.prose) if translations[1:] else "") for prose in rough]


def queue_rough(store: Store, codes: LanguagePair, document: str, sentences: Iterable[Rough]) -> None:
    """They take the place of the document's earlier ones. A sentence that is pending otherwise stays as it is."""
    own = [entry for entry in store.read_pending()[0] if entry.key[:2] == codes]
    earlier = {entry for entry in own if (entry.error_class, entry.document) == (IN_PIECES, document)}
    taken = {entry.source for entry in own if entry not in earlier}
    added = [
        Pending(*codes, IN_PIECES, sentence, "", document, paragraph)
        for sentence, paragraph in dict(sentences).items()
        if sentence and sentence not in taken
    ]
    if set(added) != earlier:
        store.change_pending(added, {entry.key for entry in earlier})
