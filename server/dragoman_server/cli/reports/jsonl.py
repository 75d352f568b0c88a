"""Translations with their grades, as one JSON object for each sentence or for each line."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from dragoman_engine.prose import Passage, plain
from dragoman_engine.results import Grade, Translation
from dragoman_server.cli.inputs import Source
from dragoman_server.lines import Lines
from dragoman_server.workbench import Workbench


@dataclass(frozen=True, slots=True)
class Record:
    """The translation of `start:end` of a passage."""

    start: int
    end: int
    target: str
    grade: Grade
    engine: str
    doubts: tuple[str, ...] = ()
    alternatives: tuple["Record", ...] = ()


def records(target: str, count: int | None, whole: bool, workbench: Workbench, passage: Passage) -> tuple[Record, ...]:
    """One for each sentence, or one for the whole passage. With a count, each has so many alternatives at most."""
    if count:
        sentences = workbench.alternatives(passage, target, count)
    else:
        sentences = tuple((translation,) for translation in workbench.translate(passage, target))
    groups = [sentences] if whole and sentences else [(sentence,) for sentence in sentences]
    found = []
    for group in groups:
        # The second choice for several sentences takes the second choice of each one that has it.
        ranks = range(max(map(len, group)))
        ranked = [_joined(workbench, target, [choices[min(n, len(choices) - 1)] for choices in group]) for n in ranks]
        found.append(replace(ranked[0], alternatives=tuple(ranked) if count else ()))
    return tuple(found)


def sentence_objects(source: Source, results: Sequence[tuple[Record, ...]]) -> Iterator[dict[str, object]]:
    lines = Lines(source.document.text)
    for block, found in zip(source.document.blocks, results, strict=True):
        for record in found:
            start, end = block.source_range(record.start, record.end)
            place = {"path": source.input.name, "line": lines.locate(start)[0] + 1}
            yield {**place, "source": lines.text[start:end], **_fields(record)}


def line_objects(source: Source, results: Sequence[tuple[Record, ...]]) -> Iterator[dict[str, object]]:
    """Exactly one for each line. A line with nothing to translate stays as it is."""
    lines = Lines(source.document.text)
    by_line = {
        lines.locate(block.source_range(0, 0)[0])[0]: record
        for block, found in zip(source.document.blocks, results, strict=True)
        for record in found
    }
    for number in range(len(lines) if lines.content(len(lines) - 1) else len(lines) - 1):
        text = lines.content(number)
        yield {"source": text, **_fields(by_line.get(number) or Record(0, 0, text, Grade.CHECKED, "copy"))}


def _joined(workbench: Workbench, target: str, sentences: Sequence[Translation]) -> Record:
    worst = max(sentences, key=lambda sentence: list(Grade).index(sentence.grade))
    doubts = tuple(dict.fromkeys(doubt for sentence in sentences for doubt in sentence.doubts))
    text = plain(workbench.engine.join(tuple(sentences), target))
    return Record(sentences[0].start, sentences[-1].end, text, worst.grade, worst.engine, doubts)


def _fields(record: Record) -> dict[str, object]:
    fields = {"target": record.target, "grade": record.grade.value, "engine": record.engine}
    extras = {"doubts": record.doubts, "alternatives": [_fields(choice) for choice in record.alternatives]}
    return {**fields, **{name: value for name, value in extras.items() if value}}
