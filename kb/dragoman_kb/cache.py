"""Compiled lexicon layers in the user's cache folder. Text is the truth: a missing or damaged file is only rebuilt."""

import hashlib
import os
import zlib
from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import fields
from pathlib import Path

import msgpack
import platformdirs

from dragoman_kb.lexicon.index import Index

_KEPT_VERSIONS = 8
_CHECKSUM_BYTES = 4


def cached_index(name: str, sources: Iterable[bytes], build: Callable[[], Index]) -> Index:
    """`sources` is all that the result depends on, apart from the compiler itself."""
    digest = hashlib.sha256()
    package = Path(__file__).parent
    compiler = sorted([*package.glob("lexicon/*.py"), *package.glob("rules/*.py")])
    for source in (*(path.read_bytes() for path in compiler), *sources):
        digest.update(len(source).to_bytes(8) + source)
    path = platformdirs.user_cache_path("dragoman", appauthor=False) / f"{name}-{digest.hexdigest()[:24]}.msgpack"
    with suppress(OSError, ValueError, TypeError):
        data = path.read_bytes()
        if data[:_CHECKSUM_BYTES] == _checksum(data[_CHECKSUM_BYTES:]):
            return Index(*msgpack.unpackb(data[_CHECKSUM_BYTES:], use_list=False))
    index = build()
    with suppress(OSError):
        _store(path, msgpack.packb([getattr(index, field.name) for field in fields(index)]))
        for stale in sorted(path.parent.glob(f"{name}-*"), key=lambda p: p.stat().st_mtime)[:-_KEPT_VERSIONS]:
            stale.unlink()
    return index


def _checksum(data: bytes) -> bytes:
    return zlib.crc32(data).to_bytes(_CHECKSUM_BYTES)


def _store(path: Path, data: bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    partial = path.with_suffix(f".{os.getpid()}.partial")
    partial.write_bytes(_checksum(data) + data)
    partial.replace(path)
