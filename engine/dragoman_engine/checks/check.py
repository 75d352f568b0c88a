"""What a rule of the controlled language is given, and what it gives back."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from dragoman_engine.analysis.analyser import Analysis
from dragoman_engine.checks.policy import Policy
from dragoman_engine.results import Fix
from dragoman_engine.stages import Stages


@dataclass(frozen=True, slots=True)
class Fault:
    message: str
    start: int
    end: int
    fixes: tuple[Fix, ...] = ()


@dataclass(frozen=True, slots=True)
class Check:
    rule: str
    standard_severity: str
    find: Callable[[Analysis, Stages, Policy], Iterable[Fault]]
