"""A language's grammar and lexicon layers, compiled once for each state of their sources and of the compiler."""

from collections.abc import Callable, Iterable, Sequence
from functools import cache
from pathlib import Path

import msgpack

from dragoman_kb.cache.folder import Shelf, key_of, key_of_files
from dragoman_kb.cache.objects import pack_objects, unpack_objects
from dragoman_kb.cache.tables import PagedTable, pack_table
from dragoman_kb.lexicon.index import Index
from dragoman_kb.rules.grammar import Grammar

_SHELF = Shelf("languages", versions=4, most_bytes=200_000_000)
Notify = Callable[[str], None]


def cached_grammar(code: str, files: Sequence[Path], build: Callable[[], Grammar]) -> Grammar:
    """`files` is all that the result depends on."""
    grammar: Grammar = unpack_objects(_cached(f"{code}.rules", [key_of_files(files)], lambda: pack_objects(build())))
    return grammar


def cached_index(name: str, sources: Iterable[str], build: Callable[[], Index], notify: Notify | None) -> Index:
    """`notify` is told if the result cannot be kept."""

    def packed() -> bytes:
        index = build()
        tables = [pack_table(table) for table in (index.concepts, index.words, index.forms)]
        return msgpack.packb((*tables, index.beginnings, index.signatures, index.problems))

    concepts, words, forms, *rest = msgpack.unpackb(_cached(name, sources, packed, notify), use_list=False)
    return Index(PagedTable(concepts), PagedTable(words), PagedTable(forms), *rest)


def _cached(name: str, sources: Iterable[str], build: Callable[[], bytes], notify: Notify | None = None) -> bytes:
    """Even the first run unpacks what it has packed, so that it cannot differ from the later ones."""
    key = key_of((_compiler_key(), *sources))
    data = _SHELF.read(name, key)
    if data is None:
        data = build()
        try:
            _SHELF.write(name, key, data)
        except OSError as error:
            if notify:
                notify(
                    f"{_SHELF.folder}: cannot write the cache: {error.strerror}; "
                    "each start compiles again until you mend that, or name another folder in DRAGOMAN_CACHE"
                )
        _SHELF.tidy()
    return data


@cache
def _compiler_key() -> str:
    package = Path(__file__).parents[1]
    parts = ("cache/*.py", "lexicon/*.py", "rules/*.py", "language.py")
    return key_of_files(sorted(path for pattern in parts for path in package.glob(pattern)))
