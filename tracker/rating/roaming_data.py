"""Data abroad: the EU limit, its surcharge, and the cut-off."""

from bisect import bisect_right
from decimal import Decimal

from tracker.model.money import ZERO, to_cost
from tracker.model.usage import Record
from tracker.rating.eu_limit import eu_limit_kb
from tracker.rating.home_price import spend
from tracker.rating.meter import Meter
from tracker.rating.parts import Part
from tracker.rating.rulebook import Rulebook
from tracker.rating.surcharges import surcharge
from tracker.rating.terms import Terms


def spend_abroad(kb: int, record: Record, terms: Terms, meter: Meter, book: Rulebook) -> list[Part]:
    def cost_of(amount: int) -> Decimal:
        return _toward_cut_off(_spend(amount, record, terms, meter.copy(), book))

    room = None if book.cut_off is None else max(ZERO, book.cut_off - meter.roaming_cost)
    if room is None or to_cost(cost_of(kb)) <= room:
        parts = _spend(kb, record, terms, meter, book)
    else:
        allowed = 0 if cost_of(1) > room else bisect_right(range(1, kb), room, key=cost_of)
        parts = _spend(allowed, record, terms, meter, book)
        if room:
            parts.append(
                Part("cut-off", cost=room - _toward_cut_off(parts), price=book.cut_off or ZERO)
            )
        parts.append(Part("blocked", kb - allowed, "cut-off", price=book.cut_off or ZERO))
    meter.roaming_cost += to_cost(_toward_cut_off(parts))
    return parts


def _toward_cut_off(parts: list[Part]) -> Decimal:
    return sum(
        (p.cost for p in parts if p.kind in ("price", "billed", "surcharge", "cut-off")), ZERO
    )


def _spend(kb: int, record: Record, terms: Terms, meter: Meter, book: Rulebook) -> list[Part]:
    if not terms.in_eu:
        return spend(kb, record, terms, meter, book)
    stops = book.tariff.eu_limit.then == "block"
    limit = eu_limit_kb(meter, book, record.day) if stops else None
    allowed = kb if limit is None else max(0, min(kb, limit - meter.eu_used))
    parts = spend(allowed, record, terms, meter, book)
    delivered = allowed - sum(part.amount for part in parts if part.kind == "blocked")
    meter.eu_used += delivered
    if allowed < kb:
        parts.append(Part("blocked", kb - allowed, "eu-limit"))
    if book.fair_use:
        past, cause = delivered, "fair-use"
    else:  # asked only now, since a pack that this record started may have raised it
        limit = None if stops else eu_limit_kb(meter, book, record.day)
        past, cause = (
            0 if limit is None else max(0, min(delivered, meter.eu_used - limit)),
            "eu-limit",
        )
    priced = sum(part.amount for part in parts if part.kind == "price")
    return [*parts, *surcharge("data", past, min(past, priced), terms, book, cause)]
