"""The version of the distribution, as a number and as a hash."""

import os
import sys
from functools import cache
from importlib.util import find_spec
from pathlib import Path

_PACKAGES = ("dragoman_kb", "dragoman_engine", "dragoman_server")
_SOURCES = (".py", ".rules", ".tsv", ".toml")
_LIBRARIES = ("pypinyin", "rapidfuzz")
"""Those that have a part in a translation. The first file of each holds its version."""


def installed_version() -> str:
    from importlib.metadata import PackageNotFoundError, version

    try:
        return version("dragoman")
    except PackageNotFoundError:
        return "unknown"


@cache
def installation_key() -> str:
    """Changes with any code or data that a result may depend on, even where the number of the version stays."""
    from dragoman_kb.cache.folder import key_of, key_of_files

    folders = (_first_file(name).parent for name in _PACKAGES)
    own = (
        Path(place, name)
        for top in folders
        for place, _, names in os.walk(top)
        for name in names
        if name.endswith(_SOURCES) and not name.startswith(".")
    )
    return key_of((sys.version, key_of_files([*sorted(own, key=str), *map(_first_file, _LIBRARIES)])))


def _first_file(package: str) -> Path:
    spec = find_spec(package)
    if spec is None or spec.origin is None:
        raise ModuleNotFoundError(f"the package {package} is not installed")
    return Path(spec.origin)
