"""Everything that a forecast and its warnings are made from."""

from collections.abc import Iterable
from datetime import date
from functools import cached_property

from msgspec import Struct

from tracker.model.amendments import Stay
from tracker.model.contracts import Contract
from tracker.model.readings import Reading, Threshold
from tracker.model.sources import Coverage
from tracker.model.times import Days
from tracker.model.trips import Trip
from tracker.model.usage import Record, Service
from tracker.numbering.destinations import Destination
from tracker.rating.account import Opening
from tracker.rating.engine import rate
from tracker.rating.matching import Use
from tracker.rating.results import RatedPeriod
from tracker.rating.rulebook import Rulebook
from tracker.rating.rulebooks import Rulebooks
from tracker.rating.terms import Terms
from tracker.tariffs.law import Law
from tracker.tariffs.schema import EU, Tariff


class Situation(Struct, frozen=True, dict=True):
    """One period of a line. Records, coverage and readings end with `today`."""

    today: date
    contract: Contract
    tariff: Tariff
    law: Law
    period: RatedPeriod  # by its records alone
    records: list[Record]  # of the months before it too, in order of time
    coverage: Coverage
    earlier: tuple[RatedPeriod, ...] = ()  # as far back as readings and stated credit need them
    readings: tuple[Reading, ...] = ()
    trips: tuple[Trip, ...] = ()
    stays: tuple[Stay, ...] = ()
    thresholds: tuple[Threshold, ...] = ()

    @property
    def days(self) -> Days:
        return self.period.days

    @property
    def current(self) -> bool:
        return self.today in self.days

    @property
    def days_left(self) -> int:
        return max(0, (self.days.last - self.today).days)

    @cached_property
    def book(self) -> Rulebook:
        day = min(max(self.today, self.days.first), self.days.last)
        return Rulebooks(self.contract, self.tariff, self.law).on(day, self.period.lapsed)

    @property
    def eu(self) -> frozenset[str]:
        """Where this tariff roams at home prices."""
        return self.book.zones[EU] - {self.tariff.country}

    @property
    def roams(self) -> bool:
        terms = self.terms("data", min(self.eu, default=""))
        return bool(self.eu) and (bool(terms.use) or terms.then != "block")

    def is_outside_eu(self, country: str | None) -> bool:
        return country not in (None, "", self.tariff.country) and country not in self.book.zones[EU]

    def terms(self, service: Service, country: str = "") -> Terms:
        """For data, or for a call or an SMS to a mobile at home."""
        to = None if service == "data" else Destination("mobile")
        return self.book.terms(Use(service, "out", country, to))[0]

    def rate(self, records: Iterable[Record], days: Days, opening: Opening) -> list[RatedPeriod]:
        terms = (self.contract, self.tariff, self.law)
        return rate(records, *terms, days=days, coverage=self.coverage, opening=opening).periods
