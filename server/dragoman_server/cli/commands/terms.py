"""`dragoman terms`."""

from argparse import Namespace
from collections import Counter
from pathlib import Path

from dragoman_engine.prose import Passage
from dragoman_engine.terms.candidates import Sighting, rank, sightings
from dragoman_engine.terms.glossary import Glossary
from dragoman_engine.terms.inference import Inferrer
from dragoman_kb.knowledge import LANGUAGES, KnowledgeBase
from dragoman_kb.lexicon.tables import Row
from dragoman_kb.project.editing import set_setting
from dragoman_kb.project.languages import default_target
from dragoman_kb.project.root import Project
from dragoman_kb.terms.grid import write_grid
from dragoman_kb.terms.tbx import write_tbx
from dragoman_kb.terms.term import Term, TermError, choices_of, lemma_of
from dragoman_server.cli.batch import Batch, open_workbench
from dragoman_server.cli.console import Console, InputError, printable
from dragoman_server.cli.inputs import Source, configure, find_inputs
from dragoman_server.cli.term_files import read_terms, write_terms
from dragoman_server.configuration import Configuration
from dragoman_server.terminology import NO_TABLE, add_terms, stored_rows
from dragoman_server.workbench import Workbench


def run(arguments: Namespace, console: Console) -> None:
    {"import": _import, "export": _export, "list": _list, "suggest": _suggest}[arguments.action](arguments, console)


def _import(arguments: Namespace, console: Console) -> None:
    configuration = configure(Path(), arguments)
    project, source = configuration.project or Project(Path.cwd()), configuration.settings.source
    try:
        terms = read_terms(arguments.file, source, console)
        if not terms:
            raise TermError("the file has no terms")
        glossary = add_terms(project.store, source, terms)
    except TermError as error:
        raise InputError(f"{arguments.file}: {error}. Nothing was imported.") from error
    targets = [code for code in LANGUAGES if code != source and any(code in term.words for term in terms)]
    if project.create(source, targets or [default_target(source)]):
        console.tell(f"created {project.settings_path}")
    for remark in glossary.remarks:
        console.tell(f"{arguments.file}: {remark}")
    console.tell(f"imported into {project.store.folder / 'terms'}; terms: {len(glossary.added)}")
    if arguments.close:
        set_setting(project.settings_path, "vocabulary", "closed")
        console.tell(f"closed the vocabulary in {project.settings_path}")


def _export(arguments: Namespace, console: Console) -> None:
    configuration = configure(Path(), arguments)
    source, targets = configuration.settings.source, configuration.settings.targets
    glossary = Glossary(KnowledgeBase(), source, NO_TABLE)
    terms = [glossary.plain(row) for row in _rows(configuration)]
    write_terms(arguments, console, write_grid(terms, source, targets), lambda: write_tbx(terms, source))


def _list(arguments: Namespace, console: Console) -> None:
    for row in _rows(configure(Path(), arguments)):
        cells = (f"{code}: {row.cells[code]}" for code in LANGUAGES if row.cells.get(code))
        console.show("\t".join(map(printable, (row.concept.id, *cells))) + "\n")


def _suggest(arguments: Namespace, console: Console) -> None:
    inputs, seen = find_inputs(arguments, console), Counter[Sighting]()

    def finish(_: Source, results: list[list[Sighting]]) -> None:
        seen.update(sighting for found in results for sighting in found)

    Batch(_sightings, console, arguments.jobs, translates=False).run(inputs, finish)
    if not inputs or console.status:
        return
    configuration = inputs[0].configuration
    workbench, _ = open_workbench(configuration, False)
    source = workbench.source
    settled = {lemma_of(choice) for row in _rows(configuration) for choice in choices_of(row.cells.get(source, ""))}
    ranked = rank(seen, Inferrer(workbench.knowledge.language(source)), arguments.min_count)
    candidates = [found for found in ranked if not settled.issuperset((found.lemma, *found.variants))]
    terms = [Term("", {source: (c.lemma, *(f"!{variant}" for variant in c.variants))}, c.pos) for c in candidates]
    notes = [("count", "reason"), *((str(candidate.count), candidate.kind) for candidate in candidates)]
    grid = write_grid(terms, source, configuration.settings.targets)
    write_terms(arguments, console, [[*row, *note] for row, note in zip(grid, notes, strict=True)])


def _sightings(workbench: Workbench, passage: Passage) -> list[Sighting]:
    return [found for analysis in workbench.engine.analyse(passage, workbench.source) for found in sightings(analysis)]


def _rows(configuration: Configuration) -> list[Row]:
    return stored_rows(configuration.project.store.term_tables() if configuration.project else ())
