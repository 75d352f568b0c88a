import pytest

from dragoman_engine.learning.corrections import Correction, Reason
from dragoman_engine.learning.learner import study
from dragoman_engine.prose import Passage, Prose
from dragoman_kb.project.memory import Memory


class Student:
    """Takes the recommended lessons. `says` goes by lessons alone, and `recalls` uses the memory too."""

    def __init__(self, engine, pair):
        self.engine, self.codes, self.approved = engine, pair.split("-"), []

    def teach(self, *pairs, **reason):
        knowledge = self.engine.knowledge
        knowledge.memory = Memory({tuple(self.codes): self.approved})
        corrections = [Correction(Passage(Prose(source)), text, None, Reason(**reason)) for source, text in pairs]
        outcomes = study(self.engine, corrections, *self.codes)
        self.approved += [approval for outcome in outcomes for approval in outcome.approvals]
        knowledge.teach([offer.lesson for outcome in outcomes for offer in outcome.offers])
        return outcomes[-1]

    def says(self, text):
        self.engine.knowledge.memory = Memory()
        return self._translate(text).target.text

    def recalls(self, text):
        self.engine.knowledge.memory = Memory({tuple(self.codes): self.approved})
        return self._translate(text)

    def _translate(self, text):
        return self.engine.translate(Passage(Prose(text)), *self.codes)[0]


@pytest.fixture
def student(engine):
    yield lambda pair="en-de": Student(engine, pair)
    engine.knowledge.lessons, engine.knowledge.memory = (), Memory()
