"""The log of unexpected errors. It is meant to be sent in, so it holds no phone numbers."""

import os
import platform
import re
import traceback
from collections.abc import Iterator
from contextlib import suppress
from datetime import datetime
from pathlib import Path, PurePath

from tracker import __version__
from tracker.services.workspace import data_folder

_LONGEST_MESSAGE = 300
_LARGEST_LOG = 200_000


def log_path() -> Path:
    return data_folder() / "errors.log"


def log_error(error: BaseException) -> Path | None:
    """Returns the log, or None if it cannot be written."""
    path = log_path()
    try:
        path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
        earlier = path.read_bytes()[-_LARGEST_LOG:] if path.exists() else b""
        with open(path, "wb", opener=lambda name, flags: os.open(name, flags, 0o600)) as log:
            log.write(earlier + report(error).encode(errors="replace") + b"\n\n")
    except OSError:
        return None
    return path


def remove_log() -> None:
    with suppress(OSError):
        log_path().unlink()


def report(error: BaseException) -> str:
    system = f"Python {platform.python_version()}, {platform.system()}"
    heading = f"{datetime.now():%d %b %Y, %H:%M}: Tariff Tracker {__version__}, {system}"
    return "\n".join([heading, *(line for each in _chain(error) for line in _lines(each))])


def _chain(error: BaseException | None) -> list[BaseException]:
    """The first cause first."""
    chain: list[BaseException] = []
    while error is not None and error not in chain:
        chain.insert(0, error)
        error = error.__cause__ or error.__context__
    return chain


def _lines(error: BaseException) -> Iterator[str]:
    for frame, line in traceback.walk_tb(error.__traceback__):
        file = "/".join(PurePath(frame.f_code.co_filename).parts[-2:])
        yield f"  {_without_digits(file)}, line {line}, in {frame.f_code.co_name}"
    message = str(error).replace(str(Path.home()), "~")[:_LONGEST_MESSAGE]
    yield f"{type(error).__name__}: {_without_digits(message)}"


def _without_digits(text: str) -> str:
    """No pattern knows every way to write a phone number, so all digits go."""
    return re.sub(r"\d", "#", text)
