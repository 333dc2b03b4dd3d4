"""What the user types in place of a bill, and what they ask to be warned of."""

from datetime import date
from decimal import Decimal
from typing import Literal

from tracker.model.entries import Entry

# Amounts are in kB, minutes, messages and euros.
Meter = Literal["data", "eu-data", "minutes", "sms"]
Shows = Literal["used", "left", "counter"]


class Reading(Entry, frozen=True, tag="reading"):
    """What the phone or the provider showed. A counter does not reset with the period."""

    at: int
    meter: Meter | Literal["credit"]
    amount: Decimal
    shows: Shows = "used"


class PastTotal(Entry, frozen=True, tag="past-total"):
    """The whole use of a period that has ended."""

    first: date
    last: date
    meter: Meter
    amount: Decimal


class Threshold(Entry, frozen=True, tag="threshold"):
    """The user's own mark, in each period."""

    meter: Meter | Literal["bill"]
    amount: Decimal


class Dismissal(Entry, frozen=True, tag="dismissal"):
    """A warning as it stood when the user put it away."""

    key: str
    rank: int
    day: date | None = None
    amount: Decimal | None = None
