"""`dragoman kb import`."""

import codecs
import gzip
import io
import zlib
from argparse import Namespace
from collections.abc import Iterator
from pathlib import Path

from dragoman_engine.engine import Engine
from dragoman_engine.terms.dictionary import dictionary_rows
from dragoman_kb.exchange.dictionaries import read_lists
from dragoman_kb.exchange.equivalents import Equivalent
from dragoman_kb.exchange.tei import read_tei
from dragoman_kb.exchange.unit import ExchangeError
from dragoman_kb.knowledge import KnowledgeBase
from dragoman_kb.project.disk import failures_of
from dragoman_kb.terms.term import TermError
from dragoman_server.cli.console import Console, InputError
from dragoman_server.cli.teaching import finished_units, open_teacher, read_submissions
from dragoman_server.files.decoding import decode
from dragoman_server.teaching.labels import split_labels
from dragoman_server.teaching.teacher import Teacher
from dragoman_server.teaching.units import submissions_of
from dragoman_server.terminology import add_terms

_GZIP = b"\x1f\x8b"
_HEAD = 64


def run(arguments: Namespace, console: Console) -> None:
    teacher = open_teacher(arguments, console, with_memory=False)
    if arguments.dictionary:
        _import_dictionary(arguments.file, teacher, console)
    elif arguments.labels:
        _import_labels(arguments.file, teacher, console)
    else:
        submissions = read_submissions(arguments, teacher, console)
        teacher.approve(submissions, in_context=bool(arguments.beside))
        console.tell(f"pairs stored: {len(submissions)}")


def _import_labels(name: str, teacher: Teacher, console: Console) -> None:
    labels, messages = split_labels(finished_units(name, teacher, console), *teacher.codes)
    try:
        if labels:
            add_terms(teacher.own_store(), teacher.workbench.source, labels)
    except TermError as error:
        raise InputError(f"{name}: {error}. Nothing was stored.") from error
    teacher.approve(submissions_of(messages, teacher.workbench), in_context=False)
    console.tell(f"labels added to the terms: {len(labels)}; other strings stored as pairs: {len(messages)}")


def _import_dictionary(name: str, teacher: Teacher, console: Console) -> None:
    # Without the dictionaries that the project has, so that their words can take another language.
    engine = Engine(KnowledgeBase(term_tables=teacher.project.store.term_tables(), notify=console.tell))
    try:
        rows = list(dictionary_rows(engine, _equivalents(Path(name), teacher.codes), *teacher.codes))
    except ExchangeError as error:
        raise InputError(error.within(name)) from error
    except (EOFError, zlib.error) as error:
        raise InputError(f"{name}: the compressed file is damaged; get it again") from error
    if not rows:
        raise InputError("{}: it has no new word from {} to {}; check --from and --to".format(name, *teacher.codes))
    teacher.own_store().add_to_dictionary(rows)
    console.tell(f"words that the lexicon lacks: {len(rows)}; they are in {teacher.project.store.dictionary_path}")


def _equivalents(path: Path, codes: tuple[str, str]) -> Iterator[Equivalent]:
    with failures_of(path, "read"), path.open("rb") as packed:
        file = io.BufferedReader(gzip.GzipFile(fileobj=packed)) if packed.peek().startswith(_GZIP) else packed
        if file.peek()[:_HEAD].lstrip(b"\xef\xbb\xbf\xfe\xff\0 \t\r\n").startswith(b"<"):
            # An editor that saves as UTF-16 leaves the declaration as it was.
            is_wide = file.peek().startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
            yield from read_tei(io.TextIOWrapper(file, "utf-16") if is_wide else file, path.name, codes)
        else:
            yield from read_lists(decode(file.read(), str(path), "zh" if "zh" in codes else "ja").text)
