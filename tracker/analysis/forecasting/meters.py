"""What is known of each kind of use, from records and readings together."""

import math
from collections import defaultdict
from collections.abc import Iterable
from datetime import date
from typing import Literal, get_args

from tracker.analysis.forecasting.ledger import Ledger, Stretch, differences, moment_of
from tracker.analysis.forecasting.situation import Situation
from tracker.analysis.forecasting.sums import summed_runs
from tracker.model.readings import Meter, Reading
from tracker.model.times import Days, day_of, month_end
from tracker.model.usage import Direction, Record, Service
from tracker.rating.results import RatedPeriod
from tracker.rating.timeline import between
from tracker.tariffs.schema import Steps, Tariff
from tracker.tariffs.values import MINUTE, UNLIMITED, Unit

# What is forecast. Incoming calls cost money outside the EU.
Stream = Literal["data", "minutes", "sms", "minutes-in"]
STREAMS: dict[Stream, tuple[Service, Direction]] = {
    "data": ("data", "out"),
    "minutes": ("call", "out"),
    "sms": ("sms", "out"),
    "minutes-in": ("call", "in"),
}
METERS: tuple[Meter, ...] = get_args(Meter)
Ledgers = dict[Stream | Meter, Ledger]

_STREAM_OF: dict[tuple[Service, Direction], Stream] = {
    ("data", "in"): "data",
    **{what: stream for stream, what in STREAMS.items()},
}
_UNITS: dict[Meter, tuple[Unit, ...]] = {
    "data": ("kb",),
    "minutes": ("seconds", "units"),
    "sms": ("messages", "units"),
}


def stream_of(record: Record) -> Stream | None:
    return _STREAM_OF.get((record.service, record.direction))


def amount_of(record: Record, steps: Steps) -> float:
    """In kB, minutes or messages, rounded up as the tariff counts them."""
    if record.service == "data":
        return steps.data.round_up(math.ceil(record.kb or 0))
    if record.service == "call":
        return steps.call.round_up(record.seconds or 0) / MINUTE
    return record.count


def in_meter_units(amount: float, unit: Unit) -> float:
    return amount / MINUTE if unit in ("seconds", "units") else amount


def allowance_of(period: RatedPeriod, meter: Meter) -> float | None:
    """What "so much is left" counts down from. None if there is no such limit."""
    if meter == "eu-data":
        sizes = (period.eu_limit_kb, allowance_of(period, "data"))
        return min((size for size in sizes if size is not None), default=None)
    pools = [pool for pool in period.pools if pool.unit in _UNITS[meter]]
    if not pools or any(pool.size >= UNLIMITED for pool in pools):
        return None
    return sum(in_meter_units(pool.size + pool.saved, pool.unit) for pool in pools)


def ledgers_of(situation: Situation) -> Ledgers:
    sums: dict[Stream | Meter, dict[date, float]] = defaultdict(lambda: defaultdict(float))
    steps, eu = situation.tariff.steps, situation.eu
    for record in situation.records:
        if stream := stream_of(record):
            day, amount = record.day, amount_of(record, steps)
            sums[stream][day] += amount
            if stream == "data" and record.country in eu:
                sums["eu-data"][day] += amount
    covered = {service: _covered(service, situation) for service, _direction in STREAMS.values()}
    ledgers: Ledgers = {
        stream: Ledger(sums[stream], covered[service]) for stream, (service, _) in STREAMS.items()
    }
    used = {day: kb for day, kb in sums["data"].items() if kb and day in ledgers["data"].covered}
    ledgers["data"] = Ledger(sums["data"], covered["data"], summed_runs(used, situation))
    ledgers["eu-data"] = Ledger(sums["eu-data"], covered["data"])
    for meter in METERS:
        _add_readings(ledgers[meter], meter, situation)
    return ledgers


def _covered(service: Service, situation: Situation) -> list[Days]:
    """Where all use has a price, a bill that lists only charged rows leaves nothing out."""
    runs = [cover.days for cover in situation.coverage.covers if cover.service == service]
    terms = situation.terms(service)
    if terms.price and not terms.use:
        bills = defaultdict(list)
        for record in between(situation.records, situation.contract.days):
            if record.service == service and record.billed:
                bills[record.source].append(record.day)
        runs += [Days(days[0], days[-1]) for days in bills.values()]
    return runs


def _add_readings(ledger: Ledger, meter: Meter, situation: Situation) -> None:
    readings = [reading for reading in situation.readings if reading.meter == meter]
    counts = [(each.at, float(each.amount)) for each in readings if each.shows == "counter"]
    stretches = differences(counts)
    for period, figures in _used_by_period(readings, situation).items():
        if not ledger.covered.issuperset(period):  # else the bill has come, and is the last word
            for at, used in figures:
                that_day = used + _later_that_day(at, meter, situation)
                stretches.append(Stretch(period.first.toordinal(), moment_of(at), that_day, True))
    for stretch in sorted(stretches, key=lambda stretch: (stretch.end, -stretch.start)):
        ledger.explain(stretch)


def _used_by_period(
    readings: Iterable[Reading], situation: Situation
) -> dict[Days, list[tuple[int, float]]]:
    """Use never falls within a period, so a lower figure corrects the higher ones before it."""
    found: dict[Days, list[tuple[int, float]]] = defaultdict(list)
    periods = (*situation.earlier, situation.period)
    for reading in sorted(readings, key=lambda reading: reading.at):
        day = day_of(reading.at)
        period = next((each for each in periods if day in each.days), None)
        if (used := _used(reading, period, situation)) is not None:
            figures = found[period.days if period else _month_before_contract(day, periods)]
            figures[:] = [(at, then) for at, then in figures if then <= used and at < reading.at]
            figures.append((reading.at, used))
    return found


def _later_that_day(at: int, meter: Meter, situation: Situation) -> float:
    """What began after a reading cannot be part of it. A day's sum has no such time."""
    day, stream = day_of(at), "data" if meter == "eu-data" else meter
    return sum(
        amount_of(record, situation.tariff.steps)
        for record in between(situation.records, Days(day, day))
        if record.at > at and not record.span and stream_of(record) == stream
        if meter != "eu-data" or record.country in situation.eu
    )


def _month_before_contract(day: date, periods: Iterable[RatedPeriod]) -> Days:
    ended = (each.days.last.toordinal() + 1 for each in periods if each.days.last < day)
    return Days(date.fromordinal(max([day.replace(day=1).toordinal(), *ended])), month_end(day))


def _used(reading: Reading, period: RatedPeriod | None, situation: Situation) -> float | None:
    if reading.shows == "used":
        return float(reading.amount)
    if reading.shows == "counter" or not period:
        return None
    size = allowance_of(period, reading.meter)
    booked = booked_before(reading, period, situation.tariff)
    return None if size is None else max(0.0, size + booked - float(reading.amount))


def booked_before(reading: Reading, period: RatedPeriod, tariff: Tariff) -> float:
    """What booked packs had added to the allowance by the time of a reading."""
    packs = tariff.packs
    return sum(
        in_meter_units(size.value, size.unit) * part.amount
        for charge in period.charges
        if charge.record.service == "booking" and charge.record.at <= reading.at
        for part in charge.parts
        if part.kind == "booking" and part.name in packs
        for size in packs[part.name].size
        if size.unit in _UNITS.get(reading.meter, ())
    )
