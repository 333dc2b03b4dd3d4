"""A calendar of days at home and abroad: a row for each month."""

from collections.abc import Mapping, Sequence
from datetime import date
from typing import TYPE_CHECKING, Literal

from msgspec import Struct

from tracker.charts.canvas import Spot
from tracker.charts.colours import Colours

if TYPE_CHECKING:
    from matplotlib.axes import Axes

Mark = Literal["home", "abroad", "home-ahead", "abroad-ahead", "unknown"]
Flag = Literal["today", "fails"]
_FADED = 0.3
_SIZE = 150  # of a day's mark, in square points


class Cell(Struct, frozen=True):
    day: date
    mark: Mark
    text: str
    faded: bool = False  # it has dropped out of the four months
    leads_on: bool = False


def draw_presence(
    cells: Sequence[Cell],
    months: Mapping[date, str],
    flags: Mapping[Flag, date],
    names: Mapping[Mark | Flag, str],
    axes: "Axes",
    colours: Colours,
) -> list[Spot]:
    """Home is square and abroad is round, so that colour is not the only signal."""
    rows = {first: row for row, first in enumerate(months)}

    def place(day: date) -> tuple[int, int]:
        return day.day, rows[day.replace(day=1)]

    handles = []
    for key, (marker, face, edge, size) in _styles(colours).items():
        days = [(cell.day, cell.faded) for cell in cells if cell.mark == key]
        days += [(day, False) for flag, day in flags.items() if flag == key]
        for faded in (True, False):
            points = [place(day) for day, is_faded in days if is_faded == faded]
            xs, ys = [x for x, _y in points], [y for _x, y in points]
            alpha = _FADED if faded else None
            drawn = axes.scatter(xs, ys, size, marker=marker, fc=face, ec=edge, alpha=alpha)
        if days:
            drawn.set_label(names[key])
            handles.append(drawn)
    axes.set(xlim=(0.4, 31.6), ylim=(len(rows) - 0.45, -0.55))
    axes.set_yticks(range(len(rows)), list(months.values()))
    axes.set_xticks([1, 5, 10, 15, 20, 25, 30])
    axes.tick_params(length=0, labeltop=True, labelbottom=False)
    axes.spines["bottom"].set_visible(False)
    axes.figure.legend(
        handles=handles,
        loc="outside lower center",
        ncols=len(handles),
        markerscale=0.65,
        handletextpad=0.1,
        columnspacing=0.9,
    )
    return [_spot(cell, *place(cell.day)) for cell in cells]


def _styles(colours: Colours) -> dict[Mark | Flag, tuple[str, str, str, float]]:
    home, abroad = colours.series[:2]
    return {
        "home": ("s", home, "none", _SIZE),
        "abroad": ("o", abroad, "none", _SIZE * 1.25),
        "home-ahead": ("s", "none", home, _SIZE * 0.8),
        "abroad-ahead": ("o", "none", abroad, _SIZE),
        "unknown": (".", colours.muted, "none", _SIZE * 0.4),
        "today": ("s", "none", colours.text, _SIZE * 1.6),
        "fails": ("X", colours.danger, "none", _SIZE * 0.6),
    }


def _spot(cell: Cell, x: int, y: int) -> Spot:
    return Spot(
        cell.text, (x - 0.5, x + 0.5), (y - 0.5, y + 0.5), cell.day if cell.leads_on else None
    )
