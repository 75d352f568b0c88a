"""Tunes the garbage collector, which only a process of our own may do."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager

_ALLOCATIONS_BETWEEN_COLLECTIONS = 50_000
"""At Python's own 700, every chart outlives a collection, and the collector takes a third of the time."""


def collect_rarely() -> None:
    gc.set_threshold(_ALLOCATIONS_BETWEEN_COLLECTIONS)


@contextmanager
def lasting() -> Iterator[None]:
    """What is made here stays to the end. Out of the collector's sight, it also stays shared with forked processes."""
    if gc.get_freeze_count():
        # The workbench of the project before this one.
        gc.unfreeze()
        gc.collect()
    gc.disable()
    try:
        yield
    finally:
        gc.freeze()
        gc.enable()
