"""Records in order of time, and stretches of them."""

from bisect import bisect_left
from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from operator import attrgetter

from tracker.model.times import DAY, Days, start_of
from tracker.model.usage import Record

_AT = attrgetter("at")


def in_order(records: Iterable[Record]) -> list[Record]:
    """Ties stay as they came."""
    return sorted(records, key=_AT)


def between(ordered: Sequence[Record], days: Days) -> Sequence[Record]:
    """The records of those days, from records in order of time."""
    first = bisect_left(ordered, start_of(days.first), key=_AT)
    return ordered[first : bisect_left(ordered, start_of(days.last + DAY), first, key=_AT)]


def day_by_day(ordered: Sequence[Record]) -> Iterator[tuple[date, Sequence[Record]]]:
    first = 0
    while first < len(ordered):
        day = ordered[first].day
        end = bisect_left(ordered, start_of(day + DAY), first, key=_AT)
        yield day, ordered[first:end]
        first = end
