"""A contract's billing periods."""

from collections.abc import Collection, Iterator
from datetime import date, timedelta
from fractions import Fraction

from msgspec import Struct

from tracker.model.contracts import Contract
from tracker.model.times import DAY, Days, add_months
from tracker.tariffs.schema import Tariff


class Start(Struct, frozen=True):
    """All it takes to go on counting periods from one of them."""

    number: int  # the first is 0
    day: date
    billing_day: int


class Period(Struct, frozen=True):
    start: Start
    days: Days  # on which the contract is in force
    whole: Days
    basis: int  # the days that a full fee pays for

    @property
    def number(self) -> int:
        return self.start.number

    @property
    def share(self) -> Fraction:
        return Fraction(len(self.days), self.basis)


def periods(
    contract: Contract, tariff: Tariff, restarts: Collection[date] = (), start: Start | None = None
) -> Iterator[Period]:
    """`restarts` are the days on which a prepaid package was booked: each begins a period."""
    start = start or _first_start(contract, tariff)
    while days := (whole := _whole(start, tariff)) & contract.days:
        following = Start(start.number + 1, whole.last + DAY, start.billing_day)
        if again := min((day for day in restarts if days.first < day <= days.last), default=None):
            following = Start(following.number, again, again.day)
            days, whole = Days(days.first, again - DAY), Days(whole.first, again - DAY)
        yield Period(start, days, whole, len(whole if tariff.period.prorate else days))
        start = following


def period_near(day: date, contract: Contract, tariff: Tariff) -> Period:
    """The period that holds the day, else the contract's first or last one."""
    for period in periods(contract, tariff):
        if day <= period.days.last:
            break
    return period


def _first_start(contract: Contract, tariff: Tariff) -> Start:
    first, own_day = contract.start, tariff.period.starts == "contract-day"
    billing_day = contract.billing_day or (first.day if own_day else 1)
    if not tariff.period.days:
        months = 0 if add_months(first, 0, billing_day) <= first else -1
        first = add_months(first, months, billing_day)
    return Start(0, first, billing_day)


def _whole(start: Start, tariff: Tariff) -> Days:
    if tariff.period.days:
        return Days(start.day, start.day + timedelta(days=tariff.period.days - 1))
    return Days(start.day, add_months(start.day, 1, start.billing_day) - DAY)
