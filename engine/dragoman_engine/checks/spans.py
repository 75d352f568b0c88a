"""Where the nodes of a form stand in the source."""

from collections.abc import Collection, Iterable, Iterator

from dragoman_engine.meaning.form import ITEM, LABEL, NAME, Node

Span = tuple[int, int]
_LITERAL = '"'


def word_spans(node: Node) -> Iterator[Span]:
    """The node's own word and its function words. A node that no word expresses has none."""
    if node.end > node.start:
        yield node.start, node.end
    yield from ((start, end) for start, end, _ in node.function_words)


def extent(node: Node) -> Span:
    """The whole phrase."""
    spans = [span for below in node.walk() for span in word_spans(below)] or [(node.start, node.end)]
    return min(start for start, _ in spans), max(end for _, end in spans)


def overlap(first: Span, second: Span) -> bool:
    return first[0] < second[1] and second[0] < first[1]


def helpers(node: Node, categories: Collection[str] = ()) -> list[Span]:
    """Listed function words, such as auxiliaries. Those that a coordination shares count for its first item."""
    words = node.function_words
    if node.role == ITEM and node.up is not None and node.up.in_role(ITEM)[0] is node:
        words += node.up.function_words
    return [
        (start, end)
        for start, end, category in words
        if (category in categories if categories else not category.startswith(_LITERAL))
    ]


def verb_group(node: Node) -> Span:
    spans = [(node.start, node.end), *helpers(node)]
    return min(start for start, _ in spans), max(end for _, end in spans)


def is_quoted(nodes: Iterable[Node], span: Span) -> bool:
    """The words of a label or a quotation are not the writer's to change."""
    return any(node.pos in (LABEL, NAME) and node.start <= span[0] and span[1] <= node.end for node in nodes)
