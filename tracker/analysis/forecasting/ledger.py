"""One meter day by day: what records say, and what readings add for the time that they miss."""

import math
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from datetime import date
from itertools import pairwise

from msgspec import Struct

from tracker.analysis.forecasting.level import Day
from tracker.model.times import DAY, Days, local_time


def moment_of(at: int) -> float:
    """Time in days: a date's ordinal, and the part of that day that has gone."""
    time = local_time(at)
    if (time.hour, time.minute) == (23, 59):
        return time.toordinal() + 1
    return time.toordinal() + (time.hour * 60 + time.minute) / 1440


class Stretch(Struct, frozen=True):
    """So much was used between two moments."""

    start: float
    end: float
    amount: float
    # The provider's own count: it may pass the records of days that they cover.
    overrules: bool = False

    @property
    def days(self) -> Days:
        first = math.floor(self.start)
        return Days(date.fromordinal(first), date.fromordinal(max(first, math.ceil(self.end) - 1)))

    def overlap(self, start: float, end: float) -> float:
        return max(0.0, min(self.end, end) - max(self.start, start))

    def part_of(self, day: date) -> float:
        return self.overlap(day.toordinal(), day.toordinal() + 1)


def differences(counts: Sequence[tuple[int, float]]) -> list[Stretch]:
    """From a counter's (instant, figure). Across a reset nothing is known."""
    return [
        Stretch(moment_of(earlier), moment_of(later), after - before)
        for (earlier, before), (later, after) in pairwise(sorted(counts))
        if after >= before
    ]


class Ledger:
    def __init__(
        self, recorded: Mapping[date, float], covered: Iterable[Days], sums: Iterable[Days] = ()
    ) -> None:
        """In each run of `sums`, one day's records stand for all of its days."""
        self.recorded = recorded
        self.covered = {day for run in covered for day in run}
        self._sums = {day: run for run in sums for day in run}
        self.added: dict[date, float] = defaultdict(float)  # by readings
        self._filled: list[Stretch] = []
        self._part: dict[date, float] = defaultdict(float)
        self._pace: dict[date, float] = {}
        self._ends: set[date] = set()

    def explain(self, stretch: Stretch) -> None:
        """Adds what is not yet explained, evenly over the unknown time. Earlier ends come first."""
        missing = max(0.0, stretch.amount - self._explained(stretch))
        gaps = self._gaps(stretch)
        length = sum(end - start for start, end in gaps)
        if not gaps and stretch.overrules:
            for day in stretch.days:
                self.added[day] += missing / len(stretch.days)
        for start, end in gaps:
            piece = Stretch(start, end, missing * (end - start) / length)
            day = piece.days.first
            self._filled.append(piece)
            self.added[day] += piece.amount
            self._part[day] += end - start
            self._pace[day] = missing / max(1.0, length)  # one busy hour is not a day's pace
        self._ends.add(stretch.days.last)

    def amount(self, day: date) -> float:
        return self.recorded.get(day, 0.0) + self.added.get(day, 0.0)

    def total(self, days: Days) -> float:
        return sum(map(self.amount, days))

    def unknown_part(self, day: date) -> float:
        if day in self.covered or day in self._sums:
            return 0.0
        return max(0.0, round(1 - self._part.get(day, 0.0), 6))

    def knows(self, day: date) -> bool:
        """That a record also stands for other days is a guess, and no knowledge."""
        return day in self.covered or self._part.get(day, 0.0) > 1e-6

    @property
    def last_known(self) -> date | None:
        return max((*self.covered, *self._part), default=None)

    def known_days(self) -> list[Day]:
        days = sorted({*self.covered, *self._part, *self._sums})
        if max(self.recorded, default=None) in self._sums:  # later days wait for the next sum
            days = [day for day in days if day in self._sums or day in self._part]
        return [*map(self._day, days)]

    def _day(self, day: date) -> Day:
        if run := self._sums.get(day):
            return Day(day, self.total(run) / len(run), spread=True, last=day == run.last)
        if day in self.covered:
            return Day(day, self.amount(day))
        amount = self.amount(day) + self.unknown_part(day) * self._pace[day]
        return Day(day, amount, spread=True, last=day in self._ends or day + DAY not in self._part)

    def _explained(self, stretch: Stretch) -> float:
        # A period's count takes in the records of its whole last day.
        recorded = sum(
            self.recorded.get(day, 0.0) * (1 if stretch.overrules else stretch.part_of(day))
            + (self.added.get(day, 0.0) if day in self.covered else 0)
            for day in stretch.days
        )
        return recorded + sum(
            piece.amount * piece.overlap(stretch.start, stretch.end) / (piece.end - piece.start)
            for piece in self._filled
        )

    def _gaps(self, stretch: Stretch) -> list[tuple[float, float]]:
        """The unknown time, in pieces that each lie within one day."""
        filled = defaultdict(list)
        for piece in self._filled:
            filled[math.floor(piece.start)].append((piece.start, piece.end))
        gaps = []
        for day in stretch.days:
            if day not in self.covered:
                start = max(stretch.start, day.toordinal())
                end = min(stretch.end, day.toordinal() + 1)
                for taken, free in [*sorted(filled[day.toordinal()]), (end, end)]:
                    gaps.append((start, min(taken, end)))
                    start = max(start, free)
        return [(start, end) for start, end in gaps if end > start]
