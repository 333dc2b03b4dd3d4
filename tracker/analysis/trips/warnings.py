"""The days of a trip on which a limit is reached, read off its rated use."""

from collections.abc import Iterator, Sequence
from datetime import date
from decimal import Decimal
from itertools import accumulate
from typing import Literal

from msgspec import Struct

from tracker.analysis.alerts.abroad import NOTICE_AT
from tracker.analysis.trips.costs import Leg
from tracker.model.alerts import AlertKind
from tracker.model.money import ZERO, to_cent
from tracker.model.notes import Note, note
from tracker.model.times import gaps
from tracker.model.trips import Trip
from tracker.model.usage import VESSELS
from tracker.rating.matching import Use
from tracker.rating.parts import Part
from tracker.rating.results import Charge
from tracker.rating.rulebook import Rulebook


class TripWarning(Struct, frozen=True):
    kind: AlertKind | Literal["blocked", "unpriced"]
    date: date
    what: Note


def trip_warnings(trip: Trip, legs: Sequence[Leg]) -> list[TripWarning]:
    """A limit comes once for each period that reaches it."""
    found = [*_outside_eu(trip, legs), *_not_rated(trip, legs)]
    for leg in legs:
        firsts: dict[tuple[str, str], TripWarning] = {}
        for charge in leg.charges:
            for warning in _limits(charge, leg):
                firsts.setdefault((warning.kind, warning.what.kind), warning)
        found += [*firsts.values(), *_near_cut_off(leg), *_spending(leg), *_credit(leg)]
    return found


def _outside_eu(trip: Trip, legs: Sequence[Leg]) -> Iterator[TripWarning]:
    for leg in legs:
        books = leg.backdrop.rulebooks()
        for day in leg.days:
            if not has_home_prices(trip.country, book := books.on(day)):
                kind = "trip-outside-eu" if book.law.area else "trip-no-eu-rules"
                kind = f"trip-on-{trip.country}" if trip.country in VESSELS else kind
                yield TripWarning("outside-eu", day, note(kind, country=trip.country, day=day))
                return


def has_home_prices(country: str, book: Rulebook) -> bool:
    """By law, or because the tariff includes the country."""
    if country == book.tariff.country or country in book.law.area:
        return True
    terms = book.terms(Use("data", "out", country, None))[0]
    return terms.in_eu or any(reason.kind == "like-home" for reason in terms.reasons)


def _not_rated(trip: Trip, legs: Sequence[Leg]) -> Iterator[TripWarning]:
    """What the tariff does not offer there at all, or has no price for."""
    charges = [charge for leg in legs for charge in leg.charges]
    if barred := [each for each in charges if _part(each, "blocked", "not-offered")]:
        yield TripWarning("blocked", barred[0].record.day, _about("trip-not-offered", barred))
    if unpriced := [each for each in charges if each.cost is None]:
        yield TripWarning("unpriced", unpriced[0].record.day, _about("trip-unpriced", unpriced))
    for gap in gaps([leg.days for leg in legs], trip.days):
        yield TripWarning("unpriced", gap.first, note("trip-no-contract", days=gap))


def _about(kind: str, charges: Sequence[Charge]) -> Note:
    return note(kind, services=tuple(dict.fromkeys(each.record.service for each in charges)))


def _part(charge: Charge, kind: str, name: str | None = None) -> Part | None:
    return next((p for p in charge.parts if p.kind == kind and name in (None, p.name)), None)


def _limits(charge: Charge, leg: Leg) -> Iterator[TripWarning]:
    day, service = charge.record.day, charge.record.service
    if _passes_allowance(charge, leg):
        then = "blocked" if _part(charge, "blocked", "used-up") else "out"
        yield TripWarning("allowance", day, note(f"trip-{service}-{then}", day=day))
    if pack := _part(charge, "pack-start"):
        yield TripWarning("auto-topup", day, note("trip-packs", day=day, price=pack.price))
    if _part(charge, "throttled"):
        yield TripWarning("throttle", day, note("trip-throttled", day=day))
    if past := _past_eu_limit(charge):
        what = note(f"trip-eu-limit-{past}", day=day, size=leg.period.eu_limit_kb or 0)
        yield TripWarning("eu-limit", day, what)
    if stop := _part(charge, "blocked", "cut-off"):
        yield TripWarning("cost-cap", day, note("trip-cut-off", day=day, amount=stop.price))


def _passes_allowance(charge: Charge, leg: Leg) -> bool:
    if not charge.terms or not set(charge.terms.use) & {pool.name for pool in leg.period.pools}:
        return False
    beyond = any(p.kind in ("pack", "price", "throttled") for p in charge.parts)
    return beyond or bool(
        _part(charge, "blocked", "used-up") or _part(charge, "unpriced", "no-rule")
    )


def _past_eu_limit(charge: Charge) -> str | None:
    if _part(charge, "blocked", "eu-limit"):
        return "blocked"
    unpriced = charge.record.service == "data" and _part(charge, "unpriced", "no-surcharge")
    return "surcharged" if unpriced or _part(charge, "surcharge", "eu-limit") else None


def _near_cut_off(leg: Leg) -> Iterator[TripWarning]:
    cut_off, data = leg.period.cut_off, [c for c in leg.charges if c.record.service == "data"]
    if not cut_off or any(_part(each, "blocked", "cut-off") for each in data):
        return
    spent = leg.period.roaming_data_cost
    if spent >= cut_off * NOTICE_AT and any(each.cost for each in data):
        costs = [each.cost or ZERO for each in data]
        day = _day_of_passing(data, spent - sum(costs), cut_off * NOTICE_AT)
        what = note("trip-near-cut-off", spent=to_cent(spent), amount=cut_off)
        yield TripWarning("cost-cap", day, what)


def _spending(leg: Leg) -> Iterator[TripWarning]:
    limit = leg.backdrop.contract.spending_limit
    paid_for = leg.backdrop.tariff.minimum_spend or ZERO
    if limit is not None and leg.extra_cost and leg.period.extra > limit + paid_for:
        day = max(leg.days.first, _day_of_passing(leg.period.charges, ZERO, limit + paid_for))
        yield TripWarning("spending-limit", day, note("trip-spending-limit", day=day, amount=limit))


def _credit(leg: Leg) -> Iterator[TripWarning]:
    left = leg.period.credit
    if left is not None and left < 0 and leg.extra_cost:
        charges = leg.period.charges
        day = _day_of_passing(charges, ZERO, left + sum(each.cost or ZERO for each in charges))
        day = max(day, leg.days.first)
        yield TripWarning("credit", day, note("trip-credit", day=day, amount=to_cent(-left)))


def _day_of_passing(charges: Sequence[Charge], before: Decimal, mark: Decimal) -> date:
    sums = accumulate(each.cost or ZERO for each in charges)
    passed = (each for each, cost in zip(charges, sums, strict=True) if before + cost > mark)
    return next(passed, charges[-1]).record.day
