"""Numbers with either decimal mark."""

import re
from collections.abc import Iterable
from decimal import Decimal
from functools import lru_cache

from tracker.importers.choices import ANSWERS
from tracker.importers.extract import UnreadableError

MARKS = ANSWERS["decimal"]
FIGURE = r"(?:[0-9]+(?:[.,'’ \u00a0\u202f][0-9]{3}(?![0-9]))*(?:[.,][0-9]+)?|[.,][0-9]+)"

_SPACERS = str.maketrans("−–", "--", "'’ \u00a0\u202f")
_EITHER = re.compile(r"[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}")
_BY_MARK = {
    "point": re.compile(
        r"[-+]?([1-9][0-9]{0,2}(,[0-9]{3})+|[0-9]*)(\.[0-9]+)?([eE][-+]?[0-9]{1,2})?"
    ),
    "comma": re.compile(
        r"[-+]?([1-9][0-9]{0,2}(\.[0-9]{3})+|[0-9]*)(,[0-9]+)?([eE][-+]?[0-9]{1,2})?"
    ),
}
_TO_PYTHON = {"point": str.maketrans("", "", ","), "comma": str.maketrans(",", ".", ".")}
_FIGURES = re.compile(FIGURE)


class Exact(str):
    """A spreadsheet's number as Python writes it: its point is a decimal point for sure."""


def is_ambiguous(figure: str) -> bool:
    """Such as 3.000, which is three or three thousand."""
    return not isinstance(figure, Exact) and bool(_EITHER.fullmatch(figure))


def marks_in(cells: Iterable[str]) -> set[str]:
    """The decimal marks that these cells prove."""
    found = set()
    for cell in {cell for cell in cells if ("," in cell or "." in cell) and type(cell) is str}:
        for figure in _FIGURES.findall(cell):
            bare = figure.translate(_SPACERS)
            fitting = [mark for mark in MARKS if _BY_MARK[mark].fullmatch(bare)]
            if len(fitting) == 1:
                found.add(fitting[0])
    return found


@lru_cache(maxsize=1 << 14, typed=True)
def decimal_of(figure: str, mark: str, kind: str) -> Decimal:
    """`mark` settles only what could be read both ways. `kind` names the problem."""
    bare = figure.translate(_SPACERS)
    if len(bare) <= 40 and any(char.isdigit() for char in bare.lower().partition("e")[0]):
        for tried in ("point",) if isinstance(figure, Exact) else (mark, *MARKS):
            if _BY_MARK[tried].fullmatch(bare):
                return Decimal(bare.translate(_TO_PYTHON[tried]))
    raise UnreadableError(kind, figure)


def within(value: Decimal, least: int, most: int, text: str) -> Decimal:
    if not least <= value <= most:
        raise UnreadableError("out-of-range", text, least=least, most=most)
    return Decimal(f"{value:f}") if "E" in str(value) else value
