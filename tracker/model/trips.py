"""Planned trips, and what a provider has said about fair use."""

from datetime import date
from decimal import Decimal

from msgspec import Struct

from tracker.model.entries import Entry
from tracker.model.money import ZERO
from tracker.model.times import Days

LONGEST_TRIP = 731  # days


class DailyUse(Struct, frozen=True):
    kb: Decimal = ZERO
    minutes: Decimal = ZERO
    sms: Decimal = ZERO

    @property
    def amounts(self) -> tuple[Decimal, Decimal, Decimal]:
        return self.kb, self.minutes, self.sms


class Trip(Entry, frozen=True, tag="trip"):
    country: str  # an ISO code or a vessel
    days: Days
    use: DailyUse


class FairUseNotice(Entry, frozen=True, tag="fair-use-notice"):
    """The day on which the provider warned that the line is used mainly abroad."""

    day: date
