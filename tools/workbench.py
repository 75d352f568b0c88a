"""A grammar writer's bench: translates many sentences at once, and shows why each one is not `checked`.

    python tools/workbench.py en de < sentences.txt
    python tools/workbench.py de en --reverse --sample 100 pairs.tsv
    python tools/workbench.py de de --forms < sentences.txt

A file has a sentence on each line, or a sentence and its reference translation with a tab between.
"""

import argparse
import random
import re
import sys
import time
from collections import Counter
from pathlib import Path

from dragoman_engine.analysis.analyser import Analysis
from dragoman_engine.engine import Engine
from dragoman_engine.meaning.form import bracketed
from dragoman_engine.prose import Passage, Prose
from dragoman_engine.results import Grade
from dragoman_engine.translation.explanation import tree_lines
from dragoman_kb.errors import KnowledgeError
from dragoman_kb.knowledge import KnowledgeBase


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("source")
    parser.add_argument("target")
    parser.add_argument("files", nargs="*", type=Path, help="default: standard input")
    parser.add_argument("--reverse", action="store_true", help="the second column is the source")
    parser.add_argument("--sample", type=int, help="take this many lines at random")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--simple", action="store_true", help="only pairs whose first column is a short plain sentence")
    parser.add_argument("--only", choices=[grade.value for grade in Grade], help="print only this grade")
    parser.add_argument("--forms", action="store_true", help="print the interlingua")
    parser.add_argument("--trees", action="store_true", help="print the tree")
    parser.add_argument("--quiet", action="store_true", help="print only the totals")
    return parser.parse_intermixed_args()


def pairs(options: argparse.Namespace) -> list[tuple[str, str]]:
    text = "\n".join(path.read_text(encoding="utf-8") for path in options.files) if options.files else sys.stdin.read()
    rows = [line.partition("\t")[::2] for line in text.split("\n") if line.strip()]
    if options.simple:
        rows = [row for row in rows if re.fullmatch(r"([\w,'’-]+ ){3,19}[\w'’-]+\.", row[0])]
    if options.sample:
        rows = random.Random(options.seed).sample(rows, min(options.sample, len(rows)))
    return [(second, first) if options.reverse else (first, second) for first, second in rows]


def details(engine: Engine, analysis: Analysis, options: argparse.Namespace) -> list[str]:
    lines = list(tree_lines(analysis)) if options.trees else []
    if not analysis.is_whole:
        lines.append(" | ".join(analysis.chart.source(span.first, span.last) for span in analysis.best.spans))
    if options.forms:
        interlingua = engine.stages(options.source).transfer.to_interlingua(analysis.best.form, [])
        lines.append(", ".join(bracketed(node) for node in interlingua.dependents))
    return lines


def main() -> None:
    options, engine = arguments(), Engine(KnowledgeBase())
    for code in dict.fromkeys((options.source, options.target)):
        if problems := engine.stages(code).language.lexicon.problems:
            print(f"{len(problems)} rows of {code} were left out:", *problems[:10], sep="\n")
    rows, targets, grades, unknown = pairs(options), [], Counter[str](), Counter[str]()
    started = time.process_time()
    for sentence, reference in rows:
        passage = Passage(Prose(sentence))
        translations = engine.translate(passage, options.source, options.target)
        targets.append(engine.join(translations, options.target).text)
        grade = max((translation.grade for translation in translations), key=list(Grade).index).value
        grades[grade] += 1
        analyses = engine.analyse(passage, options.source)
        unknown.update(node.text.lower() for a in analyses for node in a.best.form.walk() if node.guessed)
        if not options.quiet and options.only in (None, grade):
            print(f"{sentence}\n  {grade[0].upper()}> {targets[-1]}" + (f"\n  == {reference}" if reference else ""))
            notes = [line for analysis in analyses for line in details(engine, analysis, options)]
            notes += [doubt for t in translations if t.grade is Grade.DRAFT for doubt in t.doubts]
            print("".join(f"     {note}\n" for note in notes), end="")
    each = 1000 * (time.process_time() - started) / len(rows)
    print(
        *(f"{grade} {100 * count / len(rows):.0f}%" for grade, count in sorted(grades.items())), f"{each:.1f} ms each"
    )
    if unknown:
        print(f"{unknown.total()} unknown:", *(word for word, _ in unknown.most_common(60)))
    if all(reference for _, reference in rows):
        from sacrebleu import corpus_chrf

        print(f"chrF {corpus_chrf(targets, [[reference for _, reference in rows]]).score:.1f}")


if __name__ == "__main__":
    try:
        main()
    except KnowledgeError as error:
        sys.exit(str(error))
