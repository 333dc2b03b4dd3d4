"""The prices and sizes that a tariff file sets itself, to be changed with the rest left as is."""

from collections.abc import Iterator, Mapping
from typing import Any

from tracker.tariffs.parse import parse
from tracker.tariffs.writing import toml_value

Place = tuple[str | int, ...]  # the keys that lead to a value
_ANY = "*"
_CHANGEABLE = (
    ("fees", _ANY, "price"),
    ("fees", _ANY, "steps", _ANY, "price"),
    ("minimum_spend",),
    ("term", "months"),
    ("pools", _ANY, "size"),
    ("pools", _ANY, "rollover"),
    ("packs", _ANY, "size"),
    ("packs", _ANY, "price"),
    ("packs", _ANY, "limit"),
    ("options", _ANY, "price"),
    ("rules", _ANY, "price"),
)


def figures(text: str) -> dict[Place, object]:
    table = parse(text)
    return dict(found for pattern in _CHANGEABLE for found in _find(table, pattern, ()))


def _find(value: Any, pattern: tuple[str, ...], place: Place) -> Iterator[tuple[Place, object]]:
    if not pattern:
        if not isinstance(value, list | dict | bool):
            yield place, value
    elif isinstance(value, dict | list):
        for key, each in value.items() if isinstance(value, dict) else enumerate(value):
            if pattern[0] in (_ANY, key):
                yield from _find(each, pattern[1:], (*place, key))


def with_figures(text: str, changes: Mapping[Place, object]) -> str:
    import tomlkit

    if not changes:
        return text
    document = tomlkit.parse(text)
    for (*path, last), value in changes.items():
        table: Any = document
        for key in path:
            table = table[_spelt(table, key)]
        table[_spelt(table, last)] = toml_value(value)
    return document.as_string()


def _spelt(table: Any, key: str | int) -> str | int:
    """As the file has it, in whatever letter case."""
    return key if isinstance(key, int) else next((k for k in table if k.casefold() == key), key)
