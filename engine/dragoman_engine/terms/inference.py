"""Works out what a cell must say about a bare word."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from dragoman_engine.documents import shared_length
from dragoman_engine.learning.choices import like_its_head
from dragoman_engine.meaning.form import NOUN, VERB
from dragoman_kb.language import Language
from dragoman_kb.lexicon.cells import read_cell
from dragoman_kb.lexicon.entries import OPEN_CLASSES, Concept, Entry
from dragoman_kb.terms.term import lemma_of

_LONGEST_ENDING = 5
_FEWEST_WITNESSES = 3


@dataclass(frozen=True, slots=True)
class Inference:
    choice: str
    guessed_from: str = ""
    """Empty where nothing was guessed."""


class Inferrer:
    def __init__(self, language: Language) -> None:
        self._language, self._lexicon, self._declared = language, language.lexicon, language.grammar.declared
        self.genders = {name: sets["gender"] for name, sets in self._declared.flags.items() if "gender" in sets}
        self._entries: dict[str, list[Entry]] = {}
        self._ends: dict[str, dict[str, Counter[str]]] = {}

    def flags_by_initial(self) -> dict[str, str]:
        """A language with two genders, one of them neuter, has the other for all the rest."""
        flags = {value: flag for flag, value in self.genders.items()}
        common = [flag for value, flag in flags.items() if value != "n"]
        return (dict.fromkeys("mfc", common[0]) if len(common) == 1 else {}) | flags

    def senses(self, lemma: str, pos: str) -> list[Entry]:
        word = self._lexicon.word(f"{lemma}.{pos}")
        whole = (e for e in word.entries if e.concept.id) if word else ()
        return [entry for entry in whole if self._declared.implied.keys().isdisjoint(entry.attributes)]

    def infer(self, text: str, pos: str, concept: str = "") -> Inference:
        if text != lemma_of(text) or pos not in OPEN_CLASSES:
            return Inference(text)
        if senses := self.senses(text, pos):
            return Inference(next((entry for entry in senses if entry.concept.id == concept), senses[0]).text)
        if pos == NOUN and self.genders:
            return self._noun(text)
        if pos == VERB and (separable := self._separable(text)):
            return Inference(separable, "its first part")
        flags = "" if pos == NOUN else self._by_ending(text, pos)
        return Inference(f"{text} [{flags}]", "words with its ending") if flags else Inference(text)

    def head(self, text: str, pos: str) -> str:
        return read_cell(text, Concept(""), pos, self._declared)[0].attributes["base"]

    def forms(self, choice: str, pos: str) -> list[str]:
        entry = read_cell(choice, Concept(""), pos, self._declared)[0]
        return list(dict.fromkeys(form.text for form in self._lexicon.inflection(entry).forms))

    def lemma(self, form: str, pos: str) -> str:
        """Of an unlisted word that is inflected: it changes as the listed forms that end most like it do."""
        votes = Counter[tuple[int, str]]()
        for entry in self._listed(pos):
            for known in {known.text for known in self._lexicon.inflection(entry).forms} - {entry.lemma}:
                stem, shared = shared_length(known, entry.lemma), shared_length(known[::-1], form[::-1])
                if 0 < (cut := len(known) - stem) <= shared and cut < len(form):
                    votes[min(shared, _FEWEST_WITNESSES), form[:-cut] + entry.lemma[stem:]] += 1
        return max(votes, key=lambda vote: (vote[0], votes[vote], vote[1]), default=(0, form))[1]

    def _noun(self, text: str) -> Inference:
        first, _, rest = text.partition(" ")
        for name, (_, pos) in self._declared.implied.items() if rest and " " not in rest else ():
            for reading in self._lexicon.readings(self._lexicon.key(first)):
                if reading.word and reading.word.pos == pos and self.head(text, NOUN) == rest:
                    noun = self.infer(rest, NOUN).choice.removesuffix("]")
                    return Inference(f"{noun} {name}={reading.word.lemma}]", "its adjective and its noun")
        if (head := self.head(text, NOUN)) != text:
            return Inference(f"{text} [{self._gender_in(self.infer(head, NOUN).choice)}]", f"its head “{head}”")
        if lemma_of(compound := like_its_head(text, NOUN, self._language)) == text and self._gender_in(compound):
            return Inference(compound, "its last part")
        for shape in self._language.grammar.guesses:
            values = shape.features.get("gender", ())
            flags = [name for name, value in self.genders.items() if value in values]
            if shape.category.lower() == NOUN and len(flags) == 1 and shape.pattern.fullmatch(text):
                return Inference(f"{text} [{flags[0]}]", "its ending")
        gender = self._by_ending(text, NOUN) or next(iter(self.genders))
        return Inference(f"{text} [{gender}]", "words with its ending")

    def _separable(self, text: str) -> str:
        parts = {e.attributes["part"] for e in self._listed(VERB) if e.text.startswith("<")}
        for part in sorted(parts, key=len, reverse=True):
            if text.startswith(part) and self.senses(text[len(part) :], VERB):
                return f"<{part}>{text[len(part) :]}"
        return ""

    def _by_ending(self, text: str, pos: str) -> str:
        """The gender of a noun, or the flags of another word, that most words with the same ending have."""
        if pos not in self._ends:
            self._ends[pos] = {}
            for entry in self._listed(pos):
                flags = self._gender_in(entry.text) if pos == NOUN else " ".join(self._flags_in(entry.text))
                for length in range(1, _LONGEST_ENDING + 1 if pos == NOUN else 3):
                    self._ends[pos].setdefault(entry.attributes["base"][-length:], Counter())[flags] += 1
        for length in range(_LONGEST_ENDING, 0, -1):
            if (votes := self._ends[pos].get(text[-length:], Counter())).total() >= _FEWEST_WITNESSES:
                return votes.most_common(1)[0][0]
        return ""

    def _flags_in(self, choice: str) -> list[str]:
        return [item for item in choice.partition("[")[2].rstrip("]").split() if item in self._declared.flags]

    def _gender_in(self, choice: str) -> str:
        return next((flag for flag in self._flags_in(choice) if flag in self.genders), "")

    def _listed(self, pos: str) -> Sequence[Entry]:
        if pos not in self._entries:
            concepts = (name for name in self._lexicon.concept_ids() if name.endswith(f".{pos}"))
            by_lemma = {entry.lemma: entry for name in concepts for entry in self._lexicon.entries(name)}
            self._entries[pos] = list(by_lemma.values())
        return self._entries[pos]
