"""A wording: a run of the words that the rules write, and what a project writes in their place.

Both are text with slots, such as `Klicken Sie auf die Registerkarte {1:label}` and `Öffnen Sie das Register {1}`.
"""

import re
from dataclasses import dataclass

from dragoman_kb.errors import KnowledgeError

ENCLOSED = "text"
"""The kind of slot that takes all that stands between two quotation marks or brackets."""
_SLOT = re.compile(rf"\{{(\d)(?::(number|measure|name|label|noun|{ENCLOSED}))?\}}")


@dataclass(frozen=True, slots=True)
class Slot:
    kind: str


@dataclass(frozen=True, slots=True)
class Wording:
    name: str
    old: tuple[str | Slot, ...]
    new: tuple[str | int, ...]
    """A number is that of a slot of `old`, counted from 0."""


def parse_wording(name: str, old: str, new: str) -> Wording:
    before, after = _SLOT.split(old), _SLOT.split(new)
    numbers, kinds = before[1::3], before[2::3]
    if not old.strip() or not all(kinds) or len(set(numbers)) < len(numbers):
        raise KnowledgeError(f"{name}: the old wording needs text, and a number and a kind for each slot: {{1:label}}")
    if sorted(numbers) != sorted(after[1::3]):
        raise KnowledgeError(f"{name}: the new wording must have each slot of the old one once")
    slots = (part for kind, text in zip(kinds, before[3::3], strict=True) for part in (Slot(kind), text))
    filled = (part for n, text in zip(after[1::3], after[3::3], strict=True) for part in (numbers.index(n), text))
    return Wording(name, (before[0], *slots), (after[0], *filled))


def fixed_parts(text: str) -> list[str]:
    return _SLOT.split(text)[::3]
