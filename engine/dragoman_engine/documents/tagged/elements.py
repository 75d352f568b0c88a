"""What an element can be to a reader of prose."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from dragoman_engine.documents.core.limits import DocumentError
from dragoman_engine.prose import MarkKind, Role

ROLES = {role.value: role for role in Role}
MARKS = {"emphasis": MarkKind.EMPHASIS, "link": MarkKind.LINK, "label": MarkKind.LABEL}
ATOMS = {"code": MarkKind.CODE, "silent": MarkKind.SILENT}
ELEMENT_KINDS = (*ROLES, "block", "steps", "items", "skip", *MARKS, *ATOMS, "break", "footnote")
"""`docs/formats.md` says what each means."""


@dataclass(frozen=True, slots=True, eq=False)
class Vocabulary:
    kinds: Mapping[str, str]
    """By an element's name, or by `parent/name` where the parent decides."""
    attributes: frozenset[str] = frozenset({"alt"})
    """Those whose values are prose."""
    is_html: bool = False
    """Names ignore case, and some end tags are left out."""

    def extended(self, elements: Mapping[str, str]) -> "Vocabulary":
        for name, kind in elements.items():
            if kind not in ELEMENT_KINDS:
                raise DocumentError(
                    f"the element '{name}' cannot be '{kind}': choose one of {', '.join(ELEMENT_KINDS)}"
                )
        return replace(self, kinds={**self.kinds, **elements}) if elements else self


def table(**names_by_kind: str) -> dict[str, str]:
    return {name: kind.rstrip("_") for kind, names in names_by_kind.items() for name in names.split()}
