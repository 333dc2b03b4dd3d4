"""Turns parsed TOML into the records of a schema, strictly.

msgspec's own conversion cannot name the key of a table entry or list what is allowed,
and it speaks only English, so this walks the same records itself.
"""

from functools import cache
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, TypeVar, Union, get_args, get_origin

from msgspec import Struct, structs

from tracker.model.notes import RefusedError, refusal
from tracker.tariffs.values import Spelling

S = TypeVar("S", bound=Struct)
_NOT_KEYS = {"id"}
_LONGEST_SHOWN = 60


def convert(table: object, schema: type[S], path: str = "") -> S:
    given, known = _table(table, path), _fields(schema)
    for key in given:
        if key not in known:
            raise refusal("tariff-unknown-key", key=_join(path, key), allowed=tuple(known))
    for key, field in known.items():
        if field.required and key not in given:
            raise refusal("tariff-missing-key", key=_join(path, key))
    values = {known[k].name: _value(v, known[k].type, _join(path, k)) for k, v in given.items()}
    return schema(**values)


@cache
def _fields(schema: type[Struct]) -> dict[str, structs.FieldInfo]:
    return {f.encode_name: f for f in structs.fields(schema) if f.name not in _NOT_KEYS}


def _value(value: object, hint: Any, path: str) -> object:
    origin, arguments = get_origin(hint), get_args(hint)
    if origin in (Union, UnionType):  # only ever "X | None", and TOML has no None
        return _value(value, next(each for each in arguments if each is not NoneType), path)
    if origin is Annotated:
        return _spelled(value, arguments[1], path)
    if origin is Literal:
        return _choice(value, arguments, path)
    if origin is tuple:
        if not isinstance(value, list):
            return (_value(value, arguments[0], path),)
        return tuple(_value(v, arguments[0], f"{path}[{n}]") for n, v in enumerate(value, 1))
    if origin is dict:
        return _entries(value, arguments[0], arguments[1], path)
    if issubclass(hint, Struct):
        return convert(value, hint, path)
    if not isinstance(value, hint):
        raise _wrong("yes-no" if hint is bool else "string", value, path)
    return value


def _entries(table: object, key_hint: Any, hint: Any, path: str) -> dict[object, object]:
    return {
        _value(key, key_hint, _join(path, key)): _value(value, hint, _join(path, key))
        for key, value in _table(table, path).items()
    }


def _spelled(value: object, spelling: Spelling | range, path: str) -> object:
    if isinstance(spelling, range):
        if isinstance(value, str) and value.isdecimal() and len(value) < _LONGEST_SHOWN:
            value = int(value)
        if type(value) is not int or value not in spelling:
            raise _wrong("whole-number", value, path, least=spelling[0], most=spelling[-1])
        return value
    try:
        return spelling.read(value)
    except ValueError:
        raise _wrong(spelling.kind, value, path) from None


def _choice(value: object, choices: tuple[str, ...], path: str) -> str:
    for choice in choices:
        if str(value).strip().casefold() == choice.casefold():
            return choice
    raise _wrong("choice", value, path, allowed=choices)


def _table(value: object, path: str) -> dict[str, object]:
    if not isinstance(value, dict):
        raise _wrong("table", value, path)
    return value


def _join(path: str, key: str) -> str:
    return f"{path}.{key}" if path else key


def _wrong(kind: str, value: object, path: str, **figures: object) -> RefusedError:
    return refusal(f"tariff-not-{kind}", key=path, value=str(value)[:_LONGEST_SHOWN], **figures)
