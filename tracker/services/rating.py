"""Rates a line's history, each period under its own contract."""

from collections.abc import Iterable
from datetime import date, timedelta
from typing import TYPE_CHECKING

from msgspec import Struct

from tracker.model.contracts import Contract, Line
from tracker.model.sources import Coverage
from tracker.model.times import Days, gaps
from tracker.model.usage import Record
from tracker.rating.account import Opening
from tracker.rating.engine import outside_contract, rate
from tracker.rating.periods import period_near
from tracker.rating.results import Charge, RatedPeriod, Rating
from tracker.services.openings import Openings
from tracker.services.records import coverage_of, usage_of
from tracker.services.tariffs import find_tariff, library_of
from tracker.tariffs.law import Law
from tracker.tariffs.library import Library, shipped_law
from tracker.tariffs.schema import Tariff

if TYPE_CHECKING:
    from tracker.store.history import History

_LONGEST_MONTH = 31


class Plan(Struct, frozen=True):
    """A contract with all that rating it needs."""

    contract: Contract
    tariff: Tariff
    law: Law

    def rate(
        self,
        records: Iterable[Record],
        days: Days | None = None,
        coverage: Coverage | None = None,
        opening: Opening | None = None,
    ) -> Rating:
        terms = (self.contract, self.tariff, self.law)
        return rate(records, *terms, days=days, coverage=coverage, opening=opening)


class LineRating(Struct, frozen=True):
    periods: list[tuple[Plan, RatedPeriod]]  # in order of time
    strays: list[Charge]  # of records under no contract
    coverage: Coverage


def plan_of(library: Library, contract: Contract) -> Plan:
    return Plan(contract, find_tariff(library, contract.tariff), shipped_law())


def plans_of(history: "History", line: Line) -> list[Plan]:
    library = library_of(history)
    return [plan_of(library, contract) for contract in line.contracts]


def rate_line(history: "History", line: Line, days: Days | None = None) -> LineRating:
    """The whole periods that touch `days`, by default from the first record to the last."""
    coverage = coverage_of(history, line.id)
    if not (days := days or history.imports.extent(line.id)):
        return LineRating([], [], coverage)
    periods = [
        (plan, period)
        for plan in plans_of(history, line)
        if (part := days & plan.contract.days)
        for period in _rate_contract(history, line, plan, part)
    ]
    uncovered = gaps([contract.days for contract in line.contracts], days)
    strays = (record for gap in uncovered for record in usage_of(history, line.id, gap).records)
    return LineRating(periods, [*map(outside_contract, strays)], coverage)


def period_on(history: "History", line: Line, day: date) -> tuple[Plan, RatedPeriod]:
    """The period that holds the day, else the nearest one that a contract has."""
    days = line.contract_near(day).days
    day = min(max(day, days.first), days.last)
    return rate_line(history, line, Days(day, day)).periods[0]


def _rate_contract(history: "History", line: Line, plan: Plan, days: Days) -> list[RatedPeriod]:
    contract, tariff = plan.contract, plan.tariff
    # A prepaid booking moves the periods, so where the last one ends is not known beforehand.
    last = days.last + timedelta(tariff.period.days or _LONGEST_MONTH)
    if not tariff.carries_over:
        first = period_near(days.first, contract, tariff).days.first
        usage = usage_of(history, line.id, Days(first, last) & contract.days)
        return plan.rate(usage.records, days, usage.coverage).periods
    openings = Openings(history, line.id, (contract, tariff, plan.law))
    opening = openings.latest(days.first)
    first = opening.start.day if opening else contract.start
    usage = usage_of(history, line.id, Days(first, last) & contract.days)
    rated = plan.rate(usage.records, Days(first, days.last), usage.coverage, opening).periods
    openings.keep(rated)
    return [period for period in rated if period.days & days]
