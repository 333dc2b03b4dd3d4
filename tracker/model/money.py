"""Exact amounts in euros, and their rounding."""

import math
from decimal import ROUND_HALF_UP, Decimal
from fractions import Fraction

ZERO = Decimal(0)
CENT = Decimal("0.01")
HUNDREDTH_CENT = Decimal("0.0001")
# A sum of quotients can fall a last digit short of an exact half. No real difference is this small.
_NOISE = Decimal("1e-19")


def to_cent(amount: Decimal | Fraction) -> Decimal:
    """Round half up, as a fee or a total is."""
    if isinstance(amount, Fraction):
        cents = math.floor(abs(amount) * 100 + Fraction(1, 2))
        return Decimal(cents if amount >= 0 else -cents).scaleb(-2)
    return amount.quantize(CENT, ROUND_HALF_UP)


def to_cost(amount: Decimal) -> Decimal:
    """Round half up to 0.0001 €, as a record's cost is."""
    return (amount + _NOISE.copy_sign(amount)).quantize(HUNDREDTH_CENT, ROUND_HALF_UP)
