"""Writes a file that the user asked for."""

import os
from contextlib import suppress
from pathlib import Path

from tracker.model.notes import Problem, RefusedError, note


def save(path: Path, content: bytes) -> None:
    """A file that is there stays whole unless the new one is complete."""
    fresh = path.with_name(f".{os.getpid()}.part")
    try:
        fresh.write_bytes(content)
        fresh.replace(path)
    except OSError as error:
        with suppress(OSError):
            fresh.unlink()
        raise RefusedError(Problem(note("not-saved", reason=error.strerror), str(path))) from None
