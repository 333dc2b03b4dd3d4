"""The user's usage rated on one contract, and summed by the periods of their own."""

from collections import Counter
from collections.abc import Iterable, Iterator
from datetime import date
from decimal import Decimal
from fractions import Fraction

from msgspec import Struct

from tracker.analysis.comparing.basis import YEAR, Basis, periods_in
from tracker.analysis.comparing.needs import is_abroad
from tracker.model.contracts import Contract
from tracker.model.money import ZERO, to_cent
from tracker.model.text import Text
from tracker.model.times import Days
from tracker.model.usage import USAGE, Record, Service
from tracker.rating.engine import rate
from tracker.rating.fees import fixed_fees, price_on, share_of_year
from tracker.rating.items import find_item
from tracker.rating.periods import Period
from tracker.rating.results import Charge, FeeCharge, RatedPeriod, Rating, Status
from tracker.rating.timeline import between
from tracker.tariffs.law import Law
from tracker.tariffs.schema import Tariff

_BY_USE = ("minimum-spend", "inactivity")


class Shortfall(Struct, frozen=True):
    """So many records of one kind were blocked or had no price."""

    status: Status
    service: Service
    country: str  # "" is at home
    count: int


class OneOff(Struct, frozen=True):
    name: Text  # empty for a fee that the tariff does not name
    amount: Decimal | None


class Replay(Struct, frozen=True):
    tariff: Tariff
    total: Decimal  # with the fixed fees of unknown periods
    monthly: Fraction  # the average of the known ones
    by_use: Fraction  # the part of `monthly` that is no fixed fee
    by_period: tuple[Decimal, ...]  # for each known period
    one_off: tuple[OneOff, ...]
    blocked: int
    unpriced: int
    throttled_kb: int
    shortfalls: tuple[Shortfall, ...]
    upper_bound: bool  # some prices are the most that they can be

    @property
    def per_month(self) -> Decimal:
        return to_cent(self.monthly)

    @property
    def per_year(self) -> Decimal:
        return to_cent(self.monthly * YEAR)

    @property
    def one_off_total(self) -> Decimal:
        return to_cent(sum((each.amount or ZERO for each in self.one_off), ZERO))


def replay_own(basis: Basis, contract: Contract, law: Law) -> Replay:
    """`contract` is the user's own, perhaps with other options."""
    terms = (contract, basis.tariff, law)
    rating = rate(
        basis.records, *terms, days=basis.days, coverage=basis.coverage, opening=basis.opening
    )
    return _summed(rating, basis, contract, basis.tariff)


def replay_other(basis: Basis, tariff: Tariff, law: Law) -> Replay:
    contract, records = _from_first_period(basis, tariff), _portable(basis, tariff)
    rating = rate(records, contract, tariff, law, days=basis.days, coverage=basis.coverage)
    return _summed(rating, basis, contract, tariff)


def _from_first_period(basis: Basis, tariff: Tariff) -> Contract:
    """Billed on the user's own days where the tariff allows, so that like meets like."""
    first, last = basis.periods[0], basis.periods[-1]
    billing_day: int | None = first.days.first.day
    if tariff.period.days:
        billing_day = None
    elif not basis.tariff.period.days and (tariff.period.prorate or first.days == first.whole):
        billing_day = first.start.billing_day
    cut_short = last.days.last < last.whole.last and tariff.period.prorate
    return Contract(tariff.id, first.days.first, last.days.last if cut_short else None, billing_day)


def _portable(basis: Basis, tariff: Tariff) -> list[Record]:
    """Fees and top-ups belong to the old contract, and so do packs that the new one lacks."""
    return [
        record
        for record in between(basis.records, basis.days)
        if record.service in USAGE
        or (record.service == "booking" and find_item(record.item, tariff.packs))
    ]


