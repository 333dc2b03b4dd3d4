"""How much a line uses on an ordinary day."""

from collections.abc import Sequence
from decimal import Decimal

from tracker.model.sources import Coverage
from tracker.model.times import Days
from tracker.model.trips import DailyUse
from tracker.model.usage import MB, Record, Service

# For someone of whom nothing is known. It is a starting point to type over, and is labelled so.
EXAMPLE_DAY = DailyUse(Decimal(200 * MB), Decimal(5), Decimal(1))


def mean_per_day(
    records: Sequence[Record], coverage: Coverage, service: Service, within: Days
) -> Decimal:
    """In kB, minutes or messages, over the days on which the service's use is known."""
    known = {day for run in coverage.runs(service, within) for day in run}
    own = (r for r in records if r.service == service and r.day in known)
    return sum(map(_amount, own), Decimal()) / len(known)


def _amount(record: Record) -> Decimal:
    if record.service == "data":
        return record.kb or Decimal()
    if record.direction == "in":
        return Decimal()
    return Decimal(record.seconds or 0) / 60 if record.service == "call" else Decimal(record.count)


def rounded_use(kb: float | Decimal, minutes: float | Decimal, sms: float | Decimal) -> DailyUse:
    """To a tenth of an MB, a minute and a message, as the planner shows them."""

    def tenths(amount: float | Decimal) -> Decimal:
        return round(Decimal(amount), 1)

    return DailyUse(tenths(kb / MB) * MB, tenths(minutes), tenths(sms))
