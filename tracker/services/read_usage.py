"""A line's usage with what its readings add, for periods that no import covers."""

from collections.abc import Sequence
from datetime import date
from operator import attrgetter
from typing import TYPE_CHECKING

from tracker.analysis.forecasting.estimates import Estimator
from tracker.analysis.forecasting.habits import Habits
from tracker.analysis.forecasting.meters import STREAMS, Stream, ledgers_of
from tracker.analysis.forecasting.whereabouts import whereabouts
from tracker.model.contracts import Line
from tracker.model.readings import Reading
from tracker.model.sources import Cover, Coverage
from tracker.model.times import Days, day_of
from tracker.services.records import Usage
from tracker.services.situations import situation_of

if TYPE_CHECKING:
    from tracker.store.history import History

_READ: tuple[Stream, ...] = ("data", "minutes", "sms")


def with_readings(
    usage: Usage, history: "History", line: Line, periods: Sequence[Days], today: date
) -> Usage:
    """The added records are estimates: right in their sum, and spread evenly over the days."""
    readings = history.entries.find(Reading, line.id).values()
    records, covers = list(usage.records), usage.coverage.covers
    for days in periods:
        read = {each.meter for each in readings if day_of(each.at) in days}
        if all(usage.coverage.knows(STREAMS[each][0], days) for each in _READ if each in read):
            continue
        situation = situation_of(history, line, today, days.first)
        ledgers = ledgers_of(situation)
        where = whereabouts(situation.records, situation.tariff.country, today)
        estimates = Estimator(situation, ledgers, where).read(days)
        records += Habits(situation, where).records(e for e in estimates if e.stream in _READ)
        covers += [
            Cover(STREAMS[stream][0], Days(day, day))
            for stream in _READ
            for day in days
            if not ledgers[stream].unknown_part(day)
        ]
    return Usage(sorted(records, key=attrgetter("at")), Coverage(covers))
