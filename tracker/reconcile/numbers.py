"""Whether two sources can mean the same party, though one masks or spells the number otherwise."""

import re
from functools import lru_cache

from tracker.model.usage import MAILBOX

_MASK = str.maketrans("X*", "xx")
_SPACING = re.compile(r"\(0\)|[\s()/.-]")
_DIALLED = re.compile(r"\+?[0-9x]*[0-9][0-9x]*")
_HOME_CODES = ("49", "43")


@lru_cache(maxsize=1 << 14)
def _spellings(number: str) -> tuple[str, ...]:
    """Its digits without the prefixes that only say how it was dialled. None for a name."""
    bare = _SPACING.sub("", number).translate(_MASK)
    if not _DIALLED.fullmatch(bare):
        return ()
    digits = bare.lstrip("+0")
    national = bare.startswith("0") and not bare.startswith("00")
    return (digits, digits[2:]) if digits.startswith(_HOME_CODES) and not national else (digits,)


def is_masked(number: str) -> bool:
    return any("x" in digits for digits in _spellings(number))


@lru_cache(maxsize=1 << 16)
def same_party(one: str, other: str) -> bool:
    """A missing number fits any. The mailbox and named senders have many spellings."""
    if one == other or not one or not other:
        return True
    ones, others = _spellings(one), _spellings(other)
    if ones and others:
        return any(_fit(a, b) for a in ones for b in others)
    if MAILBOX in (one, other):
        return all(len(digits) <= 5 for digits in ones + others)
    return one.casefold() == other.casefold()


def _fit(one: str, other: str) -> bool:
    if not all(a == b or "x" in (a, b) for a, b in zip(one, other, strict=False)):
        return False
    shorter, longer = sorted((one, other), key=len)
    # A mask need not be as long as what it hides, and some bills just cut three digits off.
    cut = len(shorter) >= 6 and len(longer) - len(shorter) == 3
    return len(one) == len(other) or shorter.endswith("x") or longer[len(shorter)] == "x" or cut
