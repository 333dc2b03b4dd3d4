"""A contract's billing periods."""

from collections.abc import Collection, Iterator
from datetime import date, timedelta
from fractions import Fraction

from msgspec import Struct

from tracker.model.contracts import Contract
from tracker.model.times import DAY, Days, add_months
from tracker.tariffs.schema import Tariff


class Period(Struct, frozen=True):
    number: int  # the first is 0
    days: Days  # on which the contract is in force
    whole: Days
    basis: int  # the days that a full fee pays for

    @property
    def share(self) -> Fraction:
        return Fraction(len(self.days), self.basis)


def periods(
    contract: Contract, tariff: Tariff, restarts: Collection[date] = ()
) -> Iterator[Period]:
    """`restarts` are the days on which a prepaid package was booked: each begins a period."""
    start, billing_day = contract.start, _billing_day(contract, tariff)
    if not tariff.period.days:
        start = add_months(
            start, 0 if add_months(start, 0, billing_day) <= start else -1, billing_day
        )
    number = 0
    while days := (whole := _whole(start, billing_day, tariff)) & contract.days:
        start = whole.last + DAY
        if early := [day for day in restarts if days.first < day <= days.last]:
            start = min(early)
            billing_day = start.day
            days, whole = Days(days.first, start - DAY), Days(whole.first, start - DAY)
        yield Period(number, days, whole, len(whole if tariff.period.prorate else days))
        number += 1


def period_near(day: date, contract: Contract, tariff: Tariff) -> Period:
    """The period that holds the day, else the contract's first or last one."""
    for period in periods(contract, tariff):
        if day <= period.days.last:
            break
    return period


def _billing_day(contract: Contract, tariff: Tariff) -> int:
    own_day = tariff.period.starts == "contract-day"
    return contract.billing_day or (contract.start.day if own_day else 1)


def _whole(start: date, billing_day: int, tariff: Tariff) -> Days:
    if tariff.period.days:
        return Days(start, start + timedelta(days=tariff.period.days - 1))
    return Days(start, add_months(start, 1, billing_day) - DAY)
