"""From bytes as people save them to text, and back in the same encoding."""

import codecs
import re
from dataclasses import dataclass

# UTF-32 comes first because its little-endian mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_DECLARATION = re.compile(
    rb"""\A\s*<\?xml[^>]*?encoding\s*=\s*["']([\w.:-]+)|<meta[^<>]*?charset\s*=\s*["']?([\w.:-]+)""", re.IGNORECASE
)
_PO_DECLARATION = re.compile(rb'^"Content-Type:[^"]*?charset=(?!CHARSET)([\w.:-]+)', re.MULTILINE)
_TAGGED = (".xml", ".dita", ".ditamap", ".dbk", ".docbook", ".html", ".htm", ".xhtml", ".tmx", ".tbx", ".xlf", ".xliff")
_WESTERN = "cp1252"
_EAST_ASIAN = {"ja": ("cp932", "euc_jis_2004"), "zh": ("gb18030", "big5hkscs")}
# Files that carry these labels are saved, in practice, in the larger encoding.
_SUPERSETS = {"iso8859-1": _WESTERN, "shift_jis": "cp932", "gb2312": "gb18030", "gbk": "gb18030"}
_CONTROL = re.compile("[\x00-\x08\x0e-\x19]")
_UTF8_SEQUENCE = re.compile(rb"[\xc2-\xc5][\x80-\xbf]|[\xe2-\xe9][\x80-\xbf]{2}")
_HIGH_BYTE = re.compile(rb"[\x80-\xff]")
_HIGH_RUN = re.compile(rb"[\x80-\x9f\xa1-\xff]{4}|(?:[\x81-\x83][\x40-\xfc]){2}")
_KANA = re.compile("[ぁ-ヶ]{2}")
_HEAD = 2048


class DecodingError(ValueError):
    """The message names the file, the cause and the way out."""


@dataclass(frozen=True, slots=True)
class Decoded:
    text: str
    """Without its byte-order mark, and with its line ends as they are."""
    encoding: str = "utf-8"
    mark: bytes = b""
    name: str = ""

    def encode(self, new_text: str) -> bytes:
        """The bytes of a changed text. XML and HTML take a reference for a character that the encoding lacks."""
        try:
            return self.mark + new_text.encode(
                self.encoding, "xmlcharrefreplace" if _is_tagged(self.name) else "strict"
            )
        except UnicodeEncodeError as error:
            raise DecodingError(
                f"{self.name}: its encoding, {self.encoding}, has no '{new_text[error.start]}': save the file as UTF-8"
            ) from None


