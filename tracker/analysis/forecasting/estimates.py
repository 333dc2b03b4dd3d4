"""The use that no record shows: what readings add, and what unknown days are expected to bring."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import date
from typing import Literal

from msgspec import Struct
from msgspec.structs import replace

from tracker.analysis.forecasting.credit_pace import CreditPace
from tracker.analysis.forecasting.level import Day
from tracker.analysis.forecasting.meters import STREAMS, Ledgers, Stream, amount_of, stream_of
from tracker.analysis.forecasting.planned import trip_days, trip_records
from tracker.analysis.forecasting.projection import factor_for, project
from tracker.analysis.forecasting.situation import Situation
from tracker.analysis.forecasting.whereabouts import Visit, Whereabouts
from tracker.model.times import DAY, EARLIEST, LATEST, Days

_PLAN_SPREAD = 0.4  # of a trip's planned use, and of a pace that only the credit shows
_DAYS_FOR_OWN_PACE = 5  # in the EU, where people use their phones much as at home


class Estimate(Struct, frozen=True):
    """In kB, minutes or messages; `spending` is in euros."""

    day: date
    stream: Stream | Literal["spending"]
    amount: float
    country: str | None = None  # None is wherever the user's habits put it
    spread: float = 0.0

    def at(self, quantile: float) -> "Estimate":
        return replace(self, amount=self.amount * factor_for(quantile, self.spread))


class Estimator:
    def __init__(self, situation: Situation, ledgers: Ledgers, where: Whereabouts) -> None:
        self._situation, self._ledgers, self._where = situation, ledgers, where
        self._known = {stream: ledgers[stream].known_days() for stream in STREAMS}
        self._spending = CreditPace(situation, ledgers)
        self.stay = where.stay and replace(where.stay, days=self._whole_stay(where.stay))

    def read(self, days: Days) -> list[Estimate]:
        """What readings add to the records. They count the allowance, so never beyond the EU."""
        places, eu = self._places(days), self._situation.eu
        found = [
            Estimate(day, stream, amount, places[day] if places.get(day) in eu else "")
            for stream in STREAMS
            for day, amount in self._ledgers[stream].added.items()
            if amount and day in days
        ]
        abroad = {day: kb for day, kb in self._ledgers["eu-data"].added.items() if day in days}
        spent = [Estimate(day, "spending", euros) for day, euros in self._spending.past(days)]
        return [*self._with_eu_part(found, abroad, 0.0), *spent]

    def expected(self, days: Days) -> list[Estimate]:
        """For the time that is still unknown, past or to come."""
        days &= Days(self._first_usable_day(), LATEST)
        found = [each for stream in STREAMS for each in self._expected(stream, days)]
        eu = self._ledgers["eu-data"]
        known = [day for day in eu.known_days() if day.day in self._situation.days]
        if not self.stay and known and known[-1].spread and known[-1].amount:
            # The latest EU reading rose, so the stay is taken to go on.
            since = max((day.day for day in known if not day.amount), default=date.min)
            wanted = [day for day in days if day >= known[-1].day and eu.unknown_part(day)]
            ahead = project([day for day in known if day.day > since], wanted, date.min)
            abroad = {day: kb * eu.unknown_part(day) for day, kb in ahead.amounts.items()}
            found = self._with_eu_part(found, abroad, ahead.spread)
        later = self._spending.ahead(days)
        return found + [
            Estimate(day, "spending", euros, None, _PLAN_SPREAD) for day, euros in later
        ]

    def _first_usable_day(self) -> date:
        """A new prepaid card is counted from no credit, so it was idle until its first top-up."""
        situation = self._situation
        first = (*situation.earlier, situation.period)[0]
        if not situation.tariff.prepaid or first.opening.start.number:
            return EARLIEST
        top_ups = (each.record.day for each in first.charges if each.record.service == "credit")
        return next(top_ups, EARLIEST)

    def _whole_stay(self, stay: Visit) -> Days:
        """It goes on, unless a trip or a stay that the user entered says when it ends."""
        entered = [each.days for each in self._situation.trips]
        entered += [each.days for each in self._situation.stays]
        ends = [
            days.last
            for days in entered
            if days.first <= stay.days.last + DAY and days.last >= stay.days.last
        ]
        return Days(stay.days.first, max(ends, default=LATEST))

    def _places(self, days: Days) -> dict[date, str]:
        places = dict.fromkeys(self.stay.days & days, self.stay.country) if self.stay else {}
        places |= {day: each.country for each in self._situation.stays for day in each.days & days}
        trips = trip_days(self._situation.trips, days)
        return places | {day: trip.country for day, trip in trips.items()}

    def _expected(self, stream: Stream, days: Days) -> Iterator[Estimate]:
        situation, ledger = self._situation, self._ledgers[stream]
        places, planned = self._places(days), trip_days(situation.trips, days)
        unknown = {day: part for day in days if (part := ledger.unknown_part(day))}
        stay, abroad = self.stay, self._days_of_stay(stream)
        away = [d for d in unknown if abroad and stay and d in stay.days]
        away = [day for day in away if stay and places[day] == stay.country]
        usual = [day for day in unknown if day not in away and day not in planned]
        for known, wanted in ((abroad, away), (self._usual_days(stream), usual)):
            ahead = project(known, wanted, situation.days.first)
            for day, amount in ahead.amounts.items():
                if amount:
                    yield Estimate(
                        day, stream, amount * unknown[day], places.get(day), ahead.spread
                    )
        for record in trip_records(situation.trips, days):
            if stream_of(record) == stream and record.day in unknown and record.day not in away:
                amount = amount_of(record, situation.tariff.steps) * unknown[record.day]
                yield Estimate(record.day, stream, amount, record.country, _PLAN_SPREAD)

    def _usual_days(self, stream: Stream) -> list[Day]:
        known, stay = self._known[stream], self._where.stay
        unusual = self._where.unusual
        if stay and stay.country in self._situation.eu:
            unusual = unusual - set(stay.days)
        return [day for day in known if day.day not in unusual] or known

    def _days_of_stay(self, stream: Stream) -> list[Day]:
        """Those that give the stay a pace of its own."""
        situation, stay = self._situation, self._where.stay
        if not stay:
            return []
        days = [day for day in self._known[stream] if day.day >= stay.days.first]
        if stay.country in situation.eu:
            return days if len(days) >= _DAYS_FOR_OWN_PACE else []
        sums: dict[date, float] = defaultdict(float)  # without the first morning, at home
        for record in situation.records:
            if record.country == stay.country and stream_of(record) == stream:
                sums[record.day] += amount_of(record, situation.tariff.steps)
        return [Day(day.day, sums[day.day]) for day in days if day.day in sums or not day.spread]

    def _with_eu_part(
        self, estimates: Sequence[Estimate], abroad: dict[date, float], spread: float
    ) -> list[Estimate]:
        """EU data is part of all data, so it takes the place of as much of that."""
        if not (in_eu := sum(abroad.values())):
            return list(estimates)
        data = [each for each in estimates if each.stream == "data" and each.day in abroad]
        total = sum(each.amount for each in data)
        rest = max(0.0, 1 - in_eu / total) if total else 0.0
        eu, records = self._situation.eu, reversed(self._situation.records)
        country = next((r.country for r in records if r.country in eu), min(eu, default=""))
        return [
            *(each for each in estimates if each not in data),
            *(replace(each, amount=each.amount * rest, country="") for each in data),
            *(Estimate(day, "data", kb, country, spread) for day, kb in abroad.items()),
        ]
