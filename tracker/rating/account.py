"""What one period leaves to the next: saved allowances, running packs, credit, the last call."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from itertools import count

from msgspec import Struct
from msgspec.structs import replace

from tracker.model.money import ZERO
from tracker.model.sources import Coverage
from tracker.model.times import DAY, Days, add_months
from tracker.rating.meter import Bucket, copied
from tracker.rating.periods import Start


class Account(Struct):
    last_call: date
    saved: dict[str, int] = {}
    saved_guessed: bool = False  # some of it rests on days that no import covers
    packs: dict[str, list[Bucket]] = {}
    credit: Decimal | None = None
    # Counted from the contract's start or a stated balance. Else it is only the least there is.
    credit_sure: bool = False
    lapsed: bool = False

    def copy(self) -> "Account":
        return replace(self, saved=dict(self.saved), packs=copied(self.packs))

    def pay(self, amount: Decimal) -> None:
        if self.credit is not None:
            self.credit -= amount

    def top_up(self, amount: Decimal | None) -> None:
        if amount is None:
            self.credit_sure = False
        elif self.credit_sure and self.credit is not None:
            self.credit += amount
        else:
            self.credit = max(self.credit or ZERO, ZERO) + amount

    def cannot_pay(self, amount: Decimal) -> bool:
        return self.credit_sure and self.credit is not None and self.credit < amount

    def idle_fees(self, days: Days, calls: list[date], months: int, known: Coverage | None) -> int:
        """How many fees fall on these days: one a month, from `months` after the last call."""
        gaps = known.gaps("call", days) if known else []
        due = 0
        for day in [*sorted({*calls, *(day for gap in gaps for day in gap)}), days.last + DAY]:
            due += sum(each in days for each in _monthly(self.last_call, months, day))
            self.last_call = day if day in days else self.last_call
        return due


class Opening(Struct, frozen=True):
    """How things stood as a period began. Rating can go on from here without earlier records."""

    start: Start
    account: Account


def _monthly(since: date, first_month: int, before: date) -> Iterator[date]:
    for month in count(first_month):
        if (day := add_months(since, month)) >= before:
            return
        yield day
