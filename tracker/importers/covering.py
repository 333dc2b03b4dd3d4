"""Works out which services and days a file has all the use of."""

from collections import defaultdict
from collections.abc import Collection
from datetime import date
from functools import lru_cache

from tracker.importers.choices import ANSWERS
from tracker.importers.extract import Extract
from tracker.model.notes import note
from tracker.model.sources import Cover
from tracker.model.times import DAY, EARLIEST, Days, add_months, day_of, month_end, start_of
from tracker.model.usage import USAGE, Service


def covers_of(extract: Extract) -> tuple[Cover, ...]:
    days: dict[Service, set[date]] = defaultdict(set)
    day, start, end = EARLIEST, 0, 0
    for record in extract.records:
        if not start <= record.at < end:  # most rows are of the same day as the one before
            day = day_of(record.at)
            start, end = _bounds(day)
        days[record.service].add(day)
    services = sorted(days.keys() & USAGE)
    if not services or not _is_complete(extract):
        return ()
    if period := extract.period:
        last = max(max(days[service]) for service in services)
        if period.last >= extract.context.today:  # still open, so it ends where the rows do
            period = Days(period.first, min(period.last, last))
        return tuple(Cover(service, period) for service in services if period)
    runs = _runs(set().union(*(days[service] for service in services)))
    return tuple(
        Cover(service, part)
        for service in services
        for run in runs
        if (part := run & Days(min(days["data"]), max(days["data"])) if service == "data" else run)
    )


@lru_cache(maxsize=1 << 13)
def _bounds(day: date) -> tuple[int, int]:
    return start_of(day), start_of(day + DAY)


def _is_complete(extract: Extract) -> bool:
    """Many bills leave out what a flat rate covers."""
    usage = (row for row in extract.records if row.service in USAGE)
    if extract.kind != "bill" or not all(row.billed for row in usage):
        return True
    return extract.ask("complete", note("ask-complete"), ANSWERS["complete"], usual="no") == "yes"


def _runs(days: Collection[date]) -> list[Days]:
    """From the first day to the last, but not across a calendar month without any."""
    runs: list[Days] = []
    for day in sorted(days):
        if runs and day <= add_months(month_end(runs[-1].last) + DAY, 0, 31):
            runs[-1] = Days(runs[-1].first, day)
        else:
            runs.append(Days(day, day))
    return runs
