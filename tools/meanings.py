"""Makes random meanings from the whole lexicon and every construction, writes them, and reads them back.

python tools/meanings.py de --count 500 --seed 7
"""

import argparse
import random
from collections.abc import Callable, Iterator
from itertools import count

from dragoman_engine.engine import Engine
from dragoman_engine.meaning.form import Node, bracketed
from dragoman_engine.prose import Role
from dragoman_engine.translation.grading import read_back
from dragoman_kb.knowledge import KnowledgeBase
from dragoman_kb.lexicon.lexicon import Lexicon

PREPOSITIONS = ("in", "on", "with", "without", "for", "from", "under", "after", "before", "during", "behind")
SUBORDINATORS = ("if", "when", "because", "before", "after", "until", "while", "although")
DETERMINERS = {"this": "sg", "each": "sg", "all": "pl", "several": "pl"}


class Meanings:
    """English tells which nouns can be counted. Positions only keep the dependents in order."""

    def __init__(self, lexicon: Lexicon, seed: int) -> None:
        self._lexicon, self._random, self._positions = lexicon, random.Random(seed), count()
        concepts = [concept for name in sorted(lexicon.concept_ids()) if (concept := lexicon.concept(name))]
        concepts = [concept for concept in concepts if concept.field != "grammar" and lexicon.entries(concept.id)]
        countable = (c for c in concepts if not {"mass", "plural"} & lexicon.entries(c.id)[0].attributes.keys())
        self._nouns = [concept.id for concept in countable if concept.id.endswith(".noun")]
        self._adjectives = [c.id for c in concepts if c.id.endswith(".adj") and not c.frames]
        self._adverbs = [c.id for c in concepts if c.id.endswith(".adv") and "manner" in c.classes]
        self._verbs = {
            frame: [c.id for c in concepts if c.id.endswith(".verb") and frame in c.frames]
            for frame in ("t", "i", "that", "inf")
        }

    def sentence(self) -> Node:
        sentence = Node("sentence", 0, 0)
        kinds: list[Callable[[], Node]] = [self._order, self._order, self._statement, self._statement, self._question]
        root = sentence.add(self._random.choice([*kinds, self._coordination])(), "root")
        sentence.features["stop"] = "question" if root.get("mood") == "question" else "period"
        if root.pos == "verb" and root.get("mood") != "question" and self._chance(0.25):
            root.add(self._subordinate(), "sub").features["front"] = "yes"
        return sentence

    def _chance(self, probability: float) -> bool:
        return self._random.random() < probability

    def _node(self, concept: str, **features: str) -> Node:
        position = next(self._positions)
        node = Node("", position, position)
        node.set_concept(concept, self._lexicon.tags(concept))
        node.features = features
        return node

    def _with(self, head: Node, **dependents: Node) -> Node:
        for role, dependent in dependents.items():
            head.add(dependent, role)
        return head

    def _noun(self, *, plain: bool = False) -> Node:
        noun, pick = self._node(self._random.choice(self._nouns)), self._random.random()
        if pick < 0.15:
            name, number = self._random.choice(sorted(DETERMINERS.items()))
            noun.add(self._node(f"{name}.det"), "det")
        else:
            number = "pl" if self._chance(0.3) else "sg"
            if pick < 0.8 or number == "sg":
                noun.features["def"] = "definite" if pick < 0.8 else "indefinite"
        if number == "pl":
            noun.features["num"] = number
        if self._chance(0.25):
            noun.add(self._node(self._random.choice(self._adjectives)), "mod")
        if not plain and self._chance(0.1):
            noun.add(
                self._with(
                    self._node("of.prep"), obj=self._node(self._random.choice(self._nouns), **{"def": "definite"})
                ),
                "pp",
            )
        elif not plain and self._chance(0.08):
            noun.add(self._with(self._verb("t"), subj=self._node("which.pron"), obj=self._noun(plain=True)), "rel")
            noun.dependents[-1].in_role("subj")[0].referent = noun
        return noun

    def _verb(self, frame: str, **features: str) -> Node:
        return self._node(self._random.choice(self._verbs[frame]), **features)

    def _action(self, **features: str) -> Node:
        verb = self._with(self._verb("t", **features), obj=self._noun())
        if self._chance(0.25):
            verb.add(
                self._with(self._node(f"{self._random.choice(PREPOSITIONS)}.prep"), obj=self._noun(plain=True)), "pp"
            )
        elif self._chance(0.15):
            verb.add(self._node(self._random.choice(self._adverbs)), "adv")
        return verb

    def _order(self) -> Node:
        return self._action(mood="imp", **({"neg": "yes"} if self._chance(0.25) else {}))

    def _simple(self) -> Node:
        if self._chance(0.3):
            adjective = self._node(self._random.choice(self._adjectives))
            return self._with(self._node("be.verb"), subj=self._noun(plain=True), pred=adjective)
        subject = self._noun(plain=True)
        return self._with(self._verb("i") if self._chance(0.3) else self._action(), subj=subject)

    def _statement(self) -> Node:
        pick = self._random.random()
        if pick < 0.2:
            clause = self._action(voice="passive")
        elif pick < 0.28:
            clause = self._with(self._verb("that"), subj=self._noun(plain=True), comp=self._simple())
        elif pick < 0.36:
            clause = self._with(self._verb("inf"), subj=self._noun(plain=True), comp=self._action(mood="inf"))
        else:
            clause = self._simple()
        marks = [{}, {}, {"tense": "past"}, {"tense": "future"}, {"modal": "can"}, {"modal": "must"}, {"neg": "yes"}]
        clause.features |= self._random.choice([*marks, {"modal": "should"}, {"perfect": "yes"}])
        return clause

    def _question(self) -> Node:
        clause = self._simple()
        clause.features["mood"] = "question"
        return clause

    def _coordination(self) -> Node:
        conjunction = self._node("and.conj", mood="imp")
        for _ in range(2):
            conjunction.add(self._action(mood="imp"), "item")
        return conjunction

    def _subordinate(self) -> Node:
        if self._chance(0.3):
            return self._with(self._node("in-order-to.sub"), comp=self._action(mood="inf"))
        return self._with(self._node(f"{self._random.choice(SUBORDINATORS)}.sub"), comp=self._simple())


def failures(engine: Engine, language: str, seed: int, number: int) -> Iterator[str]:
    meanings, stages = Meanings(engine.stages("en").language.lexicon, seed), engine.stages(language)
    for _ in range(number):
        meaning = meanings.sentence()
        synthesis = stages.synthesiser.synthesise(stages.transfer.from_interlingua(meaning, []), [])
        if fault := read_back(meaning, synthesis, Role.PARAGRAPH, stages):
            yield f"{synthesis.text}\n    {fault}\n    {bracketed(meaning.dependents[0])}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("language")
    parser.add_argument("--count", type=int, default=300)
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    found = list(failures(Engine(KnowledgeBase()), options.language, options.seed, options.count))
    print(*found, f"{options.count - len(found)} of {options.count} read back", sep="\n")


if __name__ == "__main__":
    main()
