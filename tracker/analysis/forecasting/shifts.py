"""Whether the latest days show a new habit.

Running averages take a week to follow one, and learn nothing from a reading, which is one figure
for many days. So each recent day is also weighed as the start of a new level.
"""

import math
from collections.abc import Iterator, Sequence
from statistics import NormalDist, fmean, median
from typing import NamedTuple

from tracker.analysis.forecasting.level import Day

_CHANCE_A_DAY = 1 / 90
_LEAST_ODDS = 1  # weaker signs are mostly noise
_SIZE = 0.7  # the variance of a shift's logarithm
_MOST_READ_DAYS = 31
_SINGLE_DAYS = range(3, 11)  # fewer are a weekend, and the averages have caught up with more
_TOO_BURSTY = 0.6  # a scatter at which a few single days prove nothing
_ONE_HEAVY_DAY = 0.6  # a reading may hide one, however steady the days before were
_IDLE = 0.02  # of the level; a day without use is not infinitely far off


class Level(NamedTuple):
    amount: float
    variance: float = 0.0  # of its logarithm, from not knowing whether it has shifted


class _Shift(NamedTuple):
    odds: float  # against no shift
    level: Level


def latest_level(days: Sequence[Day], level: Sequence[float], scatter: float) -> Level:
    """`level` is that of the running averages, day by day."""
    if not level[-1]:
        return Level(0.0)
    find = _in_readings if days[-1].spread else _in_single_days
    likely = [shift for shift in find(days, level, scatter) if shift.odds > _LEAST_ODDS]
    odds, guesses = zip(_Shift(1, Level(level[-1])), *likely, strict=True)
    logs = [math.log(guess.amount) for guess in guesses]
    mean = fmean(logs, odds)
    spreads = [g.variance + (log - mean) ** 2 for g, log in zip(guesses, logs, strict=True)]
    return Level(math.exp(mean), fmean(spreads, odds))


def _in_readings(days: Sequence[Day], level: Sequence[float], scatter: float) -> Iterator[_Shift]:
    shorter = 0
    for count in range(1, min(_MOST_READ_DAYS + 1, len(days))):
        before = level[-count - 1]
        if before and days[-count].spread and days[-count - 1].last:
            change = math.log(max(fmean(day.amount for day in days[-count:]) / before, _IDLE))
            noise = math.log1p((max(scatter, 0.1) + _ONE_HEAVY_DAY / count) / count)
            noise += 0.05 * min(scatter, 1)  # the level before was not exact either
            fit = math.exp(min(200, change**2 / noise / 2))
            yield _shift(before, change, noise, fit * (count - shorter))
            shorter = count


def _in_single_days(
    days: Sequence[Day], level: Sequence[float], scatter: float
) -> Iterator[_Shift]:
    variance = math.log1p(max(scatter, 0.02))

    def likelihood(error: float) -> float:
        """With heavy tails, so that one odd day decides nothing."""
        return math.pow(1 + error**2 / variance / 4, -2.5)

    for count in _SINGLE_DAYS if scatter < _TOO_BURSTY else ():
        since = days[-count:]
        if count >= len(days) or any(day.spread for day in since) or not level[-count - 1]:
            return
        before = level[-count - 1]
        logs = [math.log(max(day.amount / before, _IDLE)) + variance / 2 for day in since]
        change = median(logs)
        if abs(logs[-1] - change) < abs(logs[-1]):  # else it is already over
            fit = math.prod(likelihood(log - change) / likelihood(log) for log in logs)
            yield _shift(before, change, 1.5 * variance / count, fit)


def _shift(before: float, change: float, noise: float, fit: float) -> _Shift:
    """`fit` is how much better the days fit with just this change than without any."""
    trust = _SIZE / (_SIZE + noise)
    likely = math.sqrt(2 * math.pi * noise) * NormalDist(0, math.sqrt(_SIZE + noise)).pdf(change)
    return _Shift(
        _CHANCE_A_DAY * likely * fit, Level(before * math.exp(trust * change), trust * noise)
    )