def _summed(rating: Rating, basis: Basis, contract: Contract, tariff: Tariff) -> Replay:
    nominal = periods_in(basis.days, contract, tariff)
    charges = _by_period(rating.charges, basis.known)
    costs: dict[Period, Fraction] = {}
    by_use = Fraction()
    for period in basis.periods:
        fees = list(_running_fees(rating.periods, period.days))
        used = Fraction(sum((each.cost or ZERO for each in charges.get(period, ())), ZERO))
        bill = to_cent(used + sum(amount for _, amount in fees))
        yearly = sum(_yearly(each, period.days, contract, tariff) for each in nominal)
        costs[period] = Fraction(bill) + yearly
        if period in charges:
            by_use += Fraction(bill) - sum(n for fee, n in fees if fee.kind not in _BY_USE)
    counted = [charge for each in charges.values() for charge in each]
    unusual = [each for each in counted if each.status not in ("covered", "charged")]
    return Replay(
        tariff,
        total=to_cent(sum(costs.values(), Fraction())),
        monthly=sum(costs[period] for period in basis.known) / basis.months,
        by_use=by_use / basis.months,
        by_period=tuple(to_cent(costs[period]) for period in basis.known),
        one_off=tuple(_one_off(rating.periods, tariff)),
        blocked=sum(each.status == "blocked" for each in unusual),
        unpriced=sum(each.status == "unpriced" for each in unusual) + basis.outside,
        throttled_kb=sum(each.amount("throttled") for each in unusual),
        shortfalls=_shortfalls(unusual, tariff.country),
        upper_bound=any(each.upper_bound for each in counted if each.cost),
    )


def fixed_price(period: Period, contract: Contract, tariff: Tariff) -> Fraction:
    """What a period costs before any use, with a yearly fee spread."""
    fees = sum((f.amount for f in fixed_fees(period, contract, tariff) if _is_running(f)), ZERO)
    return Fraction(fees) + _yearly(period, period.days, contract, tariff)


def _by_period(charges: Iterable[Charge], known: list[Period]) -> dict[Period, list[Charge]]:
    found: dict[Period, list[Charge]] = {period: [] for period in known}
    of_day: dict[date, list[Charge]] = {day: found[p] for p in known for day in p.days}
    for charge in charges:
        if charge.record.service != "fee" and charge.record.day in of_day:
            of_day[charge.record.day].append(charge)
    return found


def _is_running(fee: FeeCharge) -> bool:
    """Instalments for a phone are owed on any tariff, so they tell none from another."""
    return fee.every == "period" and fee.kind != "instalment"


def _running_fees(rated: list[RatedPeriod], days: Days) -> Iterator[tuple[FeeCharge, Fraction]]:
    """A period that reaches beyond `days` counts by its days within them."""
    for period in rated:
        if share := Fraction(len(period.days & days), len(period.days)):
            yield from ((f, Fraction(f.amount) * share) for f in period.fees if _is_running(f))


def _yearly(period: Period, days: Days, contract: Contract, tariff: Tariff) -> Fraction:
    """The share of the yearly fees that falls on these days of the period."""
    if not (shared := len(period.days & days)):
        return Fraction()
    prices = (
        (price_on(period.days.first, key, fee, contract) or ZERO)
        * (-1 if fee.kind == "discount" else 1)
        for key, fee in tariff.fees.items()
        if fee.every == "year" and fee.kind != "instalment"
    )
    return Fraction(sum(prices, ZERO)) * share_of_year(tariff) * shared / len(period.whole)


def _one_off(rated: list[RatedPeriod], tariff: Tariff) -> Iterator[OneOff]:
    for period in rated:
        yield from (OneOff(fee.name, fee.amount) for fee in period.fees if fee.every == "once")
        for charge in period.charges:
            if charge.record.service == "fee":
                item = charge.record.item
                key = find_item(item, tariff.catalogue)
                yield OneOff(tariff.catalogue[key].name if key else Text(item, item), charge.cost)


def _shortfalls(charges: Iterable[Charge], home: str) -> tuple[Shortfall, ...]:
    counts = Counter(
        (
            each.status,
            each.record.service,
            each.record.country or "" if is_abroad(each.record, home) else "",
        )
        for each in charges
        if each.status != "throttled"
    )
    return tuple(Shortfall(*key, count) for key, count in counts.most_common())
