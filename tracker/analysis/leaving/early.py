"""What it costs to leave on a given day, without waiting for the ordinary end."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from fractions import Fraction
from itertools import takewhile
from typing import Literal

from msgspec import Struct
from msgspec.structs import replace

from tracker.analysis.leaving.notice import term_end
from tracker.model.contracts import Contract
from tracker.model.money import ZERO, to_cent
from tracker.model.text import NO_TEXT, Text
from tracker.model.times import DAY, Days, add_months
from tracker.rating.fees import price_on, prices_over_time
from tracker.rating.options import running_options
from tracker.rating.periods import period_near, periods
from tracker.tariffs.schema import Fee, Tariff

YEAR = 12
ExitKind = Literal["fees", "minimum-spend", "option", "exit-fee", "refund", "first-month"]


class ExitItem(Struct, frozen=True):
    kind: ExitKind
    amount: Decimal  # negative is a refund
    days: Days | None = None  # those paid for without use, or refunded
    name: Text = NO_TEXT


class EarlyExit(Struct, frozen=True):
    last_day: date
    items: tuple[ExitItem, ...]

    @property
    def cost(self) -> Decimal:
        return to_cent(sum((item.amount for item in self.items), ZERO))


def early_exit(contract: Contract, tariff: Tariff, last_day: date) -> EarlyExit | None:
    """None where the contract has no such way out, or is not running on that day."""
    term = tariff.term
    way = term.early_exit or ("free" if tariff.prepaid and not term.months else None)
    if way is None or last_day not in contract.days:
        return None
    contract = replace(contract, end=None)  # an end that the user entered shortens no term
    items: list[ExitItem] = []
    if way == "remaining-fees":
        items += _remaining(contract, tariff, last_day)
    elif way == "refund":
        items += _refunds(contract, tariff, last_day)
    if term.early_exit_fee and last_day < term_end(contract, tariff):
        items.append(ExitItem("exit-fee", term.early_exit_fee))
    if term.first_month_fee and last_day < add_months(contract.start, 1):
        items.append(ExitItem("first-month", term.first_month_fee))
    return EarlyExit(last_day, tuple(item for item in items if item.amount))


def _remaining(contract: Contract, tariff: Tariff, last_day: date) -> Iterator[ExitItem]:
    """At the full prices of the last day: discounts lapse, and later price steps do not count."""
    left = Days(last_day + DAY, term_end(contract, tariff))
    for key, fee, price in _running_fees(contract, tariff, last_day):
        if fee.kind != "discount":
            yield ExitItem(
                "fees", _still_due(key, fee, price, left, contract, tariff), left, fee.name
            )
    if tariff.minimum_spend:
        yield ExitItem(
            "minimum-spend", _by_days(tariff.minimum_spend, left, contract, tariff), left
        )
    for each in running_options(contract, tariff):
        if each.option.price and last_day in each.days:
            bound = Days(left.first, each.bound_until)
            amount = _by_days(each.option.price, bound, contract, tariff)
            yield ExitItem("option", amount, bound, each.option.name)


def _still_due(
    key: str, fee: Fee, price: Decimal, left: Days, contract: Contract, tariff: Tariff
) -> Decimal:
    left &= Days(left.first, prices_over_time(key, fee, contract)[-1][0].last)
    if fee.every == "period":
        return _by_days(price, left, contract, tariff)
    return price * sum(year.first in left for year in _years(fee, contract, left.last))


def _refunds(contract: Contract, tariff: Tariff, last_day: date) -> Iterator[ExitItem]:
    for key, fee, price in _running_fees(contract, tariff, last_day):
        paid_for = period_near(last_day, contract, tariff).whole
        if fee.every == "year":
            *_, paid_for = _years(fee, contract, last_day)
            price = price_on(paid_for.first, key, fee, contract) or ZERO
        left = Days(last_day + DAY, paid_for.last)
        back = to_cent(Fraction(price) * len(left) / len(paid_for))
        yield ExitItem("refund", back if fee.kind == "discount" else -back, left, fee.name)


def _running_fees(
    contract: Contract, tariff: Tariff, day: date
) -> Iterator[tuple[str, Fee, Decimal]]:
    """Instalments are owed whether one stays or leaves, so they are no cost of leaving."""
    for key, fee in tariff.fees.items():
        price = price_on(day, key, fee, contract)
        if price is not None and fee.every != "once" and fee.kind != "instalment":
            yield key, fee, price


def _years(fee: Fee, contract: Contract, until: date) -> Iterator[Days]:
    """The years that a yearly fee pays for, as far as they have begun."""
    month = fee.from_month - 1
    while (first := add_months(contract.start, month)) <= until:
        month += YEAR
        yield Days(first, add_months(contract.start, month) - DAY)


def _by_days(price: Decimal, days: Days, contract: Contract, tariff: Tariff) -> Decimal:
    """A period's price for each period in `days`, and for a part of one by its days."""
    begun = takewhile(lambda period: period.whole.first <= days.last, periods(contract, tariff))
    shares = (Fraction(len(period.whole & days), len(period.whole)) for period in begun)
    return sum((to_cent(Fraction(price) * share) for share in shares), ZERO)
