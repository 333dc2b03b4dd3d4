"""The objects of a JSON list or of a file with one a line, streamed."""

import json
import re
from collections.abc import Iterator
from decimal import Decimal
from typing import IO, Any

from tracker.importers import limits
from tracker.importers.cells.figures import Exact
from tracker.model.notes import Problem, RefusedError, note, refusal

Object = dict[str, Any]

_CHUNK = 1 << 20
_BETWEEN = re.compile(r"(?:[\s,]+|```\w*|//.*\n)*")
_DECODER = json.JSONDecoder(
    parse_float=Exact,
    parse_int=Exact,
    parse_constant=str,
    strict=False,
    object_pairs_hook=lambda pairs: {key.lower(): value for key, value in pairs},
)


def is_json(start: str) -> bool:
    return bool(re.match(r'\s*(```\w*\s*|//.*\s*)?(\[\s*(\{|\]\s*$)|\{\s*")', start))


def objects_of(text: IO[str]) -> Iterator[tuple[int, Object]]:
    """Each with its line. Keys are in lower case, and numbers are `Exact` texts."""
    buffer, at, line, in_list, more = "", 0, 1, False, True
    while True:
        between = _BETWEEN.match(buffer, at)
        start = between.end() if between else at
        if buffer[start : start + 1] == ("]" if in_list else "["):
            found, end, in_list = None, start + 1, not in_list
        elif (decoded := _decoded(buffer, start, line, more)) is not None:
            found, end = decoded
        elif more:
            if len(buffer) - at > limits.ITEM_LENGTH:
                raise refusal("item-too-long", most=limits.ITEM_LENGTH)
            chunk = text.read(max(_CHUNK, len(buffer) - at))
            buffer, at, more = buffer[at:] + chunk, 0, bool(chunk)
            continue
        elif in_list:
            raise _damaged(line)
        else:
            return
        if found is not None:
            yield line + buffer.count("\n", at, start), found
        line, at = line + buffer.count("\n", at, end), end


def _decoded(buffer: str, start: int, line: int, more: bool) -> tuple[Object, int] | None:
    """None if it needs more text, or if there is none left."""
    if start == len(buffer):
        return None
    try:
        found, end = _DECODER.raw_decode(buffer, start)
    except RecursionError:
        raise refusal("too-deep", most=limits.NESTING) from None
    except json.JSONDecodeError as error:
        if more and (error.pos > len(buffer) - 10 or error.msg.startswith("Unterminated")):
            return None
        raise _damaged(line + buffer.count("\n", start, error.pos)) from None
    if not isinstance(found, dict):
        raise _damaged(line)
    return found, end


def _damaged(line: int) -> RefusedError:
    return RefusedError(Problem(note("damaged"), line=line))


def texts_of(found: Object) -> dict[str, str]:
    """The plain values, with numbers in their shortest spelling."""
    return {
        key: _plain(value) if isinstance(value, Exact) else str(value)
        for key, value in found.items()
        if isinstance(value, str | bool)
    }


def _plain(number: Exact) -> Exact:
    short = len(number) < 40 and len(number.lower().partition("e")[2]) < 4
    return Exact(f"{Decimal(number).normalize():f}") if short else number
