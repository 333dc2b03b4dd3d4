"""What a column's values look like, whatever its header says."""

import re
from collections import Counter
from collections.abc import Sequence
from functools import lru_cache

from tracker.importers.cells import moments
from tracker.importers.cells.parties import dialled, is_access_point
from tracker.importers.cells.places import place_of
from tracker.importers.cells.quantities import UNITS, parts_of
from tracker.importers.cells.words import fold
from tracker.importers.tables.kinds import said_by
from tracker.importers.tables.signs import is_date


def shape_of_column(values: Sequence[str]) -> str:
    """What most cells are; "mixed" for quantities of several kinds."""
    shapes = Counter(map(_shape, values))
    if not shapes:
        return ""
    if shapes["unit"] and all(fold(value) in UNITS for value in values):
        return "unit"  # though "SMS" is a word too
    measured = [shape for shape in ("clock", "seconds", "kb", "count") if shapes[shape]]
    figures = sum(shapes[each] for each in (*measured, "whole"))
    if measured and (len(measured) > 1 or shapes["whole"]) and 2 * figures > len(values):
        return "seconds" if set(measured) == {"clock", "seconds"} else "mixed"
    if shapes["phone"] and 2 * (shapes["phone"] + shapes["whole"] + shapes["apn"]) >= len(values):
        return "phone"
    if shapes["words"] and shapes["words"] + shapes["unit"] + shapes["place"] >= shapes["text"]:
        shapes["words"] += shapes["text"] + (
            shapes["unit"] if shapes["unit"] < shapes["words"] else 0
        )
    return max(shapes, key=lambda shape: (shapes[shape], shape == "words"))


@lru_cache(maxsize=1 << 12, typed=True)
def _shape(cell: str) -> str:
    if is_date(cell) and not re.fullmatch(r"\d{8}|\d\d?\.\d\d?", cell):
        return "date"
    if (":" in cell or "Uhr" in cell) and moments.clock_of(cell) and not cell.endswith("h"):
        return "clock"
    if len(dialled(cell) or "") >= 7 and not re.search(r"[.,]", cell):
        return "phone"
    if parts := parts_of(cell):
        first = parts[0]
        bare = "whole" if first.figure.isdigit() else "decimal"
        return "seconds" if first.clock else first.unit.dimension if first.unit else bare
    return _shape_of_text(cell)


def _shape_of_text(cell: str) -> str:
    if is_access_point(cell):
        return "apn"
    if fold(cell) in UNITS and not said_by(cell).services:
        return "unit"
    if len(cell) > 1 and place_of(cell):
        return "place"
    return "words" if said_by(cell) else "text"
