"""What each period would have cost, on one tariff beside another."""

from collections.abc import Callable, Sequence
from textwrap import shorten
from typing import TYPE_CHECKING

from msgspec import Struct

from tracker.charts.canvas import Spot
from tracker.charts.colours import Colours

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_MOST_LABELS, _LONGEST_NAME, _LEAST_SLOTS, _GROUP_WIDTH = 8, 60, 4, 0.7


class Series(Struct, frozen=True):
    name: str
    costs: Sequence[float]


class CostsByPeriod(Struct, frozen=True):
    labels: Sequence[str]
    tips: Sequence[str]
    targets: Sequence[object]
    series: Sequence[Series]  # the user's own first
    money: Callable[[float], str]

    def draw(self, axes: "Axes", colours: Colours) -> list[Spot]:
        count, width = len(self.labels), _GROUP_WIDTH / len(self.series)
        shades = (colours.series[-1], colours.accent)
        bars = [
            axes.bar(
                [place - _GROUP_WIDTH / 2 + (n + 0.5) * width for place in range(count)],
                each.costs,
                width,
                color=shades[n],
            )
            for n, each in enumerate(self.series)
        ]
        # A name is user's text, and the legend would drop one that starts with "_".
        names = [f" {shorten(each.name, _LONGEST_NAME, placeholder=' …')}" for each in self.series]
        axes.legend(bars, names, loc="lower left", bbox_to_anchor=(0, 1), ncols=2, borderpad=0)
        every = -(-count // _MOST_LABELS)
        axes.set_xticks(range(0, count, every), self.labels[::every])
        spare = max(0, _LEAST_SLOTS - count) / 2  # so that a single period is no wall
        axes.set_xlim(-0.5 - spare, count - 0.5 + spare)
        axes.set_ylim(0, max(1.0, *(max(each.costs) for each in self.series)) * 1.05)
        axes.locator_params("y", nbins=4)
        axes.yaxis.set_major_formatter(lambda value, _place: self.money(value))
        axes.grid(axis="y")
        return [
            Spot(tip, (place - 0.5, place + 0.5), None, target)
            for place, (tip, target) in enumerate(zip(self.tips, self.targets, strict=True))
        ]
