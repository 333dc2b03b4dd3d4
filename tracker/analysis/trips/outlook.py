"""All that the planner says about one trip."""

from collections.abc import Sequence
from datetime import date
from decimal import Decimal

from msgspec import Struct
from msgspec.structs import replace

from tracker.analysis.trips.costs import Backdrop, Leg, legs_of, surcharge_option, surcharged
from tracker.analysis.trips.traps import traps_of
from tracker.analysis.trips.warnings import TripWarning, trip_warnings
from tracker.model.money import ZERO
from tracker.model.notes import Note, note
from tracker.model.trips import Trip


class TripOutlook(Struct, frozen=True):
    trip: Trip
    legs: list[Leg]
    warnings: list[TripWarning]
    traps: list[Note]
    notice_from: date | None  # the earliest day for a provider's fair-use notice
    surcharged_legs: list[Leg] | None  # with surcharges from that day, where the tariff has them

    @property
    def extra_cost(self) -> Decimal:
        return _cost(self.legs)

    @property
    def surcharged_cost(self) -> Decimal | None:
        return None if self.surcharged_legs is None else _cost(self.surcharged_legs)

    def count(self, status: str) -> int:
        return sum(leg.count(status) for leg in self.legs)

    @property
    def complete(self) -> bool:
        """Whether the cost leaves nothing out."""
        return all(warning.kind != "unpriced" for warning in self.warnings)

    @property
    def upper_bound(self) -> bool:
        return any(charge.upper_bound for leg in self.legs for charge in leg.charges)

    @property
    def unusable(self) -> bool:
        """The tariff offers none of the planned use there."""
        parts = [part for leg in self.legs for charge in leg.charges for part in charge.parts]
        return bool(parts) and all(part.name == "not-offered" for part in parts)


def outlook_of(trip: Trip, backdrops: Sequence[Backdrop], notice_from: date | None) -> TripOutlook:
    legs = legs_of(trip, backdrops)
    warnings, dearer = trip_warnings(trip, legs), None
    if notice_from:
        kind = "trip-fair-use-stop"
        if any(surcharge_option(backdrop.tariff) for backdrop in backdrops):
            dearer = legs_of(trip, [surcharged(backdrop, notice_from) for backdrop in backdrops])
            priced = not any(leg.count("unpriced") for leg in dearer)
            kind, dearer = ("trip-fair-use-costs", dearer) if priced else ("trip-fair-use", None)
        what = note(kind, day=notice_from, amount=_cost(dearer or []))
        warnings.append(TripWarning("fair-use", notice_from, what))
    warnings.sort(key=lambda warning: warning.date)
    outlook = TripOutlook(trip, legs, warnings, [], notice_from, dearer)
    return outlook if outlook.unusable else replace(outlook, traps=traps_of(trip, legs))


def _cost(legs: Sequence[Leg]) -> Decimal:
    return sum((leg.extra_cost for leg in legs), ZERO)
