"""A tariff file's bytes as TOML tables, and one file's tables laid over another's."""

import codecs
import re
import tomllib
from decimal import Decimal
from typing import Any

from tracker.model.notes import Problem, RefusedError, note, refusal

Table = dict[str, Any]
LARGEST_FILE = 1024 * 1024
_DEEPEST = 8
# These describe one file, so a tariff that extends it does not take them over.
_OWN_KEYS = ("name", "base", "extends", "format")
_JOINED_KEYS = ("rules", "first_rules", "remarks")


def decode(content: bytes) -> str:
    """Also UTF-16 and Windows-1252, and text copied from a web page with its spaces and fences."""
    if len(content) > LARGEST_FILE:
        raise refusal("tariff-too-large", limit=LARGEST_FILE // 1024)
    wide = content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    try:
        text = content.decode("utf-16" if wide else "utf-8-sig")
    except UnicodeDecodeError:
        text = content.decode("cp1252", "replace")
    text = re.sub(r"\r\n?", "\n", text).replace("\u00a0", " ")
    return re.sub(r"(?m)^```\w*$", "", text)


def parse(text: str) -> Table:
    try:
        table: Table = _lower_keys(tomllib.loads(text, parse_float=Decimal), 0)
    except RecursionError:
        raise refusal("tariff-too-deep", limit=_DEEPEST) from None
    except (ValueError, ArithmeticError) as error:
        lines = text.splitlines() or [""]
        found = re.search(r"at line (\d+)", str(error))
        line = min(int(found[1]), len(lines)) if found else len(lines)
        kind = "tariff-key-twice" if re.match("Cannot|Duplicate", str(error)) else "tariff-syntax"
        raise RefusedError(Problem(note(kind, text=lines[line - 1][:80]), line=line)) from None
    return table


def _lower_keys(value: Any, depth: int) -> Any:
    if depth > _DEEPEST:
        raise RecursionError
    if isinstance(value, list):
        return [_lower_keys(each, depth + 1) for each in value]
    if not isinstance(value, dict):
        return value
    lowered: Table = {}
    for key, each in value.items():
        if key.casefold() in lowered:
            raise refusal("tariff-key-twice", text=key)
        lowered[key.casefold()] = _lower_keys(each, depth + 1)
    return lowered


def extend(parent: Table, child: Table) -> Table:
    """Tables merge key by key, the child's rules come first, and `false` removes an entry."""
    merged = _merge({key: value for key, value in parent.items() if key not in _OWN_KEYS}, child)
    for key in _JOINED_KEYS:
        if key in parent and key in child:
            merged[key] = [*_as_list(child[key]), *_as_list(parent[key])]
    return merged


def _merge(parent: Table, child: Table) -> Table:
    merged = {**parent, **child}
    for key, value in child.items():
        if isinstance(parent.get(key), dict) and isinstance(value, dict):
            merged[key] = _merge(parent[key], value)
        elif value is False and key in parent:
            del merged[key]
            if isinstance(parent[key], bool):
                merged[key] = False
    return merged


def _as_list(value: object) -> list[object]:
    return value if isinstance(value, list) else [value]
