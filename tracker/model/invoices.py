"""The front page of a bill: what the provider asks for, whether or not it is itemised."""

from datetime import date
from decimal import Decimal

from msgspec import Struct

from tracker.model.entries import Entry
from tracker.model.times import Days


class InvoiceFee(Struct, frozen=True, omit_defaults=True):
    """One position as printed. A discount is negative."""

    name: str
    amount: Decimal
    net: bool = False


class Invoice(Entry, frozen=True, tag="invoice"):
    """Read from a file or typed. Whatever the paper does not say is None."""

    number: str = ""
    issued: date | None = None
    period: Days | None = None
    fees: tuple[InvoiceFee, ...] = ()
    total: Decimal | None = None  # with VAT
    received: date | None = None  # starts the deadline for an objection
    source: int = 0  # the import that brought it, whose undo takes it away; 0 if typed
