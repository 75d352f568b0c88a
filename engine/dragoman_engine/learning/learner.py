"""The learner's face. It changes nothing for good: the caller stores the approvals and the lessons that it accepts."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import islice

from dragoman_engine.analysis.analyser import Analysis
from dragoman_engine.engine import Engine
from dragoman_engine.learning.corrections import Correction, Outcome, Reason
from dragoman_engine.learning.edits import missing_words
from dragoman_engine.learning.examples import Example, Pair
from dragoman_engine.learning.questions import question
from dragoman_engine.learning.study import Study
from dragoman_engine.prose import Passage, Prose, Role
from dragoman_engine.results import Translation
from dragoman_engine.translation.exact import memory_context, memory_key, passage_key
from dragoman_kb.lessons.lesson import Lesson
from dragoman_kb.project.memory import Approved

_RELATED_FOR_A_WORD = 6
_MOST_RELATED, _MOST_RELATED_FOR_ONE = 400, 12


def approvals(engine: Engine, correction: Correction, source: str, target: str) -> tuple[Approved, ...]:
    """What the memory keeps. A passage of several sentences is kept whole, and in parts if they pair up."""
    return _approvals(engine, correction, _sentence_pairs(engine, correction, source, target), source)


def _approvals(
    engine: Engine, correction: Correction, parts: Sequence[tuple[Analysis, str]], source: str
) -> tuple[Approved, ...]:
    found = [Approved(memory_key(analysis.sentence), text, memory_context(analysis)) for analysis, text in parts]
    if correction.offset is None and len(engine.sentences(correction.passage, source)) > 1:
        found.append(Approved(passage_key(correction.passage.prose), correction.text.strip()))
    return tuple(found)


def study(engine: Engine, corrections: Sequence[Correction], source: str, target: str) -> list[Outcome]:
    """One outcome for each correction. The lessons of all the offers together are the recommended ones."""
    pair, before = Pair(engine, source, target), engine.knowledge.lessons
    parts = [(correction, _sentence_pairs(engine, correction, source, target)) for correction in corrections]
    kept = [_approvals(engine, correction, own, source) for correction, own in parts]
    examples = [[Example(pair, analysis, text, c.reason) for analysis, text in own] for c, own in parts]
    questions = [next(filter(None, (question(example, pair) for example in own)), "") for own in examples]
    latest = {e.source: e for own, doubt in zip(examples, questions, strict=True) if not doubt for e in own}
    work = Study(pair, list(latest.values()), list(_related(engine, pair, latest)))
    try:
        work.run()
        return [
            Outcome(
                approved,
                tuple(offer for example in own for offer in work.offers.get(example, ())),
                next(filter(None, (work.error_class(example) for example in own if example in work.offers)), None),
                doubt,
            )
            for approved, own, doubt in zip(kept, examples, questions, strict=True)
        ]
    finally:
        engine.knowledge.lessons = before


def changes(
    engine: Engine, lessons: Sequence[Lesson], passages: Iterable[Passage], source: str, target: str
) -> list[tuple[Passage, Translation, Translation]]:
    """The sentences whose translation the lessons would change, each before and after."""
    pair, touched = Pair(engine, source, target), []
    for passage in dict.fromkeys(passages):
        examples = (Example(pair, analysis, "", Reason()) for analysis in engine.analyse(passage, source))
        if any(example.is_touched_by(lesson) for example in examples for lesson in lessons):
            touched.append((passage, engine.translate(passage, source, target)))
    with engine.knowledge.trying(lessons):
        return [
            (passage, old, new)
            for passage, before in touched
            for old, new in zip(before, engine.translate(passage, source, target), strict=True)
            if old.target.text != new.target.text
        ]


def _sentence_pairs(engine: Engine, correction: Correction, source: str, target: str) -> list[tuple[Analysis, str]]:
    text, analyses = correction.text.strip(), engine.analyse(correction.passage, source)
    if correction.offset is not None:
        analysis = engine.sentence_at(correction.passage, correction.offset, source)
        return [(analysis, text)] if analysis else []
    if len(analyses) == 1:
        return [(analyses[0], text)]
    spans = engine.sentences(Passage(Prose(text)), target)
    if len(spans) != len(analyses):
        return []
    return [(analysis, text[start:end]) for analysis, (start, end) in zip(analyses, spans, strict=True)]


def _related(engine: Engine, pair: Pair, corrected: dict[str, Example]) -> Iterator[Example]:
    """Approved sentences that have a word which some correction changed."""
    memory, sentences = pair.knowledge.memory, dict[str, None]()
    stored = memory.sources(*pair.codes)
    nodes = (e.source_node(word.node) for e in corrected.values() for word in missing_words(e)) if stored else ()
    words = dict.fromkeys(n.entry.attributes["base"] if n.entry else n.text for n in nodes if n is not None)
    limit = min(_MOST_RELATED, _MOST_RELATED_FOR_ONE * len(corrected))
    for word in words:
        # Without its first letter, a word is found at the start of a sentence too.
        part = word[1:] if len(word) > 3 else word
        found = (text for text in stored if part in text and text not in corrected)
        sentences |= dict.fromkeys(islice(found, _RELATED_FOR_A_WORD))
        if len(sentences) >= limit:
            break
    for text in sentences:
        approved = memory.lookup(*pair.codes, text)[0]
        role = Role.HEADING if approved.context.startswith(Role.HEADING.value) else Role.PARAGRAPH
        analyses = engine.analyse(Passage(Prose(text), role), pair.codes[0])
        if len(analyses) == 1:
            yield Example(pair, analyses[0], approved.target, Reason())
