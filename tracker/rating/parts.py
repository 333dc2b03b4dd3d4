"""The steps that a record's calculation is made of."""

from decimal import Decimal
from typing import Literal

from msgspec import Struct

from tracker.model.money import ZERO

PartKind = Literal[
    "nothing",  # no seconds, or no volume
    "free",
    "pool",
    "saved",  # carried over from earlier periods
    "pack",
    "pack-start",  # `amount` automatic packs began
    "booking",
    "renewal",  # a booking that the period's own fee has paid for
    "credit",
    "price",
    "billed",  # what the provider charged stands in for a price
    "connection-fee",
    "surcharge",
    "cut-off",  # the rest up to the cut-off
    "fee",
    "throttled",
    "blocked",
    "unpriced",
]


class Part(Struct, frozen=True, gc=False):
    """One step of a calculation. `amount` and `per` are seconds, messages or kB."""

    kind: PartKind
    amount: int = 0
    name: str = ""  # the pool, pack or item; or the cause of a surcharge, a block or no price
    cost: Decimal = ZERO
    price: Decimal = ZERO
    per: int = 0  # 0 is a price for the whole
    upper_bound: bool = False
