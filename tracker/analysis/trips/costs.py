"""What a trip adds to the bill: its periods rated with it, less the same periods spent at home."""

from collections.abc import Iterable, Sequence
from datetime import date
from decimal import Decimal

from msgspec import Struct
from msgspec.structs import replace

from tracker.analysis.forecasting.planned import trip_records
from tracker.model.contracts import BookedOption, Contract
from tracker.model.money import ZERO
from tracker.model.sources import Coverage
from tracker.model.times import DAY, Days
from tracker.model.trips import Trip
from tracker.model.usage import USAGE, Record
from tracker.rating.account import Opening
from tracker.rating.engine import rate
from tracker.rating.results import Charge, RatedPeriod
from tracker.rating.rulebooks import Rulebooks
from tracker.tariffs.law import Law
from tracker.tariffs.schema import Tariff


class Backdrop(Struct, frozen=True):
    """A contract's periods around a trip, as they would be without it."""

    contract: Contract
    tariff: Tariff
    law: Law
    records: Sequence[Record] = ()
    coverage: Coverage | None = None
    opening: Opening | None = None

    def rate(self, records: Iterable[Record], days: Days) -> list[RatedPeriod]:
        terms = (self.contract, self.tariff, self.law)
        return rate(
            records, *terms, days=days, coverage=self.coverage, opening=self.opening
        ).periods

    def rulebooks(self) -> Rulebooks:
        return Rulebooks(self.contract, self.tariff, self.law)


class Leg(Struct, frozen=True):
    """The part of a trip that lies in one billing period."""

    days: Days
    backdrop: Backdrop
    period: RatedPeriod
    charges: list[Charge]  # of the trip's own use
    extra_cost: Decimal  # leaves out what is unpriced

    def count(self, status: str) -> int:
        return sum(charge.status == status for charge in self.charges)

    @property
    def blocked_kb(self) -> int:
        return sum(c.amount("blocked") for c in self.charges if c.record.service == "data")


def legs_of(trip: Trip, backdrops: Iterable[Backdrop]) -> list[Leg]:
    return [leg for backdrop in backdrops for leg in _legs(trip, backdrop)]


def _legs(trip: Trip, backdrop: Backdrop) -> list[Leg]:
    if not (days := trip.days & backdrop.contract.days):
        return []
    others = [r for r in backdrop.records if not _is_trips(r, days)]
    away = backdrop.rate([*others, *trip_records([trip], days)], days)
    relocated = [replace(r, country="") for r in backdrop.records if _is_trips(r, days)]
    at_home = backdrop.rate([*others, *relocated], days)
    return [
        Leg(
            days & period.days,
            backdrop,
            period,
            [charge for charge in period.charges if _is_trips(charge.record, days)],
            max(ZERO, _bill(period) - _bill(without)),
        )
        for period, without in zip(away, at_home, strict=True)
    ]


def _is_trips(record: Record, days: Days) -> bool:
    return record.service in USAGE and record.day in days


def _bill(period: RatedPeriod) -> Decimal:
    """A trip's calls are not to be credited with ending a fee for not calling."""
    return period.total - sum(fee.amount for fee in period.fees if fee.kind == "inactivity")


def surcharge_option(tariff: Tariff) -> str | None:
    return next((name for name, option in tariff.options.items() if option.surcharges), None)


def with_surcharges(contract: Contract, tariff: Tariff, since: date | None) -> Contract:
    """With fair-use surcharges from that day on, or with None, without any."""
    if not (name := surcharge_option(tariff)):
        return contract
    options = [booked for booked in contract.options if booked.name != name]
    if since:
        options += [
            replace(booked, last=min(booked.last or since, since - DAY))
            for booked in contract.options
            if booked.name == name and (booked.first or contract.start) < since
        ]
        options.append(BookedOption(name, since))
    return replace(contract, options=tuple(options))


def surcharged(backdrop: Backdrop, since: date | None) -> Backdrop:
    return replace(backdrop, contract=with_surcharges(backdrop.contract, backdrop.tariff, since))
