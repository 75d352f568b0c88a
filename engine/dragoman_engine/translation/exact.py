"""The exact-match recognizer: a sentence that a person has approved."""

from collections.abc import Sequence
from dataclasses import replace

from dragoman_engine.analysis.analyser import Analysis, Sentence
from dragoman_engine.prose import ATOM, Mark, MarkKind, Prose, Role, excerpt, plain
from dragoman_engine.synthesis.markup import insert_atom, nested


def memory_key(sentence: Sentence) -> str:
    """Spacing, line breaks and emphasis do not make another sentence."""
    return passage_key(excerpt(sentence.prose, sentence.start, sentence.end))


def passage_key(prose: Prose) -> str:
    return " ".join(plain(prose).split())


def memory_context(analysis: Analysis) -> str:
    """What a translation of the sentence rests on outside it: being a heading, and the words that pronouns refer to."""
    form = analysis.best.form
    referents = (node.referent for node in form.walk()[1:] if node.referent and node.referent.top() is not form)
    words = [node.entry.lemma if node.entry else node.text for node in referents]
    return "; ".join([Role.HEADING.value] * (analysis.sentence.role is Role.HEADING) + words)


def with_markup(text: str, sentence: Sentence, own: Prose) -> Prose:
    """Gives approved text the markup of its source.

    A mark is found where the writer typed it, or else around the words that `own`, the engine's translation, or the
    source has inside it. A link that is found nowhere takes the whole sentence, so that it is not lost.
    """
    source = excerpt(sentence.prose, sentence.start, sentence.end)
    result, missing = Prose(text), []
    for atom in sorted((mark for mark in source.marks if mark.is_atom), key=lambda mark: -len(mark.opening)):
        typed = (atom.opening, atom.opening.strip("`")) if atom.kind is MarkKind.CODE else ()
        if spelling := next((spelling for spelling in typed if spelling and spelling in result.text), ""):
            at = result.text.index(spelling)
            result = _replaced(result, at, at + len(spelling), ATOM)
            result = Prose(result.text, (*result.marks, replace(atom, start=at, end=at + 1)))
        elif atom.kind is MarkKind.SILENT:
            missing.append(atom)
    for mark in source.marks:
        if not mark.is_atom:
            contents = [
                own.text[m.start : m.end] for m in own.marks if (m.opening, m.closing) == (mark.opening, mark.closing)
            ]
            result = _with_mark(result, mark, [*contents, source.text[mark.start : mark.end]], len(source.text))
    result = Prose(result.text, nested(result.marks))
    for atom in missing:
        result = insert_atom(result, atom, len(result.text) if atom.start else 0)
    return result


def _with_mark(prose: Prose, mark: Mark, contents: Sequence[str], source_length: int) -> Prose:
    opened = prose.text.find(mark.opening) if mark.opening and mark.closing else -1
    closed = prose.text.find(mark.closing, opened + len(mark.opening) + 1) if opened >= 0 else -1
    is_whole = (mark.start, mark.end) == (0, source_length)
    if closed >= 0:
        prose = _replaced(
            _replaced(prose, closed, closed + len(mark.closing), ""), opened, opened + len(mark.opening), ""
        )
        start, end = opened, closed - len(mark.opening)
    elif not is_whole and (content := next((content for content in contents if content in prose.text), "")):
        start = prose.text.index(content)
        end = start + len(content)
    elif is_whole or mark.kind is MarkKind.LINK:
        start, end = 0, len(prose.text)
    else:
        return prose
    return Prose(prose.text, (*prose.marks, replace(mark, start=start, end=end)))


def _replaced(prose: Prose, start: int, end: int, text: str) -> Prose:
    def moved(offset: int) -> int:
        return offset if offset <= start else max(offset, end) + len(text) - (end - start)

    marks = tuple(replace(mark, start=moved(mark.start), end=moved(mark.end)) for mark in prose.marks)
    return Prose(prose.text[:start] + text + prose.text[end:], marks)
