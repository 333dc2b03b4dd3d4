"""Where a line was on each day and will be, as the fair-use test counts it.

"Abroad" is the EU roaming area without the home country. Everywhere else counts as home.
"""

from bisect import bisect_right
from collections.abc import Iterable, Mapping, Sequence
from datetime import date, timedelta
from itertools import groupby, pairwise
from operator import attrgetter
from typing import Literal

from msgspec import Struct
from msgspec.structs import replace

from tracker.analysis.forecasting.planned import trip_days
from tracker.analysis.forecasting.whereabouts import whereabouts
from tracker.model.times import DAY, LATEST, Days
from tracker.model.trips import Trip
from tracker.model.usage import MESSAGES, USAGE, Home, Record
from tracker.tariffs.law import Law

Amounts = tuple[float, ...]  # kB, minutes and messages
NOTHING: Amounts = (0, 0, 0)
_PACE_DAYS = 28
_WEEK = timedelta(7)


class Presence(Struct, frozen=True):
    abroad: bool
    # "between" two days that agree, "planned" by the user, or "assumed" for want of either.
    basis: Literal["records", "between", "planned", "assumed"]
    used_at_home: Amounts = NOTHING
    used_abroad: Amounts = NOTHING


# A day that is not in it does not count.
Calendar = Mapping[date, Presence]
_NOT_KNOWN = Presence(False, "assumed")


class Area:
    def __init__(self, law: Law, home: Home) -> None:
        self.home, self._law, self._changes = home, law, law.changes()
        self._known: dict[int, frozenset[str]] = {}

    def on(self, day: date) -> frozenset[str]:
        if (key := bisect_right(self._changes, day)) not in self._known:
            self._known[key] = self._law.on(day, self.home).area - {self.home}
        return self._known[key]


def calendar_of(
    records: Sequence[Record], trips: Sequence[Trip], area: Area, today: date, span: Days
) -> Calendar:
    """`records` are in order of time and end today. They beat a trip's plan, day by day."""
    located = [r for r in records if r.country is not None and r.service in USAGE]
    recorded = {
        day: _recorded(group, area.on(day)) for day, group in groupby(located, attrgetter("day"))
    }
    planned = trip_days(trips, span)
    known = {day: _planned(trip, area.on(day)) for day, trip in planned.items()} | recorded
    last = max(recorded, default=span.first - DAY)
    known = {r.day: _NOT_KNOWN for r in records if r.somewhere_abroad and r.day < last} | known
    days = known | _between(known, set(planned), last)
    before = Days(span.first, min(known, default=last + DAY) - DAY)
    days |= dict.fromkeys(before & Days(span.first, last), _NOT_KNOWN)

    where = whereabouts(located, area.home, today)
    stay_ends = min((trip.days.first for trip in trips if trip.days.last >= last), default=LATEST)
    at_home, abroad = usual_day(days, abroad=False), usual_day(days, abroad=True)
    for day in Days(last + DAY, span.last):
        if day in days:
            continue
        if where.stay and day < stay_ends and where.stay.country in area.on(day):
            days[day] = abroad
        elif where.commutes and (like := _weeks_before(day, days)):
            days[day] = replace(like, basis="assumed")
        else:
            days[day] = at_home if day > today else _NOT_KNOWN
    return days


def usual_day(days: Calendar, abroad: bool) -> Presence:
    """Like the latest such days. Someone who has not been abroad would use what they do at home."""
    alike = [
        each
        for _day, each in sorted(days.items())
        if each.abroad == abroad and each.basis in ("records", "between")
    ][-_PACE_DAYS:]
    if not alike:
        usual = usual_day(days, abroad=False).used_at_home if abroad else NOTHING
        return Presence(abroad, "assumed", NOTHING, usual)
    at_home, away = (tuple(total / len(alike) for total in side) for side in totals(alike))
    return Presence(abroad, "assumed", at_home, away)


def totals(days: Sequence[Presence]) -> tuple[Amounts, Amounts]:
    """The use at home, and abroad."""
    return _sum(each.used_at_home for each in days), _sum(each.used_abroad for each in days)


def _sum(amounts: Iterable[Amounts]) -> Amounts:
    return tuple(map(sum, zip(NOTHING, *amounts, strict=True)))


def _recorded(records: Iterable[Record], area: frozenset[str]) -> Presence:
    sides: dict[bool, list[Amounts]] = {False: [], True: []}
    for record in records:
        sides[record.country in area].append(_amounts(record))
    return Presence(not sides[False], "records", _sum(sides[False]), _sum(sides[True]))


def _amounts(record: Record) -> Amounts:
    """Bills list incoming calls and messages only abroad, so those would tip the scales."""
    if record.service == "data":
        return float(record.kb or 0), 0, 0
    if record.direction == "in":
        return NOTHING
    if record.service in MESSAGES:
        return 0, 0, record.count
    return (0, (record.seconds or 0) / 60, 0) if record.service == "call" else NOTHING


def _planned(trip: Trip, area: frozenset[str]) -> Presence:
    use = tuple(map(float, trip.use.amounts))
    if trip.country in area:
        return Presence(True, "planned", used_abroad=use)
    return Presence(False, "planned", used_at_home=use)


def _between(known: Calendar, planned: set[date], last: date) -> dict[date, Presence]:
    """The days without a record, up to the last day with one."""
    filled: dict[date, Presence] = {}
    for before, after in pairwise(sorted(day for day in known if day <= last)):
        gap, abroad = Days(before + DAY, after - DAY), known[before].abroad
        if planned & {before, after} and (abroad or known[after].abroad):
            filled |= dict.fromkeys(gap, _NOT_KNOWN)  # a trip's dates say that it does not go on
        elif _NOT_KNOWN in (known[before], known[after]):
            filled |= dict.fromkeys(gap, _NOT_KNOWN)
        elif abroad == known[after].abroad:
            filled |= dict.fromkeys(gap, Presence(abroad, "between"))
    return filled


def _weeks_before(day: date, days: Calendar) -> Presence | None:
    """A commuter's weeks repeat."""
    earlier = (days.get(day - weeks * _WEEK) for weeks in (4, 3, 2, 1))
    usual = (each for each in earlier if each and each.basis != "planned" and each != _NOT_KNOWN)
    return next(usual, None)
