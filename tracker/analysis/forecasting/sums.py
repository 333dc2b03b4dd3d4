"""Data records that stand for many days.

A phone uses data nearly every day. So records that lie days apart are sums, as some bills print
them and as people type them, and no single days of heavy use.
"""

from collections.abc import Mapping, Sequence
from datetime import date, timedelta
from itertools import groupby, pairwise
from statistics import median, median_low

from tracker.analysis.forecasting.situation import Situation
from tracker.model.times import DAY, Days, month_end

_SHORTEST, _LONGEST = timedelta(3), timedelta(31)
_FAR_ABOVE = 5  # times a usual day


def summed_runs(used: Mapping[date, float], situation: Situation) -> list[Days]:
    """The days that each sum stands for. `used` has the known days with any use."""
    months = _whole_months(used, situation.days.first) if len(used) > 1 else []
    rest = sorted(day for day in used if not any(day in month for month in months))
    if not rest or any(reading.meter == "data" for reading in situation.readings):
        return months
    runs = _since_the_last(rest) if len(rest) > 1 else _so_far(rest[0], situation)
    begins = situation.days.first if rest[0] in situation.days else situation.contract.start
    first = min(rest[0], begins)
    runs = [run & Days(first, run.last) for run in runs]
    return [*months, *(run for run in runs if not any(run & month for month in months))]


def _whole_months(used: Mapping[date, float], before: date) -> list[Days]:
    """The past months that have all their use on one day."""
    months = {last: list(days) for last, days in groupby(sorted(used), month_end)}
    usual = median([used[day] for days in months.values() if days[1:] for day in days] or [0])
    return [
        Days(last.replace(day=1), last)
        for last, (day, *others) in months.items()
        if last < before and not others and used[day] > _FAR_ABOVE * usual
    ]


def _since_the_last(days: Sequence[date]) -> list[Days]:
    usual = min(median_low(after - before for before, after in pairwise(days)), _LONGEST)
    if usual < _SHORTEST:
        return []
    return [
        Days((before if day - before <= 2 * usual else day - usual) + DAY, day)
        for before, day in pairwise([days[0] - usual, *days])
    ]


def _so_far(day: date, situation: Situation) -> list[Days]:
    """A lone record is its period's use so far, unless it says that it is one day's."""
    own = [r for r in situation.records if r.service == "data" and r.day == day]
    if len(own) > 1 or own[0].span:
        return []
    return [Days(situation.days.first if day in situation.days else day.replace(day=1), day)]
