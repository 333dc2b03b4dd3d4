"""The four-month test: is a line mainly at home, by presence or by consumption?"""

from collections.abc import Iterable
from datetime import date, timedelta

from msgspec import Struct

from tracker.analysis.trips.presence import Amounts, Calendar, Presence, totals, usual_day
from tracker.model.times import DAY, Days, add_months
from tracker.tariffs.law import FairUse as Rule

_LONGEST_MONTH = 31


class Tally(Struct, frozen=True):
    """A run of days as the test counts it."""

    days: Days
    home: int
    abroad: int
    unknown: int  # nothing says where the line was; they cannot make it fail
    used_at_home: Amounts
    used_abroad: Amounts

    @property
    def uncounted(self) -> int:
        return len(self.days) - self.home - self.abroad - self.unknown

    @property
    def shares_abroad(self) -> tuple[float | None, ...]:
        """Of data, minutes and messages. None for one that was not used."""
        pairs = zip(self.used_at_home, self.used_abroad, strict=True)
        return tuple(away / (home + away) if home + away else None for home, away in pairs)

    @property
    def home_by_consumption(self) -> bool:
        shares = [share for share in self.shares_abroad if share is not None]
        return bool(shares) and max(shares) < 0.5

    @property
    def fails(self) -> bool:
        """A few known days are no verdict on four months, so half of them have to count."""
        enough = 2 * self.uncounted <= len(self.days)
        return enough and self.abroad >= self.home + self.unknown and not self.home_by_consumption

    @property
    def passes(self) -> bool:
        """Wherever the unknown days were spent."""
        return self.home > self.abroad + self.unknown or (
            self.home_by_consumption and not self.unknown
        )


class Countdown(Struct, frozen=True):
    """The two weeks after a provider's warning. They are tested as the four months are."""

    warned_on: date
    grace: Days
    so_far: Tally
    expected: Tally
    days_left: int

    @property
    def home_days_needed(self) -> int:
        return max(0, len(self.grace) // 2 + 1 - self.so_far.home)


class Monitor(Struct, frozen=True):
    today: date
    calendar: Calendar
    tally: Tally
    fails_on: date | None  # today if it does already
    clears_on: date | None  # by going home tomorrow, where it fails already
    safe_days: int | None  # abroad from tomorrow on; None if the test ends before it can fail
    countdown: Countdown | None
    failing_since: date | None = None  # as far back as the calendar tells

    @property
    def failed(self) -> bool:
        return self.fails_on == self.today


class FourMonthTest:
    def __init__(self, rule: Rule, line_start: date) -> None:
        self.rule, self._start = rule, max(rule.first, line_start)

    def window(self, day: date) -> Days:
        return Days(add_months(day + DAY, -self.rule.months), day)

    def horizon(self, day: date) -> date:
        """By then, a whole window lies after that day."""
        return max(day, self._start) + timedelta(self.rule.months * _LONGEST_MONTH)

    def tally(self, calendar: Calendar, day: date) -> Tally:
        return tally_of(calendar, self.window(day) & Days(self._start, day))

    def fails(self, calendar: Calendar, day: date) -> bool:
        window = self.window(day)
        if window.first < self._start or day > self.rule.until:
            return False
        # Most windows are settled by their days, without adding up the use.
        lead = sum(1 if each.abroad else -1 for each in map(calendar.get, window) if each)
        return lead >= 0 and tally_of(calendar, window).fails

    def first_failure(self, calendar: Calendar, days: Iterable[date]) -> date | None:
        if not any(each.abroad for each in calendar.values()):
            return None
        return next((day for day in days if self.fails(calendar, day)), None)

    def monitor(self, calendar: Calendar, today: date, warned_on: date | None) -> Monitor:
        fails_on = self.first_failure(calendar, Days(today, max(calendar)))
        ahead = Days(today + DAY, self.horizon(today))
        away = _spent(calendar, ahead, usual_day(calendar, abroad=True))
        too_long = today + DAY if fails_on == today else self.first_failure(away, ahead)
        clears_on = since = None
        if fails_on == today:
            since, known_from = today, min(calendar)
            while self.window(since - DAY).first >= known_from and self.fails(
                calendar, since - DAY
            ):
                since -= DAY
            back = _spent(calendar, ahead, usual_day(calendar, abroad=False))
            clears_on = next(day for day in ahead if not self.fails(back, day))
        return Monitor(
            today,
            calendar,
            self.tally(calendar, today),
            fails_on,
            clears_on,
            (too_long - ahead.first).days if too_long else None,
            self._countdown(calendar, today, warned_on) if warned_on else None,
            since,
        )

    def _countdown(self, calendar: Calendar, today: date, warned_on: date) -> Countdown:
        grace = Days(warned_on + DAY, warned_on + timedelta(self.rule.grace_days))
        so_far = tally_of(calendar, grace & Days(warned_on, today))
        days_left = (grace.last - today).days
        return Countdown(warned_on, grace, so_far, tally_of(calendar, grace), days_left)


def tally_of(calendar: Calendar, days: Days) -> Tally:
    counted = [each for day in days if (each := calendar.get(day))]
    abroad = sum(each.abroad for each in counted)
    unknown = sum(not each.abroad and each.basis == "assumed" for each in counted)
    return Tally(days, len(counted) - abroad - unknown, abroad, unknown, *totals(counted))


def _spent(calendar: Calendar, days: Days, how: Presence) -> Calendar:
    return {**calendar, **dict.fromkeys(days, how)}
