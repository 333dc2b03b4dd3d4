"""Instants, days and runs of days. An instant is whole seconds since 1970, UTC."""

import calendar
from collections.abc import Iterable, Iterator
from datetime import date, datetime, time, timedelta
from functools import lru_cache
from zoneinfo import ZoneInfo

from msgspec import Struct

# Germany and Austria have kept the same clock since 1981.
HOME_ZONE = ZoneInfo("Europe/Berlin")
DAY = timedelta(days=1)
EARLIEST, LATEST = date(2000, 1, 1), date(2099, 12, 31)


class Days(Struct, frozen=True, order=True):
    """A run of days, both ends included."""

    first: date
    last: date

    def __contains__(self, day: date) -> bool:
        return self.first <= day <= self.last

    def __len__(self) -> int:
        return max(0, (self.last - self.first).days + 1)

    def __iter__(self) -> Iterator[date]:
        return (self.first + timedelta(days=offset) for offset in range(len(self)))

    def __and__(self, other: "Days") -> "Days":
        """The days in both; empty, and so false, if there are none."""
        return Days(max(self.first, other.first), min(self.last, other.last))


ALWAYS = Days(EARLIEST, LATEST)


def gaps(runs: Iterable[Days], within: Days) -> list[Days]:
    """The days that none of the runs has. The runs are in order."""
    found, next_day = [], within.first
    for run in runs:
        found.append(Days(next_day, run.first - DAY))
        next_day = max(next_day, run.last + DAY)
    return [part for gap in (*found, Days(next_day, within.last)) if (part := gap & within)]


def local_time(at: int) -> datetime:
    return datetime.fromtimestamp(at, HOME_ZONE)


def instant(moment: datetime) -> int:
    """A time without an offset is the home country's."""
    return int((moment if moment.tzinfo else moment.replace(tzinfo=HOME_ZONE)).timestamp())


def start_of(day: date) -> int:
    return instant(datetime.combine(day, time()))


def day_of(at: int) -> date:
    return _day_of_hour(at // 3600)


@lru_cache(maxsize=1 << 17)
def _day_of_hour(hour: int) -> date:
    return local_time(hour * 3600).date()


def add_months(day: date, months: int, day_of_month: int | None = None) -> date:
    """The same day of another month, or that month's last if it is shorter."""
    year, month = divmod(day.year * 12 + day.month - 1 + months, 12)
    length = calendar.monthrange(year, month + 1)[1]
    return date(year, month + 1, min(day_of_month or day.day, length))


def month_end(day: date) -> date:
    return add_months(day, 0, 31)
