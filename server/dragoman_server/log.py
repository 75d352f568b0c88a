"""The log file, which is the only place for a traceback."""

import os
import time
from contextlib import suppress
from pathlib import Path

_LARGEST_LOG = 1_000_000


def log_failure(action: str, error: BaseException) -> str:
    """Writes the traceback to the log, and gives the one line that the user should see."""
    import traceback

    from platformdirs import user_log_path

    message = f"internal error while {action} ({type(error).__name__})"
    path = Path(os.environ.get("DRAGOMAN_LOG") or user_log_path("dragoman", appauthor=False) / "dragoman.log")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        if path.is_file() and path.stat().st_size > _LARGEST_LOG:
            # Windows refuses while another process has the file open.
            with suppress(PermissionError):
                path.replace(path.with_name(f"{path.name}.old"))
        with path.open("a", encoding="utf-8", errors="backslashreplace") as file:
            file.write(
                f"{time.strftime('%Y-%m-%d %H:%M:%S')} {message}\n{''.join(traceback.format_exception(error))}\n"
            )
    except OSError as refusal:
        return f"{message}; cannot write the log {path}: {refusal.strerror}"
    return f"{message}; the details are in {path}"
