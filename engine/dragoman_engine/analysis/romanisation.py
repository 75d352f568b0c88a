"""The adapters that a language's data can name to write its names in Latin letters."""


def romanise(text: str | None, system: str) -> str:
    if text and system == "pinyin":
        # Its tables take a fifth of a second to load, which only a text with such a name should pay.
        from pypinyin import lazy_pinyin

        return "".join(lazy_pinyin(text))
    return text or ""
