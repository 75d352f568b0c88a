"""Changes one value of `dragoman.toml`, and keeps its comments and layout."""

from pathlib import Path

from dragoman_kb.project.confinement import confined
from dragoman_kb.project.disk import failures_of, is_unicode, read_text, write_atomically
from dragoman_kb.project.errors import ProjectError


def set_setting(path: Path, key: str, value: str, *, table: str = "") -> None:
    import tomlkit
    from tomlkit.exceptions import TOMLKitError

    text = read_text(confined(path, path.parent))
    if not is_unicode(text):
        raise ProjectError(path, None, "nothing was changed, because the file is not UTF-8; save it as UTF-8")
    try:
        settings = tomlkit.parse(text)
        if table and table not in settings:
            settings[table] = {key: value}
        else:
            (settings.setdefault(table) if table else settings)[key] = value
    except (TOMLKitError, TypeError) as error:
        raise ProjectError(path, None, f"nothing was changed, because the settings are not valid: {error}") from None
    with failures_of(path, "read"):
        line_end = "\r\n" if b"\r\n" in path.read_bytes() else "\n"
    write_atomically(path, tomlkit.dumps(settings).replace("\n", line_end).encode())