def decode(data: bytes, name: str, language: str | None = None) -> Decoded:
    """`name` is for messages. `language`, that of the text, chooses among the encodings that have no mark."""
    mark, encoding = next(((mark, encoding) for mark, encoding in _MARKS if data.startswith(mark)), (b"", ""))
    body = data[len(mark) :]
    encoding = encoding or _unmarked_utf16(body) or _unmarked(body, name, language)
    try:
        text = body.decode(encoding)
    except UnicodeDecodeError as error:
        line = body[: error.start].decode(encoding, "replace").count("\n") + 1
        raise DecodingError(
            f"{name}:{line}: byte 0x{body[error.start]:02X} is not valid in {encoding}, the encoding of the file: "
            "correct it, or save the file as UTF-8"
        ) from None
    if _CONTROL.search(text) and ("\0" in text or len(_CONTROL.findall(text)) > 2 + len(text) // 100):
        raise DecodingError(f"{name}: the file is binary, not text: save it as text in UTF-8")
    return Decoded(text, encoding, mark, name)


def _is_tagged(name: str) -> bool:
    return name.lower().endswith(_TAGGED)


def _unmarked_utf16(data: bytes) -> str | None:
    """Spaces, line ends and markup put zeros at every other byte, in any script."""
    even, odd = data[0:_HEAD:2].count(0), data[1:_HEAD:2].count(0)
    if len(data) % 2 or max(even, odd) <= 4 * min(even, odd) or max(even, odd) < min(len(data), _HEAD) / 50:
        return None
    if max(even, odd) < min(len(data), _HEAD) / 8 and _decodes(data, "utf-8"):
        return None
    return "utf-16-be" if even > odd else "utf-16-le"


def _unmarked(data: bytes, name: str, language: str | None) -> str:
    if b"\0" in data:
        line = data.count(b"\n", 0, data.index(0)) + 1
        raise DecodingError(f"{name}:{line}: a NUL byte makes the file binary, not text: remove it, or save as UTF-8")
    is_utf8 = _decodes(data, "utf-8")
    # Other encodings almost never make valid UTF-8, so it outranks a declaration that an editor left behind.
    if is_utf8 and not data.isascii():
        return "utf-8"
    if declared := _declared(data, name):
        return declared
    if is_utf8:
        return "utf-8"
    expected = [encoding for encoding in _EAST_ASIAN.get(language or "", ()) if _decodes(data, encoding)]
    if sum(map(len, _UTF8_SEQUENCE.findall(data))) > 0.6 * len(_HIGH_BYTE.findall(data)):
        # Damaged UTF-8 is reported at its bad byte, not misread as a code page.
        return "utf-8"
    if len(expected) == 1:
        return expected[0]
    if not expected and not _HIGH_RUN.search(data) and _decodes(data, _WESTERN) and not _has_wide_marks(data):
        return _WESTERN
    return _evident(data, language) or _detected(data, name, expected)


def _has_wide_marks(data: bytes) -> bool:
    """Western text in an East Asian encoding has only its dashes and quotation marks there, in pairs of high bytes."""
    return 2 * len(re.findall(rb"[\xa1\xa3\xa8][\xa1-\xfe]", data)) == len(_HIGH_BYTE.findall(data))


def _evident(data: bytes, language: str | None) -> str | None:
    """A few East Asian words in an English text are too few for statistics, but their bytes follow strict patterns."""
    for encoding in _EAST_ASIAN["ja"] if language != "zh" else ():
        if _decodes(data, encoding) and _KANA.search(data.decode(encoding)):
            return encoding
    return "gb18030" if language != "ja" and _decodes(data, "gb2312") else None


def _declared(data: bytes, name: str) -> str | None:
    found = _PO_DECLARATION.search(data) if name.lower().endswith(".po") else _DECLARATION.search(data[:_HEAD])
    if not found or not (found[1] or _is_tagged(name)):
        return None
    label = (found[1] or found[2]).decode("ascii")
    try:
        encoding = codecs.lookup(label.lower().replace("windows-31j", "cp932")).name
        is_ascii_superset = "<".encode(encoding) == b"<"
    except (LookupError, UnicodeError):
        raise DecodingError(f"{name}: it declares the unknown encoding '{label}': save the file as UTF-8") from None
    # A declaration that could be read a byte at a time is not in UTF-16, whatever it says.
    if not is_ascii_superset:
        return None
    return _SUPERSETS[encoding] if encoding in _SUPERSETS and not data.isascii() else encoding


def _detected(data: bytes, name: str, expected: list[str]) -> str:
    import chardet

    known = expected or [_WESTERN, *(encoding for encodings in _EAST_ASIAN.values() for encoding in encodings)]
    possible = [encoding for encoding in known if _decodes(data, encoding)]
    guess = chardet.detect(data, include_encodings=possible, no_match_encoding=possible[0]) if possible else None
    if guess and guess["encoding"]:
        encoding = codecs.lookup(guess["encoding"]).name
        return _SUPERSETS.get(encoding, encoding)
    raise DecodingError(f"{name}: its encoding is not UTF-8 and cannot be told: save the file as UTF-8")


def _decodes(data: bytes, encoding: str) -> bool:
    try:
        data.decode(encoding)
    except UnicodeDecodeError:
        return False
    return True
