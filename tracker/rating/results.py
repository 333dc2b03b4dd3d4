"""What rating gives: each record's charge with its reasons, and each period's sums."""

from datetime import date
from decimal import Decimal
from typing import Literal

from msgspec import Struct

from tracker.model.money import ZERO, to_cost
from tracker.model.text import Text
from tracker.model.times import Days
from tracker.model.usage import Record
from tracker.rating.account import Opening
from tracker.rating.parts import Part, PartKind
from tracker.rating.terms import Terms
from tracker.tariffs.values import Unit

Status = Literal["covered", "charged", "throttled", "blocked", "unpriced"]


class Charge(Struct, frozen=True, gc=False):
    record: Record
    cost: Decimal | None
    status: Status
    parts: tuple[Part, ...]
    terms: Terms | None = None
    ambiguous: bool = False  # the number fits several prices, and the dearest was taken

    @property
    def upper_bound(self) -> bool:
        return bool(self.cost) and any(part.upper_bound for part in self.parts)

    def amount(self, *kinds: PartKind) -> int:
        return sum(part.amount for part in self.parts if part.kind in kinds)


def charge_for(record: Record, parts: list[Part], terms: Terms | None = None) -> Charge:
    cost, throttled, blocked = ZERO, False, False
    for part in parts:
        if part.cost:
            cost += part.cost
        if part.kind == "unpriced":
            return Charge(record, None, "unpriced", tuple(parts), terms)
        throttled |= part.kind == "throttled"
        blocked |= part.kind == "blocked"
    cost = to_cost(cost) if cost else ZERO
    paid: Status = "charged" if cost else "covered"
    status: Status = "blocked" if blocked else "throttled" if throttled else paid
    return Charge(record, cost, status, tuple(parts), terms)


FeeKind = Literal[
    "package",
    "discount",
    "instalment",
    "other",
    "option",
    "option-start",
    "option-change",
    "minimum-spend",
    "inactivity",
]


class FeeCharge(Struct, frozen=True):
    """A charge that belongs to the period and to no record."""

    kind: FeeKind
    key: str
    name: Text  # may be empty: the kind then names it
    amount: Decimal
    every: Literal["period", "year", "once"] = "period"
    share: tuple[int, int] | None = None  # days of days, where it is prorated


class PoolUse(Struct, frozen=True):
    """An allowance at the period's end. `saved` came from earlier periods."""

    name: str
    unit: Unit
    size: int
    saved: int
    used: int


class RatedPeriod(Struct, frozen=True):
    days: Days
    opening: Opening
    fees: tuple[FeeCharge, ...]
    charges: list[Charge]
    total: Decimal
    has_data: bool  # False is "no data", not "nothing used"
    pools: tuple[PoolUse, ...]
    packs: dict[str, int]  # started or booked, by name
    auto_topups: int
    throttled_kb: int
    blocked: int
    unpriced: int
    bonus_kb: int  # carried into the next period
    saved_guessed: bool  # what came from earlier periods is an estimate
    eu_limit_kb: int | None  # on the last day
    eu_used_kb: int
    cut_off: Decimal | None  # on the last day
    roaming_data_cost: Decimal  # what counts toward the cut-off
    credit: Decimal | None  # prepaid, at the end; None if unknown
    credit_sure: bool  # False: counted from zero in mid-contract, so there may be more
    lapsed: bool  # at the end, a prepaid package is not running

    @property
    def fixed(self) -> Decimal:
        return sum((fee.amount for fee in self.fees), ZERO)

    @property
    def extra(self) -> Decimal:
        """What the records add to the fixed fees."""
        return self.total - self.fixed


class Rating(Struct, frozen=True):
    periods: list[RatedPeriod]
    charges: list[Charge]  # in rating order, those outside the contract too

    def period_of(self, day: date) -> RatedPeriod | None:
        return next((period for period in self.periods if day in period.days), None)
