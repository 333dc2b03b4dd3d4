"""The current language, and its catalogue."""

import contextlib
import gettext
import io
import os
from collections.abc import Iterator
from contextvars import ContextVar
from functools import cache
from typing import Literal, get_args

from tracker.bundle import TRANSLATIONS

Language = Literal["de", "en"]
LANGUAGES: tuple[Language, ...] = get_args(Language)
SOURCE_LANGUAGE: Language = "en"
NATIVE_NAMES: dict[Language, str] = {"de": "Deutsch", "en": "English"}

_current: Language = SOURCE_LANGUAGE
_spoken: ContextVar[Language | None] = ContextVar("spoken", default=None)


def language() -> Language:
    return _spoken.get() or _current


@contextlib.contextmanager
def speaking(chosen: Language) -> Iterator[None]:
    """Another language for a while, and in this thread alone, as a letter needs it."""
    token = _spoken.set(chosen)
    try:
        yield
    finally:
        _spoken.reset(token)


def use_language(chosen: Language) -> None:
    global _current
    _current = chosen


def pick_language(*wishes: str | None) -> Language:
    """The first wish that we can meet, such as "de_AT.UTF-8"; else English."""
    codes = (wish[:2].lower() for wish in wishes if wish)
    return next((known for code in codes for known in LANGUAGES if known == code), SOURCE_LANGUAGE)


def system_wishes() -> list[str]:
    """The languages that the environment asks for, best first."""
    import locale

    values = [os.environ.get(name, "") for name in ("LC_ALL", "LC_MESSAGES", "LANG")]
    chosen = next(filter(None, values), None) or locale.getlocale()[0] or ""
    # Windows says "German_Germany".
    return [*os.environ.get("LANGUAGE", "").split(":"), chosen.replace("German", "de")]


@cache
def catalogue(code: Language) -> gettext.NullTranslations:
    if code == SOURCE_LANGUAGE:
        return gettext.NullTranslations()
    return gettext.GNUTranslations(io.BytesIO(_compiled(code)))


def _compiled(code: Language) -> bytes:
    """The .mo file's content, made anew when the .po file is newer. A package has only the .mo."""
    source, target = TRANSLATIONS / f"{code}.po", TRANSLATIONS / f"{code}.mo"
    if not source.exists() or (
        target.exists() and source.stat().st_mtime <= target.stat().st_mtime
    ):
        return target.read_bytes()

    from babel.messages import mofile, pofile

    with source.open("rb") as stream:
        mofile.write_mo(compiled := io.BytesIO(), pofile.read_po(stream))
    # An installation may be read-only, and another process may be reading the old file.
    with contextlib.suppress(OSError):
        fresh = target.with_name(f"{code}.{os.getpid()}.mo")
        fresh.write_bytes(compiled.getvalue())
        fresh.replace(target)
    return compiled.getvalue()
