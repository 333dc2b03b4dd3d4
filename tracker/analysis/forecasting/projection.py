"""From the days that are known to the use on days that are not, with an honest range."""

import math
from collections.abc import Sequence
from datetime import date, timedelta
from itertools import accumulate, pairwise
from statistics import NormalDist, fmean, median, pvariance

from msgspec import Struct

from tracker.analysis.forecasting.level import Day, levels, weekday_factors
from tracker.analysis.forecasting.shifts import latest_level

LOW, MIDDLE, HIGH = 0.1, 0.5, 0.9  # the 80 % range
LOOK_BACK = timedelta(180)  # older days no longer improve it
_NORMAL = NormalDist()
_MEDIAN_SQUARE = _NORMAL.inv_cdf(0.75) ** 2
_USUAL_SCATTER = 0.6  # a day's variance over its mean squared, where no single days are known
_LEAST_SPREAD = 0.03  # even the most even past is no promise
_MOST_SPREAD = 1.8  # ten times the likely value; a handful of odd days can suggest anything
_USUAL_DRIFT = 0.05  # the same for the level, from one month to the next


class Projection(Struct, frozen=True):
    """The likely amount of each day. Their sum is as likely too high as too low."""

    amounts: dict[date, float]
    spread: float = 0.0  # the standard deviation of that sum's logarithm

    @property
    def total(self) -> float:
        return sum(self.amounts.values())

    def factor(self, quantile: float) -> float:
        """What to multiply the amounts by, for a sum that holds with this probability."""
        return factor_for(quantile, self.spread)


def factor_for(quantile: float, spread: float) -> float:
    return math.exp(spread * _NORMAL.inv_cdf(quantile))


def project(known: Sequence[Day], wanted: Sequence[date], period_start: date) -> Projection:
    """`known` is in order of time. With nothing before the period, the pace so far goes on."""
    if not wanted or not any(day.amount for day in known):
        return Projection(dict.fromkeys(wanted, 0.0))
    if known[0].day >= period_start:
        return _at_pace(known, wanted)
    factors = weekday_factors(known)
    plain = [
        day if day.spread else Day(day.day, day.amount / factors[day.day.weekday()])
        for day in known
    ]
    level = levels(plain)
    scatter = _scatter(plain, level)
    # A few heavy days lift the mean above what most stretches of this length come to.
    # Readings and totals are such stretches themselves.
    single_days = fmean(not day.spread for day in known)
    to_median = 1 / math.sqrt(1 + 2 * scatter * single_days / len(wanted))
    errors = _past_errors(plain, [value * to_median for value in level], len(wanted))
    latest = latest_level(plain, level, scatter)
    amounts = {day: latest.amount * to_median * factors[day.weekday()] for day in wanted}
    drift = _USUAL_DRIFT * min(12, max(0, (wanted[0] - known[-1].day).days - 1) / 30)
    spread = math.sqrt(_spread(plain, scatter, errors, len(wanted)) ** 2 + drift + latest.variance)
    return Projection(amounts, _plausible(spread))


def _plausible(spread: float) -> float:
    return min(max(spread, _LEAST_SPREAD), _MOST_SPREAD)


def _at_pace(known: Sequence[Day], wanted: Sequence[date]) -> Projection:
    pace = fmean(day.amount for day in known)
    scatter = _scatter(known, [pace] * len(known))
    # Readings that disagree with each other, or with the records, leave the pace in doubt.
    single = [day.amount for day in known if not day.spread]
    paces = [day.amount if day.spread else fmean(single) for day in known]
    doubt = math.log1p(pvariance(paces) / pace**2)
    spread = math.sqrt(_spread(known, scatter, [], len(wanted)) ** 2 + doubt / 2)
    return Projection(dict.fromkeys(wanted, pace), _plausible(spread))


def _scatter(days: Sequence[Day], level: Sequence[float]) -> float:
    """How much single days vary around the level. A few of them prove little."""
    ratios = [
        day.amount / value
        for day, value in zip(days, level, strict=True)
        if value and not day.spread
    ]
    if len(ratios) < 2 or not (mean := fmean(ratios)):
        return _scatter_of_figures(days)
    seen = sum((ratio / mean - 1) ** 2 for ratio in ratios) / (len(ratios) - 1)
    trust = 1 - 1 / (1 + (len(ratios) / 4) ** 2)
    return float(max(seen, 1e-3) ** trust * _USUAL_SCATTER ** (1 - trust))


def _scatter_of_figures(days: Sequence[Day]) -> float:
    """The same, as far as the steps from one reading or total to the next reveal it."""
    ends = [0, *(index + 1 for index, day in enumerate(days) if day.last)]
    figures = [(fmean(day.amount for day in days[a:b]), b - a) for a, b in pairwise(ends)]
    steps = [
        math.log(after / before) ** 2 / (1 / days_before + 1 / days_after)
        for (before, days_before), (after, days_after) in pairwise(figures)
        if before and after
    ]
    if len(steps) < 2:
        return _USUAL_SCATTER
    seen, trust = median(steps) / _MEDIAN_SQUARE, len(steps) / (len(steps) + 3)
    return float(max(seen, 0.05) ** trust * _USUAL_SCATTER ** (1 - trust))


def _past_errors(days: Sequence[Day], level: Sequence[float], ahead: int) -> list[float]:
    """How far off the same forecast was from each earlier day, as the logarithm of a ratio."""
    sums = [0.0, *accumulate(day.amount for day in days)]
    floor = 0.02 * ahead * sums[-1] / len(days)  # an idle stretch is not infinitely far off
    return [
        math.log(
            (sums[index + 1 + ahead] - sums[index + 1] + floor) / (level[index] * ahead + floor)
        )
        for index in range(6, len(days) - ahead)
        if days[index].last
    ]


def _spread(days: Sequence[Day], scatter: float, errors: Sequence[float], ahead: int) -> float:
    """The user's own past errors, and while there are few, what theory expects."""
    scatter *= 1 + min(scatter, 2) * 20 / (len(days) + 10)  # the rare heavy days are yet to be seen
    unsure_level = scatter / min(len(days), 40) + _USUAL_DRIFT * min(1, 3 * scatter) ** 2.5
    expected = math.log1p(scatter / ahead + unsure_level)
    if not errors:
        return math.sqrt(expected)
    # Stretches that overlap are not separate evidence.
    evidence = min(len(errors), (len(days) - ahead) / ahead)
    seen = fmean(map(abs, errors)) ** 2 * math.pi / 2
    seen *= 1 + min(scatter, 1) / 8  # the level was fitted to the days that it is tried on
    return math.sqrt((evidence * seen + 2 * expected) / (evidence + 2))
