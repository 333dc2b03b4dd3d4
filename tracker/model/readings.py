"""What the user types in place of a bill, and what they ask to be warned of."""

from datetime import date
from decimal import Decimal
from typing import Literal

from tracker.model.entries import Entry

# Amounts are in kB, minutes and messages. Prepaid credit is a `Balance` of the contract.
Meter = Literal["data", "eu-data", "minutes", "sms"]
Marked = Meter | Literal["bill"]
Shows = Literal["used", "left", "counter"]


class Reading(Entry, frozen=True, tag="reading"):
    """What the phone or the provider showed. A counter does not reset with the period.

    A past period's total is a reading in its last minute.
    """

    at: int
    meter: Meter
    amount: Decimal
    shows: Shows = "used"


class Threshold(Entry, frozen=True, tag="threshold"):
    """The user's own mark, in each period."""

    meter: Marked
    amount: Decimal


class Dismissal(Entry, frozen=True, tag="dismissal"):
    """A warning as it stood when the user put it away."""

    key: str
    on: date
    rank: int
    day: date | None = None
    amount: Decimal | None = None
    happened: bool = False
