"""Joins the words of a cell or a header that a page has set in several lines."""

import re

from msgspec.structs import replace

from tracker.importers.cells.parties import dialled
from tracker.importers.cells.quantities import units_in
from tracker.importers.holders.printed import Line, Word
from tracker.importers.tables import headers
from tracker.importers.tables.kinds import said_by
from tracker.importers.tables.signs import is_header

_SHORT_WORDS = re.compile(
    r"i[nm]s?|a[nmt]|zu[mr]?|aus|vo[nm]|pro|per|to|o[fn]|for|[ua]nd|net|d..|the|out"
)
_HEADER_WRAP = 1.4  # its lines are at most so many heights apart


def overlap(one: Word, other: Word) -> float:
    return min(one.right, other.right) - max(one.left, other.left)


def _are_close(upper: Line, lower: Line) -> bool:
    return lower.y - upper.y <= _HEADER_WRAP * min(upper.height, lower.height)


def interleave(upper: Line, lower: Line) -> bool:
    """As the lines of cells do that are set in the middle of their row."""
    return lower.y - upper.y < 0.8 * lower.height


def _is_broken(upper: str, lower: str) -> bool:
    """A word that was too long for its column."""
    rest = re.fullmatch(r"[a-z]{1,3}", lower) and re.search(r"[^\W\d]{7}$", upper)
    return bool(rest) and not (_SHORT_WORDS.fullmatch(lower) or (lower != "m" and units_in(lower)))


def joined(upper: str, lower: str) -> str:
    if re.search(r"[^\W\d]-$", upper) and lower[:1].islower():
        return upper[:-1] + lower
    if _is_broken(upper, lower):
        return upper + lower
    both_digits = dialled(upper) and re.fullmatch(r"[\dxX*]+", lower) and len(upper) > 7
    return upper + lower if both_digits else f"{upper} {lower}".strip()


def with_whole_headers(lines: list[Line]) -> list[Line]:
    """A header's words may stand in up to three lines."""
    result: list[Line] = []
    for line in lines:
        top = line
        while result and _are_close(result[-1], top) and _are_one_header(result[-1], line):
            line = _stacked(top := result.pop(), line)
        result.append(line)
    return result


def _are_one_header(upper: Line, lower: Line) -> bool:
    if any(re.search(r"\d\d(?! ?%)", text) for text in upper.texts + lower.texts):
        return False
    main, other = (upper, lower) if is_header(upper.texts) else (lower, upper)
    both = _stacked(upper, lower)
    if _is_broken(upper.texts[0], lower.texts[0]):
        return is_header(both.texts)
    if not is_header(main.texts):  # no line of it may name enough alone
        if interleave(upper, lower):
            return is_header(both.texts) or sum(map(bool, map(headers.meaning_of, both.texts))) > 2
        return min(len(upper.texts), len(lower.texts)) > 1 and is_header(both.texts)
    if is_header(other.texts):  # each record has two lines, and the header names both
        return not set(upper.texts) & set(lower.texts)
    if len(other.phrases) == 1 and other.phrases[0].left < main.phrases[0].right:
        meaning = headers.meaning_of(other.texts[0])  # else it is a heading
        return meaning in headers.TIMES and len(other.phrases[0].words) <= 2
    units = units_in(other.texts[0]).keys() - {"count"}  # "SMS" is a unit too
    if len(other.phrases) == 1 and said_by(other.texts[0]) and not units:
        return headers.meaning_of(other.texts[0]) in headers.FIGURES
    return all(len(text) < 25 for text in other.texts) and (
        other is lower or any(headers.meaning_of(text) or units_in(text) for text in other.texts)
    )


def _stacked(upper: Line, lower: Line) -> Line:
    phrases = []
    for below in lower.phrases:
        for above in (each for each in upper.phrases if overlap(each, below) > 0):
            shared = sum(overlap(above, each) > 0 for each in lower.phrases) > 1
            left, right = min(above.left, below.left), max(above.right, below.right)
            below = replace(below, text=joined(above.text, below.text))
            below = below if shared else replace(below, left=left, right=right)
        phrases.append(below)
    phrases += [p for p in upper.phrases if all(overlap(p, q) <= 0 for q in lower.phrases)]
    return replace(lower, phrases=sorted(phrases, key=lambda phrase: phrase.left))
