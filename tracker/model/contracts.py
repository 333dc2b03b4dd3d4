"""Lines, and what the user signed for them."""

from datetime import date
from decimal import Decimal
from typing import Literal

from msgspec import Struct

from tracker.model.times import LATEST, Days


class BookedOption(Struct, frozen=True, omit_defaults=True):
    """An option of the tariff. Without dates it runs as long as the contract."""

    name: str
    first: date | None = None
    last: date | None = None


class PriceChange(Struct, frozen=True):
    """A new package price from a day on. The minimum term does not restart."""

    day: date
    price: Decimal


class Balance(Struct, frozen=True):
    """What the provider showed on a day: prepaid credit in euros, or saved data in kB."""

    day: date
    kind: Literal["credit", "saved-data"]
    amount: Decimal


class Contract(Struct, frozen=True, omit_defaults=True):
    """A tariff, by its id, over a run of days."""

    tariff: str
    start: date
    end: date | None = None
    billing_day: int | None = None
    options: tuple[BookedOption, ...] = ()
    spending_limit: Decimal | None = None
    price_changes: tuple[PriceChange, ...] = ()
    balances: tuple[Balance, ...] = ()

    @property
    def days(self) -> Days:
        return Days(self.start, self.end or LATEST)


class Line(Struct, frozen=True):
    """One SIM, with its contracts in order of time. They do not overlap."""

    id: int
    name: str
    contracts: tuple[Contract, ...]

    def contract_near(self, day: date) -> Contract:
        """The contract in force on that day, else the last one before it, else the first."""
        begun = [contract for contract in self.contracts if contract.start <= day]
        return begun[-1] if begun else self.contracts[0]
