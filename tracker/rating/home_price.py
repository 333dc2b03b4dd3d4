"""Runs an amount through its terms: allowances, then packs, then a price or a stop."""

import math
from decimal import Decimal

from tracker.model.usage import Record
from tracker.rating.meter import Meter
from tracker.rating.parts import Part
from tracker.rating.rulebook import Rulebook
from tracker.rating.terms import Terms


def measured(record: Record, terms: Terms) -> int | None:
    """The seconds, messages or kB that count, rounded up to the step. None if not known."""
    step = terms.step
    if terms.unit == "messages":
        units = math.ceil(record.kb / step.later) if step and record.kb else 1
        return units * record.count
    used = record.seconds if terms.unit == "seconds" else record.kb
    if used is None:
        return None
    if (counted := math.ceil(used) - terms.free_seconds) <= 0:
        return 0
    return step.round_up(counted) if step else counted


def gross_billed(record: Record, book: Rulebook) -> Decimal | None:
    if record.billed is None:
        return None
    return record.billed * book.law.vat if record.net else record.billed


def spend(amount: int, record: Record, terms: Terms, meter: Meter, book: Rulebook) -> list[Part]:
    parts: list[Part] = []
    rest = amount
    for name in terms.use:
        if rest:
            rest = meter.draw(name, terms.unit, rest, record.at, parts)
        if rest and name in book.automatic and (pack := book.tariff.packs[name]):
            needed = meter.packs_needed(pack, terms.unit, rest)
            if (count := int(min(needed, meter.may_start(name, pack, record.at)))) > 0:
                meter.start(name, pack, count, record.at)
                parts.append(_pack_start(name, pack.price, count))
                rest = meter.draw(name, terms.unit, rest, record.at, parts)
    if rest:
        parts.append(beyond(rest, record, terms, book))
    if terms.connection_fee and parts and parts[0].kind != "blocked":
        parts.append(Part("connection-fee", cost=terms.connection_fee))
    return parts


def _pack_start(name: str, price: Decimal | None, count: int) -> Part:
    if price is None:
        return Part("unpriced", name="no-pack-price")
    return Part("pack-start", count, name, price * count, price)


def beyond(amount: int, record: Record, terms: Terms, book: Rulebook) -> Part:
    """What no allowance holds."""
    if terms.price is not None:
        return _priced(amount, terms.price, terms, record, book)
    if terms.then == "throttle":
        return Part("throttled", amount)
    if terms.then == "block":
        return Part("blocked", amount, "used-up" if terms.use else "not-offered")
    if terms.then != "announced":
        return Part("unpriced", amount, "no-rule")
    billed = gross_billed(record, book)
    if billed is None:
        return Part("unpriced", amount, "announced")
    return Part("billed", amount, "announced", billed)


def _priced(amount: int, price: Decimal, terms: Terms, record: Record, book: Rulebook) -> Part:
    if not price:
        return Part("free", amount)
    cost = price * amount / terms.per if terms.per else price
    billed = gross_billed(record, book) if terms.maximum else None
    if billed is not None and billed <= cost:
        return Part("billed", amount, "maximum", billed, cost)
    return Part("price", amount, "", cost, price, terms.per, terms.maximum and billed is None)
