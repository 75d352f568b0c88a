"""A large table as pages of msgpack, each unpacked when one of its keys is first asked for."""

from bisect import bisect_right
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import msgpack

_PAGE_KEYS = 48

PackedTable = tuple[bytes, Sequence[str], Sequence[bytes]]
"""The keys in their order; the key at which each page after the first starts; and the pages."""


def pack_table(table: Mapping[str, object]) -> PackedTable:
    keys = sorted(table)
    starts = range(0, len(keys) or 1, _PAGE_KEYS)
    pages = [msgpack.packb({key: table[key] for key in keys[start : start + _PAGE_KEYS]}) for start in starts]
    return msgpack.packb(list(table)), keys[_PAGE_KEYS::_PAGE_KEYS], pages


class PagedTable(Mapping[str, Any]):
    def __init__(self, packed: PackedTable) -> None:
        self._keys, self._starts, self._packed = packed
        self._pages: list[dict[str, Any] | None] = [None] * len(self._packed)

    def get(self, key: str, default: Any = None) -> Any:
        return self._page(key).get(key, default)

    def __getitem__(self, key: str) -> Any:
        return self._page(key)[key]

    def __contains__(self, key: object) -> bool:
        return isinstance(key, str) and key in self._page(key)

    def __iter__(self) -> Iterator[str]:
        yield from msgpack.unpackb(self._keys)

    def __len__(self) -> int:
        return len(msgpack.unpackb(self._keys))

    def _page(self, key: str) -> dict[str, Any]:
        number = bisect_right(self._starts, key)
        page = self._pages[number]
        if page is None:
            page = self._pages[number] = msgpack.unpackb(self._packed[number], use_list=False)
        return page
