"""A project's term table while terms are added to it."""

import re
from collections.abc import Iterable, Iterator
from itertools import count

from dragoman_engine.meaning.form import NOUN, VERB
from dragoman_engine.terms.inference import Inferrer
from dragoman_kb.errors import KnowledgeError
from dragoman_kb.knowledge import LANGUAGES, KnowledgeBase
from dragoman_kb.lexicon.entries import OPEN_CLASSES
from dragoman_kb.lexicon.index import build_index
from dragoman_kb.lexicon.tables import Row, Table, read_rows
from dragoman_kb.terms.term import (
    DETAILS,
    FUNCTION_WORD,
    PARTS_OF_SPEECH,
    Term,
    TermError,
    choices_of,
    lemma_of,
)

_COLUMNS = ("id", "pos", "class", "frame", "when")


class Glossary:
    def __init__(self, knowledge: KnowledgeBase, source: str, table: Table) -> None:
        self.remarks: list[str] = []
        """Each guess, and each term that was passed over."""
        self.added: dict[str, Term] = {}
        """By concept."""
        self._knowledge, self._source = knowledge, source
        self._comments = [line for line in table.text.split("\n") if line.startswith("#")]
        self._rows = {row.concept.id: dict(row.cells) for row in read_rows(table, 1)}
        self._inferrers: dict[str, Inferrer] = {}

    def add(self, term: Term) -> None:
        """The term's cells replace those that its concept has. Raises TermError."""
        allowed = [choice for choice in term.words[self._source] if not choice.startswith("!")]
        if term.pos == FUNCTION_WORD or not allowed:
            cause = "the grammar has the function words" if allowed else "it has no approved term"
            self.remarks.append(f"{term.place}: passed over, because {cause}")
            return
        try:
            _refuse_faults(term)
            for pos in self._categories(term, lemma_of(allowed[0])):
                self._add(term, lemma_of(self._cased(allowed[0], pos)), pos)
        except KnowledgeError as error:
            cause = str(error).partition("\n")[0]
            raise TermError(f"{term.place}: {cause}") from None

    def text(self) -> str:
        rows = [self._rows[concept] for concept in sorted(self._rows)]
        header = list(dict.fromkeys((*_COLUMNS, *LANGUAGES, *(name for row in rows for name in row))))
        lines = ("\t".join(row.get(name, "") for name in header).rstrip("\t") for row in rows)
        return "".join(f"{line}\n" for line in (*self._comments, "\t".join(header), *lines))

    def plain(self, row: Row) -> Term:
        """The row for people: a choice is a bare word where reading that would give the choice again."""
        pos, words = row.cells["pos"], {}
        for code in LANGUAGES:
            if choices := choices_of(row.cells.get(code, "")):
                words[code] = tuple(self._bare(choice, code, pos, row.concept.id) for choice in choices)
        return Term("", words, pos, {name: row.cells[name] for name in DETAILS if row.cells.get(name)})

    def _bare(self, choice: str, code: str, pos: str, concept: str) -> str:
        lemma, mark = lemma_of(choice), "!" * choice.startswith("!")
        return mark + lemma if mark + self._in(code).infer(lemma, pos, concept).choice == choice else choice

    def _in(self, code: str) -> Inferrer:
        if code not in self._inferrers:
            self._inferrers[code] = Inferrer(self._knowledge.language(code))
        return self._inferrers[code]

    def _cased(self, choice: str, pos: str) -> str:
        """Lists write ordinary words with capitals, as in "Valve" and "CLOSE"."""
        senses = self._in(self._source).senses
        is_ordinary = pos in OPEN_CLASSES and not senses(choice, pos) and senses(choice.lower(), pos)
        return choice.lower() if is_ordinary else choice

    def _categories(self, term: Term, lemma: str) -> list[str]:
        """A word of a plain list is approved in each category that it has. A translated one is of one."""
        if term.pos:
            return [term.pos]
        known = [pos for pos in OPEN_CLASSES if self._in(self._source).senses(self._cased(lemma, pos), pos)]
        known = known or [pos for pos in PARTS_OF_SPEECH if self._in(self._source).senses(lemma, pos)] or [NOUN]
        targets = [(code, lemma_of(words[0])) for code, words in term.words.items() if code != self._source and words]
        if not targets and len(term.words[self._source]) == 1:
            return known
        chosen = max(known, key=lambda pos: sum(bool(self._in(code).senses(word, pos)) for code, word in targets))
        if known[1:]:
            self.remarks.append(f"{term.place}: guessed that “{lemma}” is a {chosen}; a pos column settles it")
        return [chosen]

    def _add(self, term: Term, lemma: str, pos: str) -> None:
        concept = self._concept(term, lemma, pos)
        row = self._rows.setdefault(concept, {"id": concept.rpartition(".")[0], "pos": pos})
        if not self._knowledge.language(self._source).lexicon.concept(concept):
            heads = self._in(self._source).senses(self._in(self._source).head(lemma, pos), pos)
            row["class"] = "|".join(heads[0].concept.classes) if heads else ""
            row["frame"] = "t|i" if pos == VERB else ""
        row |= {name: value for name, value in term.details.items() if name != "id"}
        for code, given in term.words.items():
            choices = [self._choice(term, choice, code, pos, concept) for choice in given]
            if code == self._source:
                named = set(map(lemma_of, choices))
                kept = [choice for choice in choices_of(row.get(code, "")) if lemma_of(choice) not in named]
                choices = kept + choices if concept in self.added else choices + kept
            row[code] = "; ".join(dict.fromkeys(sorted(choices, key=lambda choice: choice.startswith("!"))))
            table = Table("", "", "\n".join("\t".join(cells) for cells in (row.keys(), row.values())))
            grammar = self._knowledge.language(code).grammar
            if problems := build_index(read_rows(table, 1), code, grammar, with_grammar=False).problems:
                raise KnowledgeError(f"{code}: {problems[0].partition(f'{concept}: ')[2]}")
        self.added[concept] = term

    def _choice(self, term: Term, given: str, code: str, pos: str, concept: str) -> str:
        text = given.removeprefix("!")
        inferred = self._in(code).infer(self._cased(text, pos) if code == self._source else text, pos, concept)
        if inferred.guessed_from:
            forms = ", ".join(self._in(code).forms(inferred.choice, pos)[:3])
            guess = f"guessed {inferred.choice} ({forms}) from {inferred.guessed_from}"
            self.remarks.append(f"{term.place}: {code}: {guess}")
        return "!" * given.startswith("!") + inferred.choice

    def _concept(self, term: Term, lemma: str, pos: str) -> str:
        """The sense that has the given translations, else the likeliest one, else a new one."""
        if name := term.details.get("id", "").lstrip("#"):
            return f"{name}.{pos}"
        targets = {code: words for code, words in term.words.items() if code != self._source and words}

        def agreement(concept: str) -> int:
            cells = ((self._knowledge.language(code).lexicon.entries(concept), code) for code in targets)
            return sum(any(e.lemma == lemma_of(targets[code][0]) for e in entries) for entries, code in cells)

        senses = [entry.concept.id for entry in self._in(self._source).senses(lemma, pos)]
        for concept in (*sorted(senses, key=agreement, reverse=True)[:1], *self._names(lemma, pos)):
            earlier = self.added.get(concept)
            if earlier is None or (concept in senses and not targets):
                return concept
            if lemma.lower() == lemma_of(earlier.words[self._source][0]).lower():
                if any(earlier.words.get(code, words) != words for code, words in targets.items()):
                    raise KnowledgeError(f"{earlier.place} has another translation of “{lemma}”; keep one of the two")
                return concept
        raise KnowledgeError(f"too many terms are spelt like “{lemma}”")

    def _names(self, lemma: str, pos: str) -> Iterator[str]:
        """Names that no other concept has, after those of this import that it may repeat."""
        slug = re.sub(r"\W+", "-", lemma.lower()).strip("-") or "term"
        lexicon = self._knowledge.language(self._source).lexicon
        for number in count(1):
            name = f"{slug}{f'/term{number}' * (number > 1)}.{pos}"
            if not lexicon.concept(name):
                yield name
                if name not in self.added:
                    return


def _refuse_faults(term: Term) -> None:
    for choices in term.words.values():
        _refuse_unreadable(choices)
        avoided = {lemma_of(choice) for choice in choices if choice.startswith("!")}
        if both := [choice for choice in choices if not choice.startswith("!") and lemma_of(choice) in avoided]:
            raise KnowledgeError(f"“{both[0]}” is both approved and forbidden; keep one")


def _refuse_unreadable(choices: Iterable[str]) -> None:
    for choice in choices:
        if not choice.isprintable() or ";" in choice or "\ufffc" in choice or not re.search(r"\w", lemma_of(choice)):
            raise KnowledgeError(f"{choice!r} cannot be a term: it has no word, a semicolon or a control character")
        if re.search(r"</\w+>|<br\b", choice):
            raise KnowledgeError(f"“{choice}” holds HTML; delete the tags")
