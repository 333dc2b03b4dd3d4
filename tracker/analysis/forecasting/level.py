"""The level of a habit: how much a usual day takes, as it looked at the end of each past day."""

import math
from collections.abc import Sequence
from datetime import date
from itertools import accumulate, pairwise
from statistics import fmean, variance

from msgspec import Struct

# The averages that compete, by the days after which a day counts half.
_HALF_LIVES = (2, 4, 8, 16, 28, 80, 10_000)
_TRIAL_DAYS = 3  # each average is judged by how well it foresaw this many days
_TRIAL_MEMORY = 0.5 ** (1 / 60)  # and a trial counts half after 60 days
_STEADY = 3.0  # the head start of "nothing has changed", as a logarithm of odds
_WHEN_BURSTY = 28  # the half-life to fall back on where trials are mostly luck
_LEAST_FOR_WEEKDAYS = 21


class Day(Struct, frozen=True):
    """A day whose use is known. A reading or a month's total is spread evenly over its days."""

    day: date
    amount: float
    spread: bool = False
    last: bool = True  # of the days that share one figure


def weekday_factors(days: Sequence[Day]) -> list[float]:
    """Monday to Sunday against the average day. Differences that chance explains are dropped."""
    days = [day for day in days if not day.spread]
    roots = [math.sqrt(day.amount) for day in days]
    groups: list[list[float]] = [[] for _weekday in range(7)]
    for middle in range(3, len(days) - 3):
        if week := sum(roots[middle - 3 : middle + 4]):
            groups[days[middle].day.weekday()].append(7 * roots[middle] / week)
    if len(days) < _LEAST_FOR_WEEKDAYS or min(map(len, groups)) < 2:
        return [1.0] * 7
    means = [fmean(group) for group in groups]
    chance = fmean(_variance(group) / len(group) for group in groups)
    seen = variance(means)
    trust = max(0.0, 1 - 2.5 * chance / seen) if seen else 0.0
    factors = [max(0.02, (1 + trust * (mean - 1)) ** 2) for mean in means]
    return [factor / fmean(factors) for factor in factors]


def levels(days: Sequence[Day]) -> list[float]:
    """A blend of short and long averages, weighted by how well each has done for this user.

    They average square roots, so that one huge day does not pass for a habit.
    """
    roots = _roots(days)
    averages = [_running_average(roots, half_life) for half_life in _HALF_LIVES]
    weights = _weights(days, roots, averages)
    blend = [
        sum(weight * value for weight, value in zip(weights, column, strict=True)) ** 2
        for column in zip(*averages, strict=True)
    ]
    # A change of habit inflates the scale, so no level may pass all the plain averages.
    scale, amounts = _undo_roots(days, roots), [day.amount for day in days]
    plain = zip(*(_running_average(amounts, half_life) for half_life in _HALF_LIVES), strict=True)
    return [min(level * scale, max(most)) for level, most in zip(blend, plain, strict=True)]


def _undo_roots(days: Sequence[Day], roots: Sequence[float]) -> float:
    """By how much the mean passes the square of the mean root, over a month or so at a time."""
    months = max(1, len(roots) // 30)
    parts = [
        roots[len(roots) * n // months : len(roots) * (n + 1) // months] for n in range(months)
    ]
    squares = sum(len(part) * fmean(part) ** 2 for part in parts)
    return sum(day.amount for day in days) / (squares or 1)


def _variance(values: Sequence[float]) -> float:
    mean = fmean(values)
    return sum((value - mean) ** 2 for value in values) / (len(values) - 1)


def _roots(days: Sequence[Day]) -> list[float]:
    """Evenly spread days would have larger roots than real ones with the same sum."""
    real = [day.amount for day in days if not day.spread]
    evenness = fmean(map(math.sqrt, real)) / math.sqrt(fmean(real)) if any(real) else 1.0
    return [math.sqrt(day.amount) * (evenness if day.spread else 1) for day in days]


def _running_average(values: Sequence[float], half_life: int) -> list[float]:
    keep = 0.5 ** (1 / half_life)
    total = weight = 0.0
    averages = []
    for value in values:
        total, weight = total * keep + value, weight * keep + 1
        averages.append(total / weight)
    return averages


def _weights(
    days: Sequence[Day], roots: Sequence[float], averages: Sequence[Sequence[float]]
) -> list[float]:
    sums = [0.0, *accumulate(roots)]
    losses, trials = [1e-4] * len(averages), 0.0
    for index in range(len(days) - _TRIAL_DAYS):
        came = (sums[index + 1 + _TRIAL_DAYS] - sums[index + 1]) / _TRIAL_DAYS
        guesses = [average[index] for average in averages]
        size = came + sum(guesses) / len(guesses)
        if days[index].last and size > 0:
            trials = trials * _TRIAL_MEMORY + 1
            losses = [
                loss * _TRIAL_MEMORY + ((came - guess) / size) ** 2
                for loss, guess in zip(losses, guesses, strict=True)
            ]
    # The more days differ from their neighbours, the more proof a short memory needs.
    steps = [(2 * (a - b) / (a + b)) ** 2 for a, b in pairwise(roots) if a + b]
    noise = fmean(steps or [0])
    scores = [
        -trials / _TRIAL_DAYS * math.log(loss)
        - (4 + 40 * noise) / half_life
        + _STEADY * (half_life > 365)
        - 8 * noise**2 * math.log(half_life / _WHEN_BURSTY) ** 2
        for loss, half_life in zip(losses, _HALF_LIVES, strict=True)
    ]
    weights = [math.exp(score - max(scores)) for score in scores]
    return [weight / sum(weights) for weight in weights]
