"""An allowance through a period: the use so far, the forecast with its range, and the limits."""

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING

from msgspec import Struct

from tracker.charts.canvas import Spot
from tracker.charts.colours import Colours

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_HEADROOM = 1.16
_DAYS_A_TICK = 7


class CourseDay(Struct, frozen=True):
    """The sums at the day's end."""

    label: str
    hover: str
    known: bool
    so_far: float
    low: float
    expected: float
    high: float
    target: object = None


class Course(Struct, frozen=True):
    days: Sequence[CourseDay]
    limits: Sequence[tuple[float, str]]  # in rising order
    write: Callable[[float], str]  # an amount on the axis
    legend: tuple[str, str, str]  # so far, expected, range
    has_forecast: bool
    today: tuple[int, str] | None = None

    def draw(self, axes: "Axes", colours: Colours) -> list[Spot]:
        self._frame(axes, colours)
        self._use(axes, colours)
        self._limits(axes, colours)
        if self.has_forecast:
            axes.legend(loc="lower left", bbox_to_anchor=(0, 1), ncols=3, borderpad=0)
        return [Spot(day.hover, (n, n + 1), None, day.target) for n, day in enumerate(self.days)]

    def _frame(self, axes: "Axes", colours: Colours) -> None:
        from matplotlib.ticker import MaxNLocator

        last = self.days[-1]
        needed = max([last.expected, last.so_far, *(amount for amount, _ in self.limits)])
        # A wide range may leave the picture, rather than squash the rest.
        top = max(needed * _HEADROOM, min(last.high * 1.03, needed * 1.5)) or 1
        axes.set(xlim=(0, len(self.days)), ylim=(0, top))
        ticks = range(0, len(self.days), max(_DAYS_A_TICK, len(self.days) // 5))
        axes.set_xticks([n + 1 for n in ticks], [self.days[n].label for n in ticks])
        axes.yaxis.set_major_locator(MaxNLocator(6, steps=[1, 2, 5, 10], integer=top >= 4))
        axes.yaxis.set_major_formatter(lambda amount, _place: self.write(amount))
        axes.grid(axis="y")
        if self.today:
            number, word = self.today
            axes.axvline(number + 1, color=colours.muted, linewidth=0.8, alpha=0.6)
            late = number > 0.8 * len(self.days)
            axes.annotate(
                word,
                (number + 1, 0),
                (-4 if late else 4, 4),
                textcoords="offset points",
                ha="right" if late else "left",
                color=colours.muted,
            )

    def _use(self, axes: "Axes", colours: Colours) -> None:
        """The line of what is known has a gap wherever a day is not."""
        days, edges, accent = self.days, range(len(self.days) + 1), colours.accent
        xs, ys, before = [], [], 0.0
        for n, day in enumerate(days):
            sum_now = (
                day.expected if self.has_forecast and day.expected > day.so_far else day.so_far
            )
            xs += [n, n + 1]
            ys += [before, sum_now] if day.known else [float("nan")] * 2
            before = sum_now
        axes.plot(xs, ys, color=accent, linewidth=2.2, label=self.legend[0], zorder=3)
        if self.has_forecast:
            expected = [0, *(day.expected for day in days)]
            axes.plot(edges, expected, "--", color=accent, linewidth=1.4, label=self.legend[1])
            lows, highs = [0, *(day.low for day in days)], [0, *(day.high for day in days)]
            axes.fill_between(
                edges, lows, highs, color=accent, alpha=0.16, lw=0, label=self.legend[2]
            )
        else:
            axes.fill_between(xs, ys, color=accent, alpha=0.1, lw=0)

    def _limits(self, axes: "Axes", colours: Colours) -> None:
        """Two limits can lie close together, so the lower one has its words below its line."""
        for n, (amount, words) in enumerate(self.limits):
            below = n == 0 and len(self.limits) > 1
            colour = colours.danger if n else colours.warning
            axes.axhline(amount, color=colour, linewidth=1.1)
            axes.annotate(
                words,
                (0, amount),
                (3, -4 if below else 3),
                textcoords="offset points",
                va="top" if below else "bottom",
                color=colour,
                bbox={"facecolor": colours.surface, "edgecolor": "none", "pad": 1},
                zorder=2,
            )
