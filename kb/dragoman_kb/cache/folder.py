"""The files in the user's cache folder. Each is named by what it holds and by a hash of all that it depends on."""

import hashlib
import os
import time
import zlib
from collections import Counter
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

_CHECKSUM_BYTES = 4
_SUFFIX, _PARTIAL = ".msgpack", ".partial"
_HOUR = 3600
_KEPT_SECONDS = 30 * 24 * _HOUR


@dataclass(frozen=True, slots=True)
class Shelf:
    """One subfolder of the cache, with the limits that keep it from growing."""

    name: str
    versions: int
    """So many files of one name are kept."""
    most_bytes: int

    @property
    def folder(self) -> Path:
        import platformdirs

        chosen = os.environ.get("DRAGOMAN_CACHE")
        return Path(chosen or platformdirs.user_cache_path("dragoman", appauthor=False), self.name)

    def read(self, name: str, key: str) -> bytes | None:
        path = self._path(name, key)
        try:
            with path.open("rb") as file:
                checksum, data = file.read(_CHECKSUM_BYTES), file.read()
        except OSError:
            return None
        if checksum != _checksum(path, data):
            return None
        with suppress(OSError):
            os.utime(path)
        return data

    def write(self, name: str, key: str, data: bytes) -> None:
        """Raises OSError. Nobody sees half a file, and one that a power cut has spoiled fails its checksum."""
        path = self._path(name, key)
        path.parent.mkdir(parents=True, exist_ok=True)
        partial = path.with_suffix(f".{os.urandom(4).hex()}{_PARTIAL}")
        try:
            partial.write_bytes(_checksum(path, data) + data)
            partial.replace(path)
        finally:
            partial.unlink(missing_ok=True)

    def tidy(self) -> None:
        """Keeps the files that were used last. It deletes only files with our own suffixes."""
        versions, size, now = Counter[str](), 0, time.time()
        for path, status in sorted(self._files(), key=lambda file: -file[1].st_mtime_ns):
            if path.suffix == _PARTIAL:
                is_kept = now - status.st_mtime < _HOUR
            else:
                name = path.stem.rpartition("-")[0]
                versions[name] += 1
                is_kept = versions[name] <= self.versions and now - status.st_mtime < _KEPT_SECONDS
            if is_kept and size + status.st_size <= self.most_bytes:
                size += status.st_size
            else:
                with suppress(OSError):
                    path.unlink()

    def _files(self) -> list[tuple[Path, os.stat_result]]:
        found = []
        with suppress(OSError):
            for path in self.folder.iterdir():
                if path.suffix in (_SUFFIX, _PARTIAL):
                    # Another process may be tidying too.
                    with suppress(OSError):
                        found.append((path, path.stat()))
        return found

    def _path(self, name: str, key: str) -> Path:
        return self.folder / f"{name}-{key}{_SUFFIX}"


def key_of(sources: Iterable[bytes | str]) -> str:
    digest = hashlib.sha256()
    for source in sources:
        data = source.encode(errors="surrogatepass") if isinstance(source, str) else source
        digest.update(len(data).to_bytes(8))
        digest.update(data)
    return digest.hexdigest()[:24]


def key_of_files(paths: Iterable[Path]) -> str:
    """The place counts too, since messages name it."""
    return key_of(part for path in paths for part in (str(path), path.read_bytes()))


def _checksum(path: Path, data: bytes) -> bytes:
    """It covers the name, so that a sound file under another's name is not believed."""
    return zlib.crc32(data, zlib.crc32(os.fsencode(path.name))).to_bytes(_CHECKSUM_BYTES)
