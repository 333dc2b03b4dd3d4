"""Whether the latest readings show a new habit.

A reading is one figure for many days, so running averages cannot learn from it that things have
changed. Each reading's start is weighed as the start of a new level instead.
"""

import math
from collections.abc import Iterator, Sequence
from statistics import NormalDist, fmean
from typing import NamedTuple

from tracker.analysis.forecasting.level import Day

_FURTHEST_BACK = 31  # days; the averages have caught up with an older shift
_CHANCE_A_DAY = 1 / 90
_SIZE = 0.7  # the variance of a shift's logarithm
_ONE_HEAVY_DAY = 0.6  # a figure may hide one, however steady the days before were
_LEAST_SCATTER = 0.1


class Level(NamedTuple):
    amount: float
    variance: float = 0.0  # of its logarithm, from not knowing whether it has shifted


def latest_level(days: Sequence[Day], level: Sequence[float], scatter: float) -> Level:
    """`level` is that of the running averages, day by day."""
    if not days[-1].spread or not level[-1]:
        return Level(level[-1])
    odds, guesses = zip((1.0, Level(level[-1])), *_shifts(days, level, scatter), strict=True)
    logs = [math.log(guess.amount) for guess in guesses]
    mean = fmean(logs, odds)
    spreads = [g.variance + (log - mean) ** 2 for g, log in zip(guesses, logs, strict=True)]
    return Level(math.exp(mean), fmean(spreads, odds))


def _shifts(
    days: Sequence[Day], level: Sequence[float], scatter: float
) -> Iterator[tuple[float, Level]]:
    """The odds of each possible shift against none, and the level that it would mean."""
    span = 0
    for first in range(len(days) - 1, max(0, len(days) - 1 - _FURTHEST_BACK), -1):
        span += 1
        before, since = level[first - 1], [day.amount for day in days[first:]]
        if not (days[first].spread and days[first - 1].last and before):
            continue
        change = math.log(max(fmean(since) / before, 0.02))
        noise = math.log1p(
            (max(scatter, _LEAST_SCATTER) + _ONE_HEAVY_DAY / len(since)) / len(since)
        )
        noise += 0.05 * min(scatter, 1)  # the level before was not exact either
        shifted, usual = (NormalDist(0, math.sqrt(v)).pdf(change) for v in (noise + _SIZE, noise))
        trust = _SIZE / (_SIZE + noise)
        odds = span * _CHANCE_A_DAY * shifted / max(usual, 1e-100)
        yield odds, Level(before * math.exp(trust * change), trust * noise)
        span = 0
