"""Keeping the addresses that GitHub and MkDocs make from the words of headings."""

import re
import unicodedata
from collections import Counter
from urllib.parse import unquote

from dragoman_engine.documents.core.model import Anchor
from dragoman_engine.results import Edit

_OWN_ID = re.compile(r"\{:? ?(?:/\* ?)?#[\w-]")
_FRAGMENT = re.compile(r"""(?:\]\(<?|\]:[ \t]*|href=["'])#([^\s)"'>]+)""")
_HTML_ID = re.compile(r"""<a (?:id|name)=["']([^"'\n]+)""")


class Anchors:
    """Other documents may link to any heading, so each keeps its address. An HTML anchor works in every renderer."""

    def __init__(self, text: str, *, is_mdx: bool) -> None:
        self._text = text
        self._is_mdx = is_mdx
        self._linked = {unquote(fragment) for fragment in _FRAGMENT.findall(text)}
        self._present = set(_HTML_ID.findall(text))
        self._seen: Counter[tuple[str, str]] = Counter()

    def for_heading(self, words: str, start: int, end: int) -> Anchor | None:
        """`start:end` is the heading without its closing marks."""
        if _OWN_ID.search(self._text, start, end):
            return None
        words = unicodedata.normalize("NFC", words).strip().lower()
        slugs = [self._numbered(re.sub(r"[^\w\s-]", "", words).replace(" ", "-"), "-")]
        if not self._is_mdx:
            plain = unicodedata.normalize("NFKD", words).encode("ascii", "ignore").decode()
            slugs.append(self._numbered(re.sub(r"[-\s]+", "-", re.sub(r"[^\w\s-]", "", plain).strip()), "_"))
        wanted = [slug for slug in dict.fromkeys(slugs) if slug and slug not in self._present]
        edit = Edit(end, end, "".join(f'<a id="{slug}"></a>' for slug in wanted))
        return Anchor((edit,), not self._linked.isdisjoint(wanted))

    def _numbered(self, slug: str, separator: str) -> str:
        count = self._seen[slug, separator]
        self._seen[slug, separator] += 1
        return f"{slug}{separator}{count}" if count and slug else slug
