"""Draws a chart to pixels, in any thread, and tells where its values lie."""

import threading
from collections.abc import Callable, Sequence
from functools import cache
from typing import TYPE_CHECKING

from msgspec import Struct
from msgspec.structs import replace

from tracker.charts.colours import LIGHT, Colours

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_DPI = 96
_FALLBACK_FONT = "DejaVu Sans"  # comes with matplotlib
_ONE_AT_A_TIME = threading.Lock()  # matplotlib's settings are global


class Spot(Struct, frozen=True):
    """An area with a value to show on hover, in the axes' units. None is the whole axis."""

    text: str
    x: tuple[float, float] | None = None
    y: tuple[float, float] | None = None
    target: object = None  # what a click leads to


Draw = Callable[["Axes", Colours], Sequence[Spot]]


class Look(Struct, frozen=True):
    width: int
    height: int
    scale: float = 1.0
    colours: Colours = LIGHT
    font: str = _FALLBACK_FONT
    points: float = 9.0


class Picture(Struct, frozen=True):
    rgba: bytes
    width: int
    height: int
    spots: list[Spot]  # as shares of the picture, from its top left


def render(draw: Draw, look: Look) -> Picture:
    with _ONE_AT_A_TIME:
        from matplotlib import rc_context
        from matplotlib.backends.backend_agg import FigureCanvasAgg
        from matplotlib.figure import Figure

        with rc_context(_style(look)):  # type: ignore[arg-type]
            inches = (look.width / _DPI, look.height / _DPI)
            figure = Figure(inches, _DPI * look.scale, layout="constrained")
            canvas, axes = FigureCanvasAgg(figure), figure.add_subplot()
            spots = draw(axes, look.colours)
            rgba, (width, height) = canvas.print_to_buffer()  # type: ignore[no-untyped-call]
        return Picture(rgba, width, height, [_placed(spot, axes, width, height) for spot in spots])


def _placed(spot: Spot, axes: "Axes", width: int, height: int) -> Spot:
    corners = list(zip(spot.x or axes.get_xlim(), spot.y or axes.get_ylim(), strict=True))
    xs, ys = axes.transData.transform(corners).T
    left, right = sorted(float(x) / width for x in xs)
    top, bottom = sorted(1 - float(y) / height for y in ys)
    return replace(spot, x=(left, right), y=(top, bottom))


def _style(look: Look) -> dict[str, object]:
    colours = look.colours
    return {
        "text.parse_math": False,  # a "$" in a name is no formula
        "font.family": [look.font, _FALLBACK_FONT] if _has_font(look.font) else _FALLBACK_FONT,
        "font.size": look.points,
        "text.color": colours.text,
        "figure.facecolor": colours.surface,
        "axes.facecolor": colours.surface,
        "axes.edgecolor": colours.line,
        "axes.labelcolor": colours.muted,
        "axes.axisbelow": True,
        **{f"axes.spines.{side}": False for side in ("top", "right", "left")},
        **{f"{axis}tick.color": colours.line for axis in "xy"},
        **{f"{axis}tick.labelcolor": colours.muted for axis in "xy"},
        "ytick.major.size": 0,
        "grid.color": colours.line,
        "grid.linewidth": 0.6,
        "legend.frameon": False,
    }


@cache
def _has_font(family: str) -> bool:
    from matplotlib.font_manager import fontManager

    return family in fontManager.get_font_names()
