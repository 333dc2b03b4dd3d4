"""Headers that stand in two rows, or twice in one."""

import re
from collections.abc import Iterator, Sequence

from tracker.importers.cells.quantities import units_in
from tracker.importers.extract import Row
from tracker.importers.tables import headers
from tracker.importers.tables.kinds import said_by

_OPEN_TO_GROUPS = (None, "upload", "download", "amount", "net", "gross")


def one_below_another(rows: Sequence[Row]) -> Iterator[Row]:
    """A sheet may set two halves of a table side by side, as a page does."""
    second = 0
    for line, cells in rows:
        if cells and not cells[0][:1].isdigit() and headers.is_header(cells):
            second = _second_half(cells)
        for half in (cells[:second], cells[second:]) if second else (cells,):
            if any(half):
                yield line, half


def _second_half(header: Sequence[str]) -> int:
    names = [cell for cell in header if cell]
    twice = len(names) > 3 and names == 2 * names[: len(names) // 2]
    first = header.index(names[0])
    return header.index(names[0], first + 1) - first if twice else 0


def continues_header(cells: Sequence[str]) -> bool:
    """A row of units, or of the names under a group's name."""
    filled = [cell for cell in cells if cell]
    if any(re.search(r"\d", cell) or len(cell) > 25 for cell in filled):
        return False
    return len(filled) > 1 or (not cells[0] and not said_by(filled[0]))


def stacked(upper: Sequence[str], lower: Sequence[str]) -> list[str]:
    """A name in the upper row goes on to the right for as long as only the lower row has one."""
    width, joined, group = max(len(upper), len(lower)), [], ""
    for at in range(width):
        above = upper[at] if at < len(upper) else ""
        below = lower[at].strip("-–") if at < len(lower) else ""
        group = above or (group if below else "")
        joined.append(f"{group} {below}".strip())
    return joined


def joined(above: Sequence[str], header: Sequence[str]) -> list[str]:
    """With the group names above it, where those say what its own words leave open."""
    if len(above) - list(above).count("") < 2 and list(above[:1]) != [""]:
        return list(header)
    return [
        whole if _says_more(whole, own) else own
        for own, whole in zip(header, stacked(above, header), strict=False)
    ]


def _says_more(whole: str, own: str) -> bool:
    before, after = headers.meaning_of(own), headers.meaning_of(whole)
    changes = before != after or units_in(whole) != units_in(own)
    return changes and before in _OPEN_TO_GROUPS and after in headers.FIGURES
