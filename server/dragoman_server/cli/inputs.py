"""From the paths on the command line to documents."""

import os
from argparse import Namespace
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path

from dragoman_engine.documents import Document, DocumentError, format_for, read_document
from dragoman_kb.project.errors import ProjectError
from dragoman_kb.project.root import find_project
from dragoman_server.cli.console import Console, InputError
from dragoman_server.cli.streams import STANDARD_STREAM, read_bytes, unreadable
from dragoman_server.configuration import Configuration
from dragoman_server.files.decoding import Decoded, decode
from dragoman_server.policies import overrides_for

# Four bytes for each character of the longest document: a larger file is refused before it fills the memory.
_MOST_BYTES = 40_000_000


@dataclass(frozen=True, slots=True)
class Input:
    path: Path | None
    """None for standard input."""
    relative: Path
    """Its place in a folder of translations."""
    markup: str
    configuration: Configuration
    size: int

    @property
    def name(self) -> str:
        return self.path.as_posix() if self.path else STANDARD_STREAM


@dataclass(frozen=True, slots=True)
class Source:
    """An input that has been read."""

    input: Input
    decoded: Decoded
    document: Document


def configure(folder: Path, arguments: Namespace) -> Configuration:
    """The settings of the folder's project, with the options of the command in their place."""
    options = vars(arguments)
    configuration = Configuration.of(find_project(folder)).with_options(arguments.source, options.get("profile"))
    if not (target := options.get("target")):
        return configuration
    if target == configuration.settings.source:
        raise InputError(f"the source language is {target} too; name the source with --from")
    return replace(configuration, settings=replace(configuration.settings, targets=(target,)))


def find_inputs(arguments: Namespace, console: Console, leave_out: Path | None = None) -> list[Input]:
    """Each file once. `leave_out` is a folder of earlier results, which are no input."""
    inputs: dict[str, Input] = {}
    configurations: dict[Path, Configuration] = {}
    for name in arguments.paths:
        for path, relative in _expand(name, console, leave_out):
            try:
                size = _size(path)
                folder = path.parent if path else Path()
                if folder not in configurations:
                    configurations[folder] = configure(folder, arguments)
                configuration = replace(configurations[folder], overrides=overrides_for(configurations[folder], path))
                found = Input(path, relative, arguments.markup or _markup(path), configuration, size)
                inputs.setdefault(os.path.realpath(path) if path else STANDARD_STREAM, found)
            except (InputError, ProjectError) as error:
                console.fail(error)
    return list(inputs.values())


def read_source(found: Input) -> Source:
    data = read_bytes(found.path, _MOST_BYTES + 1)
    if len(data) > _MOST_BYTES:
        raise InputError(f"{found.name}: the file has more than {_MOST_BYTES:,} bytes: split it into several")
    decoded = decode(data, found.name, found.configuration.settings.source)
    return Source(found, decoded, read_markup(found, decoded.text))


def read_markup(found: Input, text: str) -> Document:
    try:
        return read_document(text, found.markup, found.configuration.read_options)
    except DocumentError as error:
        raise InputError(f"{found.name}: {error}") from error


def is_folder(name: str) -> bool:
    return name != STANDARD_STREAM and os.path.isdir(name)  # noqa: PTH112 (Path.is_dir raises where access is denied)


def _expand(name: str, console: Console, leave_out: Path | None) -> Iterator[tuple[Path | None, Path]]:
    path = Path(name)
    if not is_folder(name):
        yield None if name == STANDARD_STREAM else path, Path(path.name)
        return
    from dragoman_server.files.walking import walk

    documents = [file for file in walk(path, console.fail) if format_for(file.name)]
    if leave_out and not path.resolve().is_relative_to(results := leave_out.resolve()):
        documents = [file for file in documents if not file.resolve().is_relative_to(results)]
    if not documents:
        console.tell(f"{name}: no documents in this folder")
    for file in documents:
        yield file, file.relative_to(path)


def _size(path: Path | None) -> int:
    try:
        return path.stat().st_size if path else 0
    except OSError as error:
        raise unreadable(path, error) from error


def _markup(path: Path | None) -> str:
    markup = format_for(path.name) if path else "markdown"
    if markup is None:
        raise InputError(f"{path}: the suffix names no format that Dragoman reads; choose one with --markup")
    return markup
