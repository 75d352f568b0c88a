"""What a rule of the controlled language is given, and what it gives back."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

from dragoman_engine.analysis.analyser import Analysis
from dragoman_engine.checks.policy import Policy
from dragoman_engine.meaning.form import Node
from dragoman_engine.prose import Role, excerpt, plain
from dragoman_engine.results import Choice, Fix
from dragoman_engine.stages import Stages


@dataclass(frozen=True, slots=True)
class Place:
    """Where a sentence stands in its block."""

    kind: Role
    """The block's role, or the one that a label such as "Note:" gives it."""
    number: int
    """From 0, not counting a label that is a sentence of its own."""
    total: int


@dataclass(frozen=True, slots=True)
class Case:
    """One sentence under examination."""

    analysis: Analysis
    nodes: Sequence[Node]
    place: Place
    stages: Stages
    policy: Policy

    def matching(self, condition: str) -> list[Node]:
        return list(filter(self.stages.conditions.named(condition), self.nodes))

    def holds(self, condition: str, node: Node) -> bool:
        return self.stages.conditions.named(condition)(node)

    def option(self, name: str) -> tuple[str, ...]:
        return self.stages.language.grammar.declared.options.get(name, ())

    def sign(self, name: str) -> str:
        return self.stages.language.grammar.declared.signs[name][0]

    def shown(self, start: int, end: int) -> str:
        return plain(excerpt(self.analysis.sentence.prose, start, end))

    def limit(self, own: int | None, strict: int, standard: int) -> int:
        return own if own is not None else strict if self.policy.is_strict else standard

    @property
    def text(self) -> str:
        """That of the whole block, which all offsets refer to."""
        return self.analysis.chart.text

    @property
    def is_spaced(self) -> bool:
        return self.option("spaces") != ("no",)


@dataclass(frozen=True, slots=True)
class Fault:
    message: str
    start: int
    end: int
    fixes: Iterable[Fix] = ()
    """A generator, so that nothing is rewritten for a fault that is ignored or only counted."""
    choices: tuple[Choice, ...] = ()


@dataclass(frozen=True, slots=True)
class Check:
    rule: str
    standard_severity: str
    find: Callable[[Case], Iterable[Fault]]
    gradual: bool = False
    """A fix is worth offering even if the fault remains in a milder form."""
