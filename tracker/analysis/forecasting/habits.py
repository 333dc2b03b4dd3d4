"""Turns estimates into records for the rating engine, in the mix that the user's own ones have."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from datetime import date, timedelta
from decimal import Decimal

from msgspec import Struct
from msgspec.structs import replace

from tracker.analysis.forecasting.estimates import Estimate
from tracker.analysis.forecasting.meters import STREAMS, Stream, amount_of, stream_of
from tracker.analysis.forecasting.situation import Situation
from tracker.analysis.forecasting.whereabouts import Whereabouts
from tracker.model.times import DAY, Days, start_of
from tracker.model.usage import VESSELS, Record
from tracker.rating.timeline import between
from tracker.tariffs.values import MINUTE

_RECENT = timedelta(56)
_MOST_CALLS = 20  # a day; more would only slow the rating


class Habit(Struct, frozen=True):
    """One kind of use, such as calls to Turkey, or data across the border."""

    like: Record
    share: float = 1.0  # of its stream's amount
    often: float = 1.0  # the share of days that have it
    length: float | None = None  # of a call, in minutes


class Habits:
    def __init__(self, situation: Situation, where: Whereabouts) -> None:
        self._situation = situation
        last = situation.records[-1].day if situation.records else situation.today
        recent = between(situation.records, Days(last - _RECENT, last))
        usual = [r for r in recent if r.day not in where.unusual and r.country not in VESSELS]
        self._usual = {stream: self._habits(stream, usual) for stream in STREAMS}

    def records(self, estimates: Iterable[Estimate]) -> list[Record]:
        """Whole minutes, messages and data steps. What a day leaves over goes to the next."""
        found: list[Record] = []
        series: dict[Habit, dict[date, float]] = defaultdict(lambda: defaultdict(float))
        for each in estimates:
            if each.stream == "spending":
                euros = Decimal(f"{each.amount:.4f}")
                found.append(Record(_evening(each.day), "fee", billed=euros, estimated=True))
                continue
            usual = self._usual[each.stream] if each.country is None else ()
            for habit in usual or [_plain(each.stream, each.country or "")]:
                series[habit][each.day] += each.amount * habit.share
        for habit, amounts in series.items():
            found += self._spread_out(habit, sorted(amounts.items()))
        return found

    def _habits(self, stream: Stream, records: Sequence[Record]) -> list[Habit]:
        """What came on a single day is not expected again."""
        book, steps = self._situation.book, self._situation.tariff.steps
        groups: dict[object, list[Record]] = defaultdict(list)
        for record in records:
            if stream_of(record) == stream:
                groups[record.country or "", book.choices(record)].append(record)
        kinds = [
            (group, days, amount)
            for group in groups.values()
            if (days := len({record.day for record in group})) > 1
            and (amount := sum(amount_of(record, steps) for record in group))
        ]
        total, all_days = sum(kind[2] for kind in kinds), len({r.day for r in records})
        return [
            Habit(group[-1], amount / total, days / all_days, amount / len(group))
            for group, days, amount in kinds
        ]

    def _spread_out(self, habit: Habit, amounts: list[tuple[date, float]]) -> Iterator[Record]:
        """Only on as many days as usual, since a day pass costs by the day."""
        step = self._situation.tariff.steps.data.later
        waiting = due = 0.0
        for day, amount in amounts:
            waiting, due = waiting + amount, due + habit.often
            if due >= 0.5 or day == amounts[-1][0]:
                # Data is rounded down, so that "nothing left" does not start a pack by itself.
                is_data = habit.like.service == "data"
                whole = int((waiting + 1e-6) // step) * step if is_data else round(waiting)
                if whole > 0:
                    waiting, due = waiting - whole, due - 1
                    yield from _records(habit, day, whole)


def _plain(stream: Stream, country: str) -> Habit:
    """With no number, a call or an SMS is rated as one to a mobile at home."""
    return Habit(Record(0, *STREAMS[stream], country=country))


def _evening(day: date) -> int:
    return start_of(day + DAY) - 1


def _records(habit: Habit, day: date, amount: int) -> list[Record]:
    like = habit.like
    what = (like.service, like.direction, like.number, like.country)
    record = Record(_evening(day), *what, item=like.item, estimated=True)
    if like.service == "data":
        return [replace(record, kb=Decimal(amount))]
    if like.service == "sms":
        return [replace(record, count=amount)]
    calls = max(1, min(round(amount / (habit.length or amount)), amount, _MOST_CALLS))
    return [replace(record, seconds=(amount + n) // calls * MINUTE) for n in range(calls)]
