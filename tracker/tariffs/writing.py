"""Writes tables as a tariff file."""

import re
import unicodedata
from collections.abc import Collection
from decimal import Decimal
from itertools import count
from typing import Any

from tracker.tariffs.parse import Table

_LONGEST_NAME = 56  # leaves room for a number


def name_from(words: str, taken: Collection[str] = ()) -> str:
    """An id or a key."""
    plain = unicodedata.normalize("NFKD", words.casefold()).encode("ascii", "ignore").decode()
    name = re.sub(r"[^a-z0-9]+", "-", plain).strip("-")[:_LONGEST_NAME] or "own"
    names = (f"{name}-{number}" if number > 1 else name for number in count(1))
    return next(each for each in names if each not in taken)


def toml_text(table: Table) -> str:
    """None, and a table or list with nothing in it, are left out."""
    import tomlkit

    return tomlkit.dumps(toml_value(table))


def toml_value(value: Any) -> Any:
    import tomlkit

    if isinstance(value, Decimal):
        return tomlkit.value(f"{value:f}")  # a float would lose digits
    if isinstance(value, list | tuple):
        return [toml_value(each) for each in value]
    if isinstance(value, dict):
        pairs = ((key, toml_value(each)) for key, each in value.items())
        return {key: each for key, each in pairs if each not in (None, {}, [])}
    return value
