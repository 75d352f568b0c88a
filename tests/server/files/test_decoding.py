import codecs

import pytest

from dragoman_server.files.decoding import DecodingError, decode

WESTERN = "Öffnen Sie das „große“ Ventil – bei 20 °C.\r\n"
JAPANESE = "バルブを閉じてから、電源を切ってください。\r"
CHINESE = "请先关闭阀门，然后切断电源。\n"


@pytest.mark.parametrize(
    ("text", "encoding", "mark"),
    [
        ("", "utf-8", b""),
        (WESTERN, "utf-8", b""),
        (WESTERN, "utf-8", codecs.BOM_UTF8),
        (JAPANESE, "utf-16-le", codecs.BOM_UTF16_LE),
        (WESTERN, "utf-16-be", codecs.BOM_UTF16_BE),
        (WESTERN, "utf-16-le", b""),
        (WESTERN, "utf-32-le", codecs.BOM_UTF32_LE),
        (WESTERN, "cp1252", b""),
        ("Don’t open it.", "cp1252", b""),
        ("Appuyez sur «\xa0Été\xa0».", "cp1252", b""),
        ("Vitesse réglée à l’arrêt, « été\xa0»", "cp1252", b""),
        ("Keep it at 20 °C, “dry”.", "gbk", b""),
        ("Keep it at 20 °C, “dry”.", "cp932", b""),
        (JAPANESE, "cp932", b""),
        (JAPANESE, "euc_jp", b""),
        (CHINESE, "gbk", b""),
        ("Open the café valve, marked 进水阀门, and wait.", "gbk", b""),
        ("Open the valve, marked 給水バルブ, and wait.", "cp932", b""),
        ('<?xml version="1.0" encoding="ISO-8859-15"?><p>5 €</p>', "iso8859-15", b""),
        ('<?xml version="1.0" encoding="UTF-16"?><p>Go</p>', "utf-8", b""),
        ('<?xml version="1.0" encoding="ISO-8859-1"?><p>Öl</p>', "utf-8", b""),
        ('<meta charset="Shift_JIS"><p>①弁</p>', "cp932", b""),
    ],
)
def test_a_file_is_read_and_written_as_it_was_saved(text: str, encoding: str, mark: bytes) -> None:
    decoded = decode(mark + text.encode(encoding), "a.html")
    assert decoded.text == text
    assert decoded.encode(text + "Go.") == mark + (text + "Go.").encode(encoding)


@pytest.mark.parametrize(("language", "encoding"), [("ja", "cp932"), ("zh", "gbk")])
def test_the_language_decides_a_short_text(language: str, encoding: str) -> None:
    assert decode("注意".encode(encoding), "a.md", language).text == "注意"


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"\0\1\2" * 100, "binary"),
        (b"Stop the pump.\nGo\0 now.\n", "a.md:2: a NUL byte"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "binary"),
        ("Größe\nÖl ".encode() + b"\xff", "a.md:2: byte 0xFF is not valid in utf-8"),
        (codecs.BOM_UTF16_LE + b"a\0b", "not valid in utf-16-le"),
        (b'<?xml version="1.0" encoding="wax"?>', "unknown encoding 'wax'"),
    ],
)
def test_the_cause_is_named(data: bytes, message: str) -> None:
    with pytest.raises(DecodingError, match=message):
        decode(data, "a.md")


def test_a_character_that_the_encoding_lacks() -> None:
    assert decode(b"\xd6l", "a.xml").encode("Ω") == b"&#937;"
    with pytest.raises(DecodingError, match="cp1252, has no 'Ω'"):
        decode(b"\xd6l", "a.md").encode("Ω")
