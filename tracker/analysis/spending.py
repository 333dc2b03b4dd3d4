"""What each period cost, and what for."""

from collections.abc import Iterable
from datetime import date
from decimal import Decimal
from typing import Literal, get_args

from msgspec import Struct

from tracker.analysis.audit.setting import nearly_knows
from tracker.model.money import ZERO, to_cent
from tracker.model.sources import Coverage
from tracker.model.times import Days
from tracker.model.usage import MESSAGES, TIMED, Record
from tracker.rating.results import RatedPeriod
from tracker.tariffs.schema import Tariff

Purpose = Literal["fixed", "calls", "messages", "data", "roaming", "other"]
PURPOSES: tuple[Purpose, ...] = get_args(Purpose)


class Spending(Struct, frozen=True):
    period: RatedPeriod
    tariff: Tariff
    shares: dict[Purpose, Decimal]  # in cents that add up to the total
    running: bool  # the period has not ended
    partly_known: bool  # it has records, but not of all its days and services
    kb: Decimal
    seconds: int  # outgoing, as are the messages
    messages: int

    @property
    def days(self) -> Days:
        return self.period.days

    @property
    def minutes(self) -> int:
        return -(-self.seconds // 60)

    @property
    def complete(self) -> bool:
        return self.period.has_data and not (self.partly_known or self.running)


def spending_of(period: RatedPeriod, tariff: Tariff, coverage: Coverage, today: date) -> Spending:
    exact = dict.fromkeys(PURPOSES, ZERO) | {"fixed": period.fixed}
    kb, seconds, messages = ZERO, 0, 0
    for charge in period.charges:
        record = charge.record
        if charge.cost:
            exact[_purpose(record, tariff)] += charge.cost
        if record.service == "data":
            kb += record.kb or 0
        elif record.direction == "out":
            seconds += (record.seconds or 0) if record.service in TIMED else 0
            messages += record.count if record.service in MESSAGES else 0
    shares = {purpose: to_cent(exact[purpose]) for purpose in PURPOSES}
    largest = max(PURPOSES[1:], key=lambda purpose: abs(exact[purpose]))
    shares[largest] += period.total - sum(shares.values())
    past = Days(period.days.first, min(period.days.last, today))
    known = nearly_knows(coverage, "call", past) and nearly_knows(coverage, "data", past)
    partly = period.has_data and not known
    return Spending(
        period, tariff, shares, today <= period.days.last, partly, kb, seconds, messages
    )


def by_day(spending: Spending) -> dict[date, tuple[Decimal, dict[Purpose, Decimal]]]:
    """Each day's kB, and its costs beyond the fixed fees."""
    kb = dict.fromkeys(spending.days, ZERO)
    costs = {day: dict.fromkeys(PURPOSES, ZERO) for day in spending.days}
    for charge in spending.period.charges:
        record = charge.record
        if record.day in kb:
            kb[record.day] += (record.kb or 0) if record.service == "data" else 0
            costs[record.day][_purpose(record, spending.tariff)] += charge.cost or 0
    return {day: (kb[day], costs[day]) for day in kb}


def _purpose(record: Record, tariff: Tariff) -> Purpose:
    if record.service in ("fee", "booking", "credit"):
        return "other"
    if record.country not in (None, "", tariff.country):
        return "roaming"
    return (
        "calls" if record.service in TIMED else "data" if record.service == "data" else "messages"
    )


def summed(periods: Iterable[Spending]) -> dict[Purpose, Decimal]:
    """Only the purposes that cost anything."""
    shares = [period.shares for period in periods]
    sums = {purpose: sum((each[purpose] for each in shares), ZERO) for purpose in PURPOSES}
    return {purpose: amount for purpose, amount in sums.items() if amount}
