"""Our own dataclasses, enums and their containers as msgpack.

Objects are numbered, and stored in batches of one type that refer only to earlier batches. So each batch is built by
one loop, and an object that many others share is built once. Unlike a pickle, the data can name no foreign code.
"""

from collections.abc import Callable, Hashable, Iterable
from dataclasses import fields, is_dataclass
from enum import Enum
from importlib import import_module
from typing import Any

import msgpack

_OWN_PACKAGES = "dragoman_"
_ATOMS = (str, bytes, bool, int, float, type(None))
_CONTAINERS: dict[str, Callable[[Iterable[Any]], object]] = {
    "tuple": tuple,
    "frozenset": frozenset,
    "list": list,
    "set": set,
    "dict": lambda parts: dict(zip(parts, parts, strict=True)),
    "int": lambda parts: int(next(iter(parts)), 16),
}
_MSGPACK_INTEGERS = range(-(2**63), 2**64)
_Batch = tuple[int, str]
"""The depth and the type of its objects."""
_Place = tuple[_Batch, int]
_ATOM_BATCH: _Batch = (0, "")


def pack_objects(value: object) -> bytes:
    packer = _Packer()
    root = packer.place(value)
    order, starts, count = sorted(packer.batches), {_ATOM_BATCH: 0}, len(packer.atoms)
    for batch in order:
        starts[batch], count = count, count + len(packer.batches[batch])
    batches = [
        (batch[1], [[starts[inner] + number for inner, number in row] for row in packer.batches[batch]])
        for batch in order
    ]
    return msgpack.packb((packer.atoms, batches, starts[root[0]] + root[1]), unicode_errors="surrogatepass")


def unpack_objects(data: bytes) -> Any:
    atoms, batches, root = msgpack.unpackb(data, use_list=False, unicode_errors="surrogatepass")
    objects = list(atoms)
    at = objects.__getitem__
    for name, rows in batches:
        if build := _CONTAINERS.get(name):
            objects += [build(map(at, row)) for row in rows]
        else:
            kind = _own_class(name)
            objects += [kind(*map(at, row)) for row in rows]
    return objects[root]


def _own_class(name: str) -> Any:
    module, _, inner = name.partition(":")
    kind = getattr(import_module(module), inner, None) if module.startswith(_OWN_PACKAGES) else None
    if not (isinstance(kind, type) and kind.__module__ == module and (is_dataclass(kind) or issubclass(kind, Enum))):
        raise TypeError(f"{name} cannot stand in the cache")
    return kind


class _Packer:
    def __init__(self) -> None:
        self.atoms: list[object] = []
        self.batches: dict[_Batch, list[tuple[_Place, ...]]] = {}
        self._equal: dict[Hashable, _Place] = {}
        self._seen: dict[int, tuple[object, _Place]] = {}
        """Holding each object keeps its id from going to another."""

    def place(self, value: object) -> _Place:
        if type(value) in _ATOMS and (type(value) is not int or value in _MSGPACK_INTEGERS):
            place = self._equal.setdefault((type(value), value), (_ATOM_BATCH, len(self.atoms)))
            if place[1] == len(self.atoms):
                self.atoms.append(value)
            return place
        if id(value) not in self._seen:
            self._seen[id(value)] = value, self._add(value)
        return self._seen[id(value)][1]

    def _add(self, value: object) -> _Place:
        kind = type(value)
        name = kind.__name__ if kind.__module__ == "builtins" else f"{kind.__module__}:{kind.__qualname__}"
        row = tuple(map(self.place, _parts(value)))
        # What is mutable, or is compared by identity, stays an object of its own.
        is_value = kind.__hash__ not in (None, object.__hash__)
        if is_value and (known := self._equal.get((name, row))):
            return known
        batch = (1 + max((depth for (depth, _), _ in row), default=0), name)
        rows = self.batches.setdefault(batch, [])
        place = self._equal[name, row] = batch, len(rows)
        rows.append(row)
        return place


def _parts(value: Any) -> Iterable[object]:
    if type(value) in (tuple, frozenset, list, set):
        return list(value)
    if type(value) is dict:
        return [part for item in value.items() for part in item]
    if type(value) is int:
        return [f"{value:x}"]
    if isinstance(value, Enum):
        return [value.value]
    return [getattr(value, field.name) for field in fields(value) if field.init]
