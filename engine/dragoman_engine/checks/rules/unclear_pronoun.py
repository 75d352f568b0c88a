"""A pronoun that can stand for either of two things of the same kind."""

from collections.abc import Iterator

from dragoman_engine.checks.check import Case, Check, Fault
from dragoman_engine.checks.fixes.rewording import reword
from dragoman_engine.checks.fixes.rewrites import twins
from dragoman_engine.meaning.form import VERB, Node
from dragoman_engine.results import Fix

_CLOSE_CALL = 1.6
"""Wide enough to hold both the object of a verb and that of its preposition."""
_MOST_NAMED = 3


def _find(case: Case) -> Iterator[Fault]:
    for pronoun in case.matching("referring-pronoun"):
        rivals = _rivals(case, pronoun)
        if len(rivals) > 1:
            names = " or ".join(f"“{_name(case, rival)}”" for rival in rivals)
            message = f"“{case.shown(pronoun.start, pronoun.end)}” can stand for {names}. Repeat the noun."
            yield Fault(message, pronoun.start, pronoun.end, _fixes(case, pronoun, rivals))


def _rivals(case: Case, pronoun: Node) -> list[Node]:
    form = case.analysis.best.form
    ranked = case.stages.analyser.referents.ranked(pronoun, form)
    if not ranked or not case.holds("rival-referent", ranked[0][1]) or not _is_near(ranked[0][1], pronoun):
        return []
    least, best = ranked[0]
    kinds = best.tags.intersection(case.option("referent-kinds"))
    close = (noun for cost, noun in ranked if cost < least + _CLOSE_CALL and noun.top() is best.top())
    rivals: dict[str, Node] = {}
    for noun in close:
        is_earlier = noun.top() is not form or noun.start < pronoun.start
        agrees = "num" in noun.loose or noun.get("num") in ("", pronoun.get("num"))
        if (
            is_earlier
            and agrees
            and kinds & noun.tags
            and case.holds("rival-referent", noun)
            and _clause(noun) is _clause(best)
        ):
            rivals.setdefault(noun.predicate, noun)
    return list(rivals.values())[:_MOST_NAMED] if _clause(best) is not _clause(pronoun) else []


def _is_near(noun: Node, pronoun: Node) -> bool:
    """With another clause between them, the ranking is too unsure to name the rivals."""
    clauses = sorted((node for node in noun.top().walk() if node.pos == VERB), key=lambda node: node.start)
    own = _clause(pronoun)
    later = [node for node in clauses if node.start > noun.start and node.role not in ("mod", "nn")]
    if noun.top() is pronoun.top():
        later = [node for node in later if node.start < pronoun.start]
    return all(node in (own, own.up, _clause(noun)) for node in later)


def _clause(node: Node) -> Node:
    while node.up is not None and node.pos != VERB:
        node = node.up
    return node


def _naming(case: Case, noun: Node) -> list[Node]:
    return [part for part in noun.dependents if case.holds("names-referent", part)]


def _name(case: Case, noun: Node) -> str:
    words = sorted((noun, *_naming(case, noun)), key=lambda node: node.start)
    return (" " * case.is_spaced).join(node.text for node in words)


def _fixes(case: Case, pronoun: Node, rivals: list[Node]) -> Iterator[Fix]:
    for rival in rivals:
        noun = rival.alone()
        noun.features = {name: value for name, value in rival.features.items() if name in case.option("agreeing")}
        noun.features["def"] = "definite"
        for part in _naming(case, rival):
            noun.add(part.copy(), part.role)
        for node in noun.walk():
            node.start, node.end, node.function_words = pronoun.start, pronoun.end, ()
        twins(pronoun.top())[pronoun].replace_by(noun)
        yield Fix(f"Write “{_name(case, rival)}”", reword(case, pronoun, noun, noun.walk()), safe=False)


CHECK = Check("unclear-pronoun", "hint", _find)
