"""Keeps something that is built from learned rules in step with them."""

from collections.abc import Callable
from typing import Generic, TypeVar

_Source = TypeVar("_Source")
_Built = TypeVar("_Built")


class Following(Generic[_Source, _Built]):
    """Builds again when it is given another object than last time."""

    def __init__(self, build: Callable[[_Source], _Built]) -> None:
        self._build = build
        self._last: tuple[_Source, _Built] | None = None

    def __call__(self, source: _Source) -> _Built:
        if self._last is None or self._last[0] is not source:
            self._last = (source, self._build(source))
        return self._last[1]
