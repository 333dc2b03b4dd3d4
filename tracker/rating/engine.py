"""Rates records under a contract, period by period."""

from collections.abc import Iterable, Sequence

from msgspec.structs import replace

from tracker.model.contracts import Contract
from tracker.model.sources import Coverage
from tracker.model.times import DAY, Days
from tracker.model.usage import Record
from tracker.rating.account import Account, Opening
from tracker.rating.items import books_package
from tracker.rating.options import check_contract
from tracker.rating.parts import Part
from tracker.rating.period_run import PeriodRun, Setting
from tracker.rating.periods import Period, Start, periods
from tracker.rating.results import Charge, RatedPeriod, Rating, charge_for
from tracker.rating.rulebooks import Rulebooks
from tracker.rating.timeline import between, in_order
from tracker.tariffs.law import Law
from tracker.tariffs.schema import Tariff


def rate(
    records: Iterable[Record],
    contract: Contract,
    tariff: Tariff,
    law: Law,
    *,
    days: Days | None = None,
    coverage: Coverage | None = None,
    opening: Opening | None = None,
) -> Rating:
    """The periods that touch `days`, by default from the first record's to the last one's.

    Earlier records still count for what they carry over, unless an earlier rating's `opening`
    stands in for them. Without `coverage`, the records are taken as the whole usage.
    """
    check_contract(contract, tariff)
    ordered = in_order(records)
    if days is None:
        if not ordered:
            return Rating([], [])
        days = Days(ordered[0].day, ordered[-1].day)
    setting = Setting(contract, tariff, Rulebooks(contract, tariff, law), coverage)
    rated: list[RatedPeriod] = []
    inside: list[Charge] = []
    account, start = (opening.account.copy(), opening.start) if opening else (None, None)
    for period in _periods_needed(ordered, days, contract, tariff, start):
        account = account or Account(last_call=period.days.first)
        result = PeriodRun(period, setting, account).rate(between(ordered, period.days))
        if period.whole & days:
            strays = [r for r in _edges(ordered, period) if r.day not in contract.days]
            rated.append(_with_strays(result, strays) if strays else result)
            inside += result.charges
    before = between(ordered, Days(days.first, min(days.last, contract.start - DAY)))
    after = between(ordered, Days(max(days.first, contract.days.last + DAY), days.last))
    return Rating(rated, [*map(outside_contract, before), *inside, *map(outside_contract, after)])


def outside_contract(record: Record) -> Charge:
    return charge_for(record, [Part("unpriced", name="outside-contract")])


def _periods_needed(
    ordered: Sequence[Record], days: Days, contract: Contract, tariff: Tariff, start: Start | None
) -> Iterable[Period]:
    first = days.first
    if start:
        first = start.day
    elif tariff.carries_over:
        first = min([first, *(r.day for r in ordered[:1]), *(b.day for b in contract.balances)])
    restarts = {r.day for r in ordered if r.service == "booking" and books_package(r, tariff)}
    for period in periods(contract, tariff, restarts, start):
        if period.whole.first > days.last:
            return
        if period.whole.last >= first:
            yield period


def _edges(ordered: Sequence[Record], period: Period) -> Sequence[Record]:
    return () if period.days == period.whole else between(ordered, period.whole)


def _with_strays(period: RatedPeriod, strays: list[Record]) -> RatedPeriod:
    """A first or last period's total says that it leaves out its month's other records."""
    charges = sorted([*period.charges, *map(outside_contract, strays)], key=lambda c: c.record.at)
    return replace(period, charges=charges, unpriced=period.unpriced + len(strays))
