"""How far a bill's own rounding can move an amount."""

from collections.abc import Sequence
from decimal import Decimal

from msgspec import Struct

from tracker.model.money import CENT, HUNDREDTH_CENT, ZERO, to_cost
from tracker.rating.results import Charge

_LEAST_ROUNDED_UP = 3


class Rounding(Struct, frozen=True):
    """What one bill's amounts show of its habits."""

    whole_cents: bool = False  # though it may print more digits
    upwards: bool = False

    def unit(self, billed: Decimal) -> Decimal:
        """The last digit printed. A spreadsheet drops zeros, so it is a cent at most."""
        exponent = billed.as_tuple().exponent
        if self.whole_cents or not isinstance(exponent, int):
            return CENT
        return min(CENT, max(HUNDREDTH_CENT, Decimal(1).scaleb(exponent)))

    def explains(self, billed: Decimal, exact: Decimal) -> bool:
        unit = self.unit(billed)
        if self.upwards and ZERO <= billed - exact < unit:
            return True
        # A cost is itself rounded to 0.0001, before VAT is taken out of it.
        return abs(billed - exact) <= (unit + HUNDREDTH_CENT) / 2 and billed - exact < unit


def rounding_of(amounts: Sequence[tuple[Decimal, Decimal | None]]) -> Rounding:
    """From each billed amount and the computed one."""
    plain = Rounding(all(billed * 100 % 1 == 0 for billed, _exact in amounts))
    near = [
        (billed - exact) / plain.unit(billed)
        for billed, exact in amounts
        if exact is not None and abs(billed - exact) < plain.unit(billed)
    ]
    only_up = sum(share > Decimal("0.5") for share in near) >= _LEAST_ROUNDED_UP
    return Rounding(plain.whole_cents, only_up and min(near) > -Decimal("0.01"))


def from_net_prices(charge: Charge, vat: Decimal) -> list[Decimal]:
    """The gross cost where the provider starts from net prices of four decimals."""
    step = charge.terms.step.later if charge.terms and charge.terms.step else 0
    by_unit = by_step = ZERO
    for part in charge.parts:
        if part.kind != "price" or not part.per:
            by_unit, by_step = by_unit + part.cost, by_step + part.cost
            continue
        listed = to_cost(part.price / vat) * vat * part.amount / part.per
        step_price = part.price * step / part.per
        stepped = to_cost(step_price / vat) * vat * part.amount / step if step else listed
        by_unit, by_step = by_unit + listed, by_step + (stepped if step_price >= CENT else listed)
    return [by_unit, by_step]
