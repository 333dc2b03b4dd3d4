"""When to change to another tariff, and the month from which the change has paid for itself."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from fractions import Fraction
from typing import Literal

from msgspec import Struct
from msgspec.structs import replace

from tracker.analysis.comparing.basis import months_of, periods_in
from tracker.analysis.comparing.replay import Replay, fixed_price
from tracker.analysis.leaving.notice import ordinary_notice
from tracker.analysis.leaving.way_out import way_out
from tracker.model.contracts import Contract
from tracker.model.money import ZERO, to_cent
from tracker.model.times import DAY, LATEST, Days, add_months
from tracker.tariffs.law import Law
from tracker.tariffs.schema import Tariff

HORIZON_MONTHS = 24  # after the ordinary end: the longest that a new contract binds
When = Literal["early", "ordinary-end", "at-once"]


class Switch(Struct, frozen=True):
    tariff: Tariff
    last_day: date  # of the old contract
    when: When
    upfront: Decimal  # for leaving, and the new tariff's one-off fees
    pays_from: date
    gain: Decimal  # by `until`, after `upfront`
    until: date


def plan_switch(
    contract: Contract, own: Replay, other: Replay, law: Law, today: date
) -> Switch | None:
    """The day to leave that gains the most, at the same usage. None if no day gains anything."""
    ordinary = min(contract.days.last, ordinary_notice(contract, own.tariff, law, today).ends_on)
    if ordinary < today:
        return None
    ahead = Days(today + DAY, min(LATEST, add_months(ordinary, HORIZON_MONTHS)))
    staying = dict(_daily_costs(own, replace(contract, end=None), ahead))
    on_time: When = "at-once" if ordinary == today else "ordinary-end"
    plans = (
        _plan(day, "early" if day < ordinary else on_time, cost, other, staying, ahead.last)
        for day, cost in _ways_out(contract, own.tariff, law, Days(today, ordinary))
    )
    return max(filter(None, plans), key=lambda plan: (plan.gain, plan.last_day), default=None)


def _ways_out(
    contract: Contract, tariff: Tariff, law: Law, days: Days
) -> Iterator[tuple[date, Decimal]]:
    """A refund is left out: it is the part of the spread fee that leaving saves anyway."""
    ends = [period.days.last for period in periods_in(days, contract, tariff)]
    for day in sorted({days.first, days.last, *(end for end in ends if end in days)}):
        way = way_out(contract, tariff, law, day)
        if way.can_leave_early or day == days.last:
            items = way.early.items if way.early else ()
            yield day, sum((item.amount for item in items if item.kind != "refund"), ZERO)


def _plan(
    day: date, when: When, cost: Decimal, other: Replay, staying: dict[date, Fraction], until: date
) -> Switch | None:
    upfront = to_cent(cost + other.one_off_total)
    balance, pays_from = -Fraction(upfront), day + DAY
    new = Contract(other.tariff.id, day + DAY)
    if not other.tariff.period.days:
        new = replace(new, billing_day=new.start.day)
    for each, price in _daily_costs(other, new, Days(new.start, until)):
        balance += staying[each] - price
        if balance < 0:
            pays_from = each + DAY
    gain = to_cent(balance)
    return Switch(other.tariff, day, when, upfront, pays_from, gain, until) if gain > 0 else None


def _daily_costs(usage: Replay, contract: Contract, days: Days) -> Iterator[tuple[date, Fraction]]:
    """Each period's own fees, so that a price step or the end of a discount counts."""
    for period in periods_in(days, contract, usage.tariff):
        by_use = usage.by_use * months_of(period, usage.tariff)
        daily = (fixed_price(period, contract, usage.tariff) + by_use) / len(period.days)
        yield from ((day, daily) for day in period.days & days)
