"""Times learning and a large memory. The sentences are generated, unless a file of pairs is given.

python tests/benchmarks/learning.py [--pairs en-de.tsv]
"""

import argparse
import os
import random
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1]))

from dragoman_engine.engine import Engine
from dragoman_engine.learning.corrections import Correction
from dragoman_engine.learning.learner import study
from dragoman_engine.prose import Passage, Prose, plain
from dragoman_engine.translation.fuzzy import near_sentences
from dragoman_kb.exchange.tsv import read_tsv
from dragoman_kb.knowledge import KnowledgeBase
from dragoman_kb.project.memory import Approved
from dragoman_kb.project.root import Project
from support.desk import command

BATCH, MEMORY, SAMPLES = 500, 220_000, 40
VERBS = ("remove", "check", "clean", "replace", "open", "close", "connect", "install")
NOUNS = ("battery", "filter", "cover", "valve", "pump", "cable", "hose", "sensor", "screw", "switch", "fan", "belt")
FRAMES = (
    "Carefully {} the {} and the {}.",
    "Do not {} the {} while the {} is hot.",
    "If necessary, {} the {} behind the {}.",
    "Before you {} the {}, make sure that the {} is dry.",
)
EDITS = {"entfernen": "entnehmen", "Abdeckung": "Haube", "reinigen": "säubern", "Sensor": "Fühler", "heiß": "warm"}
Pairs = Sequence[tuple[str, str]]


def sentences(count: int) -> list[str]:
    pick = random.Random(1).choice
    return [pick(FRAMES).format(pick(VERBS), pick(NOUNS), pick(NOUNS)) for _ in range(count)]


def post_edits(engine: Engine) -> Pairs:
    pairs = []
    for source in list(dict.fromkeys(sentences(2 * BATCH)))[:BATCH]:
        target = plain(engine.translate(Passage(Prose(source)), "en", "de")[0].target)
        for old, new in EDITS.items():
            target = target.replace(old, new)
        pairs.append((source, target))
    return pairs


def report(name: str, goal: str, scale: int, runs: Sequence[Callable[[], object]]) -> None:
    """The median, on the clock and in processor time, which a busy machine disturbs less."""
    times = []
    for run in runs:
        started, used = time.perf_counter(), processor_seconds()
        run()
        times.append((time.perf_counter() - started, processor_seconds() - used))
    clock, processor = (scale * statistics.median(column) for column in zip(*times, strict=True))
    print(f"{name:44}{clock:9.2f}{processor:11.2f}{goal:>8}", flush=True)


def processor_seconds() -> float:
    return time.process_time() + sum(os.times()[2:4])


def dragoman(folder: Path, text: str, *arguments: str) -> None:
    subprocess.run([*command(), *arguments], input=text.encode(), cwd=folder, capture_output=True, check=True)


def time_learning(engine: Engine, pairs: Pairs, folder: Path) -> None:
    corrections = [Correction(Passage(Prose(source)), target) for source, target in pairs[:SAMPLES]]
    studies = [partial(study, engine, [correction], "en", "de") for correction in corrections]
    report("lessons for one correction, ms", "200", 1000, studies)
    text = "".join(f"{source}\t{target}\n" for source, target in pairs)
    report(f"learn {len(pairs)} pairs, s", "60", 1, [partial(dragoman, folder, text, "learn", "-", "--to", "de")])


def time_memory(pairs: Pairs, folder: Path) -> None:
    project = Project(folder)
    project.create("en", ["de"])
    numbered = ((number, *pairs[number % len(pairs)]) for number in range(MEMORY))
    project.store.approve("en", "de", (Approved(f"{n}: {source}", f"{n}: {target}") for n, source, target in numbered))
    start = partial(dragoman, folder, "Close the window.", "translate", "-", "--to", "de")
    report(f"start and translate with {MEMORY:,} pairs, s", "2", 1, [start] * 3)
    memory, _ = project.store.read_memory()
    sources = memory.sources("en", "de")
    probes = random.Random(1).sample(sources, SAMPLES)
    report("exact match, ms", "10", 1000, [partial(memory.lookup, "en", "de", probe) for probe in probes])
    report("fuzzy match, ms", "10", 1000, [partial(near_sentences, probe[:-1], sources, 3) for probe in probes])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--pairs", type=Path, help="English and German, separated by a tab")
    path, engine = parser.parse_args().pairs, Engine(KnowledgeBase())
    # Loading the languages is not what is measured.
    engine.translate(Passage(Prose("Close the window.")), "en", "de")
    given = read_tsv(path.read_text(encoding="utf-8"), "en", "de") if path else []
    pairs = [(unit.source, unit.target) for unit in given[:BATCH]] or post_edits(engine)
    print(f"{'':44}{'clock':>9}{'processor':>11}{'goal':>8}")
    with tempfile.TemporaryDirectory() as first, tempfile.TemporaryDirectory() as second:
        time_learning(engine, pairs, Path(first))
        time_memory(pairs, Path(second))


if __name__ == "__main__":
    main()
