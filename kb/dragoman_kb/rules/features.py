"""The parser's features as bit sets, so that unification is one AND and one addition."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import product


@dataclass(frozen=True, slots=True)
class Projection:
    """Forgets some features: each takes every value again."""

    whole_fields: int
    groups: tuple[int, ...] = ()
    """In a bundle that is forgotten in part, the combinations that can no longer be told apart."""

    def __call__(self, bits: int) -> int:
        result = bits | self.whole_fields
        for group in self.groups:
            if bits & group:
                result |= group
        return result


@dataclass(frozen=True, slots=True)
class _Field:
    features: tuple[str, ...]
    combinations: tuple[tuple[str, ...], ...]
    offset: int

    @property
    def mask(self) -> int:
        return ((1 << len(self.combinations)) - 1) << self.offset


class FeatureSpace:
    """One bit for each value, and a guard bit above each field that an addition sets unless the field is empty.

    The features of a bundle share a field with one bit for each combination, so that "der" can be masculine
    nominative or feminine dative and nothing between.
    """

    def __init__(
        self, features: Mapping[str, Sequence[str]], bundles: Iterable[Sequence[str]], defaults: Mapping[str, str]
    ) -> None:
        self.values = features
        groups = [tuple(bundle) for bundle in bundles]
        groups += [(name,) for name in features if not any(name in group for group in groups)]
        self._fields: list[_Field] = []
        self._field_masks: dict[str, int] = {}
        self._value_masks: dict[tuple[str, str], int] = {}
        self._projections: dict[frozenset[str], Projection] = {}
        self.anything = self.guards = offset = 0
        for group in groups:
            field = _Field(group, tuple(product(*(features[name] for name in group))), offset)
            self._fields.append(field)
            self._field_masks |= dict.fromkeys(group, field.mask)
            for bit, combination in enumerate(field.combinations, offset):
                for pair in zip(group, combination, strict=True):
                    self._value_masks[pair] = self._value_masks.get(pair, 0) | 1 << bit
            offset += len(field.combinations) + 1
            self.anything |= field.mask
            self.guards |= 1 << (offset - 1)
        self._defaults = defaults
        self.plain = self.of({})

    def only(self, feature: str, values: Iterable[str]) -> int:
        """Everything, but with `feature` limited to `values`."""
        bits = self.anything & ~self._field_masks[feature]
        for value in values:
            bits |= self._value_masks.get((feature, value), 0)
        return bits

    def of(self, features: Mapping[str, Collection[str]]) -> int:
        """A word's bits. A feature that it does not state has its default, or else every value."""
        bits = self.anything
        for name, values in ({name: (value,) for name, value in self._defaults.items()} | dict(features)).items():
            if name in self.values:
                bits &= self.only(name, values)
        return bits

    def is_consistent(self, bits: int) -> bool:
        return (bits + self.anything) & self.guards == self.guards

    def read(self, bits: int, feature: str) -> list[str]:
        return [value for value in self.values[feature] if bits & self._value_masks[feature, value]]

    def forgetting(self, features: Iterable[str]) -> Projection:
        names = frozenset(features)
        if names not in self._projections:
            self._projections[names] = self._project(names)
        return self._projections[names]

    def keeping(self, features: Collection[str]) -> Projection:
        return self.forgetting(name for name in self.values if name not in features)

    def merge(self, alternatives: Iterable[int]) -> list[int]:
        """The same readings in fewer bit sets: two that differ in one field only are one."""
        merged: list[int] = []
        for bits in alternatives:
            for index, other in enumerate(merged):
                if (((bits ^ other) + self.anything) & self.guards).bit_count() <= 1:
                    merged[index] |= bits
                    break
            else:
                merged.append(bits)
        return merged

    def _project(self, forgotten: frozenset[str]) -> Projection:
        whole_fields = 0
        groups: dict[tuple[object, ...], int] = {}
        for field in self._fields:
            kept = [index for index, name in enumerate(field.features) if name not in forgotten]
            if not kept:
                whole_fields |= field.mask
            elif len(kept) < len(field.features):
                for bit, combination in enumerate(field.combinations, field.offset):
                    key = (field.offset, *(combination[index] for index in kept))
                    groups[key] = groups.get(key, 0) | 1 << bit
        return Projection(whole_fields, tuple(groups.values()))
