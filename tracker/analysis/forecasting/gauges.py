"""Each allowance of a period: its size, and how it fills day by day."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from datetime import date
from itertools import accumulate
from typing import Literal

from msgspec import Struct

from tracker.analysis.forecasting.forecast import Forecast
from tracker.analysis.forecasting.meters import (
    STREAMS,
    allowance_of,
    amount_of,
    in_meter_units,
    stream_of,
)
from tracker.analysis.forecasting.situation import Situation
from tracker.model.readings import Meter
from tracker.rating.parts import Part
from tracker.rating.results import Charge, PoolUse, RatedPeriod
from tracker.tariffs.values import UNLIMITED, Unit

# "units" are minutes and SMS out of one pool.
Measure = Meter | Literal["units"]
_MEASURES: dict[Unit, Measure] = {
    "kb": "data",
    "seconds": "minutes",
    "messages": "sms",
    "units": "units",
}
_SHOWN: tuple[Literal["data", "minutes", "sms"], ...] = ("data", "minutes", "sms")
_NOT_AMOUNTS = ("pack-start", "connection-fee", "surcharge", "cut-off")
_OTHER_LIMITS = ("eu-limit", "cut-off", "no-surcharge")


class Mark(Struct, frozen=True):
    """What begins at an amount."""

    amount: float
    then: Literal["packs", "price", "throttle", "block", "limit"]


class Gauge(Struct, frozen=True):
    """The lists have the sum up to each day of the period, in kB, minutes or messages."""

    measure: Measure
    so_far: list[float]
    low: list[float]
    expected: list[float]
    high: list[float]
    known_days: frozenset[date]  # of this period
    read_days: frozenset[date]  # those that only a reading tells of
    has_forecast: bool
    size: float | None = None  # with what was saved in earlier periods
    saved: float = 0.0
    pools: tuple[str, ...] = ()
    name: str = ""  # the pool's, where it is not the ordinary one
    marks: tuple[Mark, ...] = ()
    flat: bool = False  # any amount is included

    @property
    def known_to(self) -> date | None:
        return max(self.known_days, default=None)

    @property
    def used(self) -> float | None:
        return self.so_far[-1] if self.known_days or self.so_far[-1] else None


def gauges_of(situation: Situation, forecast: Forecast) -> list[Gauge]:
    pools = {pool.name: pool for pool in forecast.so_far.pools}
    gauges: list[Gauge] = []
    for meter in _SHOWN:
        chain = [pools[name] for name in situation.terms(STREAMS[meter][0]).use if name in pools]
        if not chain or not any(chain[0].name in gauge.pools for gauge in gauges):
            gauges.append(_gauge(situation, forecast, meter, chain))
    shown = {name for gauge in gauges for name in gauge.pools}
    for name, pool in pools.items():
        if name not in shown:
            meter = "data" if pool.unit == "kb" else "sms" if pool.unit == "messages" else "minutes"
            gauges.append(_gauge(situation, forecast, meter, [pool], name))
    abroad = _eu_gauge(situation, forecast)
    if abroad.expected[-1] or abroad.read_days or abroad.marks:
        gauges.insert(1, abroad)
    return [gauges[0], *(each for each in gauges[1:] if each.size or each.used is not None)]


def counted_parts(charge: Charge, pools: tuple[str, ...]) -> Iterator[Part]:
    """The steps by which a record drew on these pools, and on whatever follows them."""
    if charge.terms and any(name in pools for name in charge.terms.use):
        yield from (part for part in charge.parts if part.name not in _OTHER_LIMITS)


def _gauge(
    situation: Situation,
    forecast: Forecast,
    meter: Literal["data", "minutes", "sms"],
    pools: list[PoolUse],
    name: str = "",
) -> Gauge:
    names = tuple(pool.name for pool in pools)

    def amount(charge: Charge) -> float:
        if not pools:
            counts = stream_of(charge.record) == meter
            return amount_of(charge.record, situation.tariff.steps) if counts else 0
        parts = (part for part in counted_parts(charge, names) if part.kind not in _NOT_AMOUNTS)
        return (
            in_meter_units(sum(p.amount for p in parts), charge.terms.unit) if charge.terms else 0
        )

    size = sum(in_meter_units(pool.size + pool.saved, pool.unit) for pool in pools)
    limited = bool(pools) and all(pool.size < UNLIMITED for pool in pools)
    return Gauge(
        _MEASURES[pools[0].unit] if pools else meter,
        *_courses(situation, forecast, amount),
        *_knowledge(situation, forecast, meter),
        size=size if limited else None,
        saved=sum(in_meter_units(pool.saved, pool.unit) for pool in pools),
        pools=names,
        name=name,
        flat=not limited if pools else situation.terms(STREAMS[meter][0]).price == 0,
        marks=tuple(_marks(situation, forecast, meter, size)) if limited and not name else (),
    )


def _eu_gauge(situation: Situation, forecast: Forecast) -> Gauge:
    def amount(charge: Charge) -> float:
        counts = charge.record.service == "data" and charge.terms and charge.terms.in_eu
        return amount_of(charge.record, situation.tariff.steps) if counts else 0

    size = allowance_of(forecast.so_far, "eu-data")  # the data volume, where that is less
    return Gauge(
        "eu-data",
        *_courses(situation, forecast, amount),
        *_knowledge(situation, forecast, "eu-data"),
        size=size,
        marks=(Mark(size, "limit"),) if size and size == forecast.so_far.eu_limit_kb else (),
    )


def _courses(
    situation: Situation, forecast: Forecast, amount: Callable[[Charge], float]
) -> tuple[list[float], list[float], list[float], list[float]]:
    def course(period: RatedPeriod) -> list[float]:
        sums: dict[date, float] = defaultdict(float)
        for charge in period.charges:
            if counted := amount(charge):
                sums[charge.record.day] += counted
        return list(accumulate(sums[day] for day in situation.days))

    so_far, low, high = forecast.so_far, forecast.low, forecast.high
    return course(so_far), course(low), course(forecast.expected), course(high)


def _knowledge(
    situation: Situation, forecast: Forecast, meter: Meter
) -> tuple[frozenset[date], frozenset[date], bool]:
    ledger = forecast.ledgers[meter]
    known = frozenset(day for day in situation.days if ledger.knows(day))
    foreseen = ledger.last_known is not None or meter in forecast.amounts
    if meter == "eu-data":
        foreseen |= "data" in forecast.amounts
    return known, known - ledger.covered, situation.current and foreseen


def _marks(
    situation: Situation, forecast: Forecast, meter: Literal["data", "minutes", "sms"], size: float
) -> Iterator[Mark]:
    terms, packs = situation.terms(STREAMS[meter][0]), situation.tariff.packs
    for name in (name for name in terms.use if name in packs):
        fitting = [each for each in packs[name].size if each.unit in (terms.unit, "units")]
        one = in_meter_units(fitting[0].value, fitting[0].unit) if fitting else 0
        count: int | None = forecast.so_far.packs.get(name, 0)
        if name in situation.book.automatic:
            yield Mark(size, "packs")
            count = packs[name].limit
        if count is None or count * one >= UNLIMITED:
            return
        size += count * one
    if terms.price:
        yield Mark(size, "price")
    elif terms.price is None:
        then = terms.then
        yield Mark(
            size, "throttle" if then == "throttle" else "block" if then == "block" else "limit"
        )
