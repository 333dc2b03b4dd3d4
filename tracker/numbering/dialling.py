"""Brings a number as dialled or printed into one spelling, and matches it against patterns."""

import re
from collections.abc import Iterable

from tracker.model.usage import Home

MASK = "x"
CALLING_CODES: dict[Home, str] = {"DE": "49", "AT": "43"}
_MASKS = str.maketrans(dict.fromkeys("X*#•…", MASK))
_DECORATION = re.compile(r"\(0\)|[\s()/.\-–]")
_SHORTEST_WITH_CODE = 10


def normalise(number: str, home: Home) -> str:
    """A home number starts with one 0 and a foreign one with 00. "" if it is no number."""
    digits = _DECORATION.sub("", number).translate(_MASKS)
    if not re.fullmatch(r"\+?[0-9x]+", digits):
        return ""
    digits, code = digits.replace("+", "00"), CALLING_CODES[home]
    if digits.startswith(code) and len(digits) >= _SHORTEST_WITH_CODE:  # a lost plus sign
        digits = "00" + digits
    if digits.startswith("00" + code):
        return "0" + digits[2 + len(code) :].removeprefix("0")
    return digits


def matches(digits: str, pattern: str) -> bool:
    """ "0180*" matches any number that starts so, "333" only itself."""
    return digits.startswith(pattern[:-1]) if pattern.endswith("*") else digits == pattern


def unmasked(digits: str, patterns: Iterable[str]) -> list[str]:
    """Numbers that a masked one could be: one for each pattern it could match, and ten others."""
    if MASK not in digits:
        return [digits]
    fills = [digits.replace(MASK, str(digit), 1) for digit in range(10)]
    for pattern in patterns:
        head = pattern.removesuffix("*")
        fits = len(head) <= len(digits) if pattern.endswith("*") else len(head) == len(digits)
        if fits and all(have in (want, MASK) for have, want in zip(digits, head, strict=False)):
            fills.append(head + digits[len(head) :])
    return list(dict.fromkeys(fill.replace(MASK, "5") for fill in fills))
