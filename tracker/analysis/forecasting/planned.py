"""Planned use as estimated records: a day is one data session, one call and its SMS."""

import math
from collections.abc import Iterable, Iterator
from datetime import date, datetime, time
from decimal import Decimal

from tracker.model.times import Days, instant
from tracker.model.trips import DailyUse, Trip
from tracker.model.usage import Record

_NOON = time(12)


def trip_days(trips: Iterable[Trip], within: Days) -> dict[date, Trip]:
    """On a day that two trips share, the one that begins later holds."""
    by_start = sorted(trips, key=lambda trip: trip.days)
    return {day: trip for trip in by_start for day in trip.days & within}


def trip_records(trips: Iterable[Trip], within: Days) -> list[Record]:
    """In order of time."""
    return [
        record
        for day, trip in sorted(trip_days(trips, within).items())
        for record in day_records(day, trip.country, trip.use, since=trip.days.first)
    ]


def day_records(day: date, country: str, use: DailyUse, since: date) -> Iterator[Record]:
    """With no number, a call or an SMS is rated as one to a mobile at home."""
    at = instant(datetime.combine(day, _NOON))
    if use.kb:
        yield Record(at, "data", country=country, kb=use.kb, estimated=True)
    if use.minutes:
        yield Record(
            at, "call", country=country, seconds=math.ceil(use.minutes * 60), estimated=True
        )
    if count := _whole_ones(use.sms, (day - since).days):
        yield Record(at, "sms", country=country, count=count, estimated=True)


def _whole_ones(per_day: Decimal, days_before: int) -> int:
    """Half an SMS a day is one on every other day."""
    return math.ceil(per_day * (days_before + 1)) - math.ceil(per_day * days_before)
