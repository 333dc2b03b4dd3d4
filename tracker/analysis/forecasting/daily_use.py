"""How much a line uses on an ordinary day, and on the days that no record shows."""

from collections.abc import Iterator, Mapping
from datetime import date
from decimal import Decimal

from msgspec import Struct

from tracker.analysis.forecasting.meters import Ledgers, Stream
from tracker.analysis.forecasting.planned import day_records
from tracker.model.times import EARLIEST, Days
from tracker.model.trips import DailyUse, Trip
from tracker.model.usage import MB, Record, Service

# For someone of whom nothing is known. It is a starting point to type over, and is labelled so.
_EXAMPLE_DAY = DailyUse(Decimal(200 * MB), Decimal(5), Decimal(1))
_STREAMS: dict[Service, Stream] = {"data": "data", "call": "minutes", "sms": "sms"}
_USUAL_DAYS = 90


class UsualUse(Struct, frozen=True):
    """`own` has the services that the history knows. The others are only an example."""

    use: DailyUse = _EXAMPLE_DAY
    own: tuple[Service, ...] = ()


def usual_use_of(ledgers: Ledgers) -> UsualUse:
    """The mean of the latest days that records or readings know."""
    means: dict[Service, float] = {}
    for service, stream in _STREAMS.items():
        if days := ledgers[stream].known_days()[-_USUAL_DAYS:]:
            means[service] = sum(day.amount for day in days) / len(days)
    return UsualUse(rounded_use(*map(means.get, _STREAMS, _EXAMPLE_DAY.amounts)), tuple(means))


def rounded_use(kb: float | Decimal, minutes: float | Decimal, sms: float | Decimal) -> DailyUse:
    """To a tenth of an MB, a minute and a message, as the planner shows them."""
    mb, minutes, sms = (round(Decimal(amount), 1) for amount in (kb / MB, minutes, sms))
    return DailyUse(mb * MB, minutes, sms)


def unrecorded_use(ledgers: Ledgers, days: Days, trips: Mapping[date, Trip]) -> Iterator[Record]:
    """What readings add to the records, and for the time after them the usual or the planned."""
    usual = usual_use_of(ledgers)
    pairs = zip(_STREAMS, usual.use.amounts, strict=True)
    own = [amount if service in usual.own else Decimal() for service, amount in pairs]
    meters = [ledgers[stream] for stream in _STREAMS.values()]
    for day in days:
        trip = trips.get(day)
        rates = trip.use.amounts if trip and any(trip.use.amounts) else own
        amounts = (
            ledger.added.get(day, 0.0) + ledger.unknown_part(day) * float(rate)
            for ledger, rate in zip(meters, rates, strict=True)
        )
        yield from day_records(day, trip.country if trip else "", rounded_use(*amounts), EARLIEST)
