"""Tells a stay abroad from a commuter's or a border dweller's coming and going."""

from collections.abc import Iterable
from datetime import date, timedelta
from itertools import groupby

from msgspec import Struct

from tracker.model.times import Days
from tracker.model.usage import USAGE, VESSELS, Home, Record

_LONGEST_VISIT = 6  # days; a working week abroad, and home for the weekend
_HABIT_DAYS = 35
_HABIT_FADES = 14  # days without a visit
_STAY_FADES = 45  # days without a record


class Visit(Struct, frozen=True):
    """Foreign records with no home record between them. The country is the last one's."""

    country: str
    days: Days


class Whereabouts(Struct, frozen=True):
    stay: Visit | None = None  # one that is taken to go on
    commutes: bool = False
    unusual: frozenset[date] = frozenset()  # the days of stays, which say little about other days


def whereabouts(records: Iterable[Record], home: Home, today: date) -> Whereabouts:
    """A source that names no countries says nothing here, and nobody stays on a ferry."""
    located = [
        record
        for record in records
        if record.country is not None and record.country not in VESSELS and record.service in USAGE
    ]
    if not located:
        return Whereabouts()
    visits = []
    for abroad, group in groupby(located, lambda record: record.country not in ("", home)):
        if abroad:
            run = list(group)
            visits.append(Visit(run[-1].country or "", Days(run[0].day, run[-1].day)))
    known = Days(located[0].day, located[-1].day)
    last = visits.pop() if located[-1].country not in ("", home) else None
    usual = _habit(visits, known, ongoing=last is not None)
    if last and usual and len(last.days) <= max(len(visit.days) for visit in usual) + 1:
        last = None
    stays = [visit for visit in visits if len(visit.days) > _LONGEST_VISIT or not usual]
    unusual = frozenset(day for visit in (*stays, last) if visit for day in visit.days)
    goes_on = (today - known.last).days <= _STAY_FADES
    return Whereabouts(last if goes_on else None, bool(usual), unusual)


def _habit(visits: list[Visit], known: Days, ongoing: bool) -> list[Visit]:
    """The recent short visits, if they come often enough to be expected again."""
    since = known.last - timedelta(_HABIT_DAYS)
    short = [v for v in visits if v.days.last > since and len(v.days) <= _LONGEST_VISIT]
    enough = 2 if len(known) < 21 else 3
    if len(short) + ongoing < enough or (known.last - short[-1].days.last).days > _HABIT_FADES:
        return []
    return short
