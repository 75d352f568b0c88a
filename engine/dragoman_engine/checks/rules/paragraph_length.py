"""A paragraph with too many sentences. The finding stands on the first sentence past the limit."""

from collections.abc import Iterator

from dragoman_engine.checks.check import Case, Check, Fault


def _limit(case: Case) -> int:
    return case.limit(case.policy.limits.paragraph_sentences, strict=6, standard=10)


def is_too_long(case: Case) -> bool:
    return case.place.total > _limit(case)


def _find(case: Case) -> Iterator[Fault]:
    if case.place.number == _limit(case):
        message = f"This paragraph has {case.place.total} sentences; the limit is {_limit(case)}. Divide it."
        yield Fault(message, case.analysis.sentence.start, case.analysis.sentence.end)


CHECK = Check("paragraph-length", "hint", _find)
