"""A written word, linked to the node that it expresses."""

from dataclasses import dataclass

from dragoman_engine.meaning.form import Node
from dragoman_kb.rules.orders import Joint


@dataclass(slots=True, eq=False)
class Written:
    text: str
    node: Node
    origin: str
    """The entry or the rule that wrote it."""
    word: str = ""
    """The word that it is a form of."""
    is_own: bool = False
    """It is the node's own word, not one that goes with it."""
    verbatim: bool = False
    joint: Joint = Joint.SPACE
    """How it is joined to the word before it."""
    start: int = 0
    end: int = 0
