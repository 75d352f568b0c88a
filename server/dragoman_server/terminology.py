"""Adds terms to a project's store, all of them or none."""

from collections.abc import Sequence
from pathlib import Path

from dragoman_engine.terms.glossary import Glossary
from dragoman_kb.knowledge import KnowledgeBase, read_table
from dragoman_kb.lexicon.tables import Row, Table, read_rows
from dragoman_kb.project.disk import write_atomically
from dragoman_kb.project.store import Store
from dragoman_kb.terms.term import Term, TermError

NO_TABLE = Table("", "project", "")


def stored_rows(tables: Sequence[Path]) -> list[Row]:
    return [row for path in tables for row in read_rows(read_table(path, "project"), 1)]


def add_terms(store: Store, source: str, terms: Sequence[Term]) -> Glossary:
    with store.changing("terms/terms.tsv") as path:
        tables = store.term_tables()
        table = read_table(path, "project") if path in tables else NO_TABLE
        glossary = Glossary(KnowledgeBase(term_tables=tables), source, table)
        for term in terms:
            glossary.add(term)
        for row in stored_rows([other for other in tables if other != path]):
            if repeated := glossary.added.get(row.concept.id):
                raise TermError(f"{repeated.place}: {row.file}:{row.line} has this term already; change it there")
        write_atomically(path, glossary.text().encode())
    return glossary
