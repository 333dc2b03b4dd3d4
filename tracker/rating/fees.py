"""The fixed fees of a period: the tariff's and its options'."""

from collections.abc import Iterable, Iterator
from datetime import date
from decimal import Decimal
from fractions import Fraction

from tracker.model.contracts import Contract
from tracker.model.money import to_cent
from tracker.model.times import DAY, LATEST, Days, add_months
from tracker.rating.options import RunningOption, running_options
from tracker.rating.periods import Period
from tracker.rating.results import FeeCharge
from tracker.tariffs.schema import PACKAGE, Fee, Tariff

PACKAGE_KINDS = ("package", "discount")
_MONTHS_A_YEAR, _DAYS_A_YEAR = 12, 365


def fixed_fees(period: Period, contract: Contract, tariff: Tariff) -> list[FeeCharge]:
    own = (_tariff_fee(key, fee, period, contract) for key, fee in tariff.fees.items())
    fees = list(filter(None, own))
    swaps: set[tuple[str, date]] = set()
    for running in running_options(contract, tariff):
        if running.days & period.days:
            fees += _option_fees(running, period)
            fees += _change_fees(running, period, contract, swaps)
    return fees


def prices_over_time(key: str, fee: Fee, contract: Contract) -> list[tuple[Days, Decimal]]:
    """Each run of days with the fee's full price on them, in order."""
    first = add_months(contract.start, fee.from_month - 1)
    last = (
        add_months(contract.start, fee.from_month - 1 + fee.months) - DAY if fee.months else LATEST
    )
    changes = {contract.start: fee.price}
    changes |= {add_months(contract.start, step.from_month - 1): step.price for step in fee.steps}
    if key == PACKAGE:
        changes |= {max(each.day, contract.start): each.price for each in contract.price_changes}
    starts = sorted(changes)
    ends = [*(start - DAY for start in starts[1:]), LATEST]
    runs = (Days(start, end) for start, end in zip(starts, ends, strict=True))
    return [(days, changes[run.first]) for run in runs if (days := run & Days(first, last))]


def price_on(day: date, key: str, fee: Fee, contract: Contract) -> Decimal | None:
    prices = prices_over_time(key, fee, contract)
    return next((price for days, price in prices if day in days), None)


def package_price(
    fees: Iterable[FeeCharge], period: Period, contract: Contract, tariff: Tariff
) -> Fraction:
    """What the period's allowances cost: as charged, with a yearly price spread evenly."""
    monthly = (fee for fee in fees if fee.kind in PACKAGE_KINDS and fee.every == "period")
    total = sum((Fraction(fee.amount) for fee in monthly), Fraction())
    for key, fee in tariff.fees.items():
        if fee.kind in PACKAGE_KINDS and fee.every == "year":
            price = price_on(period.days.first, key, fee, contract) or 0
            total += _sign(fee) * Fraction(price) * share_of_year(tariff) * period.share
    return max(total, Fraction())


def share_of_year(tariff: Tariff) -> Fraction:
    days = tariff.period.days
    return Fraction(days, _DAYS_A_YEAR) if days else Fraction(1, _MONTHS_A_YEAR)


def _sign(fee: Fee) -> int:
    return -1 if fee.kind == "discount" else 1


def _tariff_fee(key: str, fee: Fee, period: Period, contract: Contract) -> FeeCharge | None:
    share = None
    if fee.kind == "instalment":  # always whole, in as many periods as it has months
        paid = period.number - (fee.from_month - 1)
        amount = fee.price if paid >= 0 and (not fee.months or paid < fee.months) else None
    elif fee.every == "period":
        prices = prices_over_time(key, fee, contract)
        days = [(len(run & period.days), price) for run, price in prices]
        in_force = sum(count for count, _ in days)
        exact = sum((Fraction(price) * count for count, price in days), Fraction()) / period.basis
        amount, share = to_cent(exact) if in_force else None, _share(in_force, period)
    else:
        due = [day for day in _due_days(fee, period, contract) if day in period.days]
        amount = price_on(due[0], key, fee, contract) if due else None
    if amount is None:
        return None
    return FeeCharge(fee.kind, key, fee.name, _sign(fee) * to_cent(amount), fee.every, share)


def _due_days(fee: Fee, period: Period, contract: Contract) -> Iterator[date]:
    years = 1 if fee.every == "once" else period.days.last.year - contract.start.year + 1
    for year in range(years):
        yield add_months(contract.start, fee.from_month - 1 + year * _MONTHS_A_YEAR)


def _share(days: int, period: Period) -> tuple[int, int] | None:
    return None if days == period.basis else (days, period.basis)


def _option_fees(running: RunningOption, period: Period) -> Iterator[FeeCharge]:
    key, option, days = running.name, running.option, len(running.days & period.days)
    if option.price is not None:
        amount = to_cent(Fraction(option.price) * days / period.basis)
        yield FeeCharge("option", key, option.name, amount, share=_share(days, period))
    if option.once is not None and running.days.first in period.days:
        yield FeeCharge("option-start", key, option.name, to_cent(option.once), "once")


def _change_fees(
    running: RunningOption, period: Period, contract: Contract, paid: set[tuple[str, date]]
) -> Iterator[FeeCharge]:
    """Several of one option that come or go on the same day are one change."""
    key, option, days = running.name, running.option, running.days
    for price, day, applies in (
        (option.if_added_later, days.first, days.first > contract.start),
        (option.if_cancelled, days.last, running.cancelled),
    ):
        if price is not None and applies and day in period.days and (key, day) not in paid:
            paid.add((key, day))
            yield FeeCharge("option-change", key, option.name, to_cent(price), "once")
