"""Loads what a forecast needs: one period and the half year before it, however long the history."""

from datetime import date, timedelta
from typing import TYPE_CHECKING

from msgspec.structs import replace

from tracker.analysis.forecasting.projection import LOOK_BACK
from tracker.analysis.forecasting.situation import Situation
from tracker.model.amendments import Stay
from tracker.model.contracts import Contract, Line
from tracker.model.readings import Reading, Threshold
from tracker.model.sources import Cover, Coverage
from tracker.model.times import DAY, EARLIEST, Days, day_of
from tracker.model.trips import Trip
from tracker.model.usage import Record
from tracker.rating.results import RatedPeriod
from tracker.rating.timeline import between
from tracker.services.rating import period_on, rate_line
from tracker.services.records import coverage_of, usage_of

if TYPE_CHECKING:
    from tracker.store.history import History

_MARGIN = timedelta(35)  # a counter's difference may reach into the next period


def situation_of(history: "History", line: Line, today: date, day: date) -> Situation:
    """For the period that holds `day`. Whatever is dated after `today` is not yet known."""
    plan, period = period_on(history, line, day)
    stated = tuple(each for each in plan.contract.balances if each.day <= today)
    plan = replace(plan, contract=replace(plan.contract, balances=stated))
    until = min(today, period.days.last + _MARGIN)
    readings = [
        reading
        for reading in history.entries.find(Reading, line.id).values()
        if day_of(reading.at)
        <= (until if reading.shows == "counter" else min(until, period.days.last))
    ]
    span = Days(_first_day(history, line, period, readings, until), until)
    readings = [reading for reading in readings if day_of(reading.at) in span]
    usage = usage_of(history, line.id, span)
    coverage = Coverage(
        Cover(cover.service, days) for cover in usage.coverage.covers if (days := cover.days & span)
    )
    first = Days(period.days.first, period.days.first)
    own = between(usage.records, period.days)
    needed = [day_of(each.at) for each in readings if each.shows != "counter"]
    needed += _credit_known_on(plan.contract, usage.records, period.days.first)
    return Situation(
        today=today,
        contract=plan.contract,
        tariff=plan.tariff,
        law=plan.law,
        period=plan.rate(own, first, coverage, period.opening).periods[0],
        records=usage.records,
        coverage=coverage,
        earlier=_earlier(history, line, Days(span.first, first.first - DAY), needed),
        readings=tuple(readings),
        trips=tuple(history.entries.find(Trip, line.id).values()),
        stays=tuple(history.entries.find(Stay, line.id).values()),
        thresholds=tuple(history.entries.find(Threshold, line.id).values()),
    )


def _first_day(
    history: "History", line: Line, period: RatedPeriod, readings: list[Reading], until: date
) -> date:
    """Counted from the last known day of data, which may be long ago."""
    covered = coverage_of(history, line.id).last_known("data", Days(EARLIEST, until))
    known = [*filter(None, [covered]), *(day_of(each.at) for each in readings)]
    return min(max(known, default=until), period.days.first) - LOOK_BACK


def _credit_known_on(contract: Contract, records: list[Record], before: date) -> list[date]:
    """Credit goes on from where it was last stated, or else from the last top-up."""
    stated = sorted(each.day for each in contract.balances if each.kind == "credit")
    loaded = [each.day for each in records if each.service == "credit" and each.day < before]
    return stated[-3:] or loaded[-1:]


def _earlier(
    history: "History", line: Line, before: Days, needed: list[date]
) -> tuple[RatedPeriod, ...]:
    """The periods from the first day that readings or the credit need."""
    if not needed or not (days := before & Days(min(needed), before.last)):
        return ()
    return tuple(period for _plan, period in rate_line(history, line, days).periods)
