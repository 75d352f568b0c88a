"""The regular expressions of rule files. A run needs few of them, and compiling all would slow its start."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property


@dataclass(frozen=True)
class Regex:
    source: str
    """The compiler of rules has verified it."""

    @cached_property
    def search(self) -> Callable[..., re.Match[str] | None]:
        return re.compile(self.source).search

    @cached_property
    def fullmatch(self) -> Callable[[str], re.Match[str] | None]:
        return re.compile(self.source).fullmatch
