"""Bars for what periods cost and what was used, stacked by purpose."""

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING

from msgspec import Struct

from tracker.charts.canvas import Spot
from tracker.charts.colours import Colours

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.patches import Rectangle

_HATCH = "////"
_LEAST_SLOTS = 6  # so that a single bar is no wall
_LABEL_ROOM = 1.25  # of a label's length
_KEY_ROOM, _AXIS_ROOM = 4.5, 8  # in digits


class Bar(Struct, frozen=True):
    label: str
    values: Sequence[float]  # one for each series
    text: str = ""  # on hover
    target: object = None
    unsure: bool = False


class Series(Struct, frozen=True):
    name: str
    colour: int


class Bars(Struct, frozen=True):
    bars: Sequence[Bar]
    series: Sequence[Series]
    tick: Callable[[float], str]
    unsure_name: str = ""

    def draw(self, axes: "Axes", colours: Colours) -> list[Spot]:
        self._stack(axes, colours)
        self._label(axes)
        self._explain(axes, colours)
        return [
            Spot(bar.text, (place - 0.5, place + 0.5), None, bar.target)
            for place, bar in enumerate(self.bars)
        ]

    def _stack(self, axes: "Axes", colours: Colours) -> None:
        above, below = [0.0] * len(self.bars), [0.0] * len(self.bars)
        for index, series in enumerate(self.series):
            for place, bar in enumerate(self.bars):
                if value := bar.values[index]:
                    stack = above if value > 0 else below
                    colour = colours.series[series.colour]
                    patch = _rectangle(place, stack[place], value, colour, colours.surface)
                    patch.set_hatch(_HATCH if bar.unsure else "")
                    axes.add_artist(patch)
                    stack[place] += value
        axes.set_ylim(min(below, default=0) * 1.05, max(above, default=0) * 1.05 or 1)

    def _label(self, axes: "Axes") -> None:
        from matplotlib.ticker import MaxNLocator

        count = len(self.bars)
        slots = max(count, _LEAST_SLOTS)
        axes.set_xlim((count - slots - 1) / 2, (count + slots - 1) / 2)
        digits = _width_in_digits(axes)
        longest = max((len(line) for bar in self.bars for line in bar.label.split("\n")), default=1)
        needed = longest * _LABEL_ROOM * slots / digits
        every = next((n for n in (1, 2, 3, 4, 6, 12) if n >= needed), int(needed) + 1)
        places = range((count - 1) % every, count, every)
        axes.set_xticks(places, [self.bars[place].label for place in places])
        axes.yaxis.set_major_locator(MaxNLocator(5, steps=[1, 2, 5, 10]))
        axes.yaxis.set_major_formatter(lambda value, _place: self.tick(float(value)))
        axes.grid(axis="y")

    def _explain(self, axes: "Axes", colours: Colours) -> None:
        from matplotlib.patches import Patch

        keys = [Patch(color=colours.series[s.colour], label=s.name) for s in self.series if s.name]
        if self.unsure_name and any(bar.unsure for bar in self.bars):
            muted, ground = colours.muted, colours.surface
            keys.append(
                Patch(edgecolor=ground, facecolor=muted, hatch=_HATCH, label=self.unsure_name)
            )
        if keys:
            needed = sum(len(str(key.get_label())) * 0.85 + _KEY_ROOM for key in keys)
            columns = len(keys) if needed < _width_in_digits(axes) else (len(keys) + 1) // 2
            legend = {
                "handlelength": 1,
                "handletextpad": 0.5,
                "columnspacing": 1.2,
                "borderaxespad": 0.2,
                "borderpad": 0,
            }
            axes.legend(
                handles=keys, loc="lower left", bbox_to_anchor=(0, 1.02), ncols=columns, **legend
            )


def _width_in_digits(axes: "Axes") -> float:
    from matplotlib import rcParams

    points = axes.figure.bbox.width / axes.figure.dpi * 72
    return float(points / (rcParams["font.size"] * 0.6) - _AXIS_ROOM)


def _rectangle(place: int, bottom: float, height: float, fill: str, hatching: str) -> "Rectangle":
    from matplotlib.patches import Rectangle

    corner = (place - 0.34, bottom)
    return Rectangle(corner, 0.68, height, facecolor=fill, edgecolor=hatching, linewidth=0)
