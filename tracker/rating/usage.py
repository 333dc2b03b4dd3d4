"""Rates one call, message or data session."""

from decimal import Decimal

from msgspec.structs import replace

from tracker.model.money import ZERO
from tracker.model.usage import Record
from tracker.rating.home_price import beyond, measured, spend
from tracker.rating.meter import Meter
from tracker.rating.parts import Part
from tracker.rating.results import Charge, charge_for
from tracker.rating.roaming_data import spend_abroad
from tracker.rating.rulebook import Rulebook
from tracker.rating.surcharges import fair_use_surcharge
from tracker.rating.terms import Terms


def rate_usage(record: Record, meter: Meter, book: Rulebook) -> Charge:
    choices = book.choices(record)
    if len(choices) == 1 and len(choices[0]) == 1:
        terms = choices[0][0]
        return _plainly_covered(record, terms, meter) or _charge(record, terms, meter, book)
    lawful = [
        min((_charge(record, terms, meter.copy(), book) for terms in offered), key=_cheapness)
        for offered in choices
    ]
    dearest = max(lawful, key=_dearness)
    assert dearest.terms
    differ = len({(each.cost, each.status) for each in lawful}) > 1
    return replace(_charge(record, dearest.terms, meter, book), ambiguous=differ)


def _plainly_covered(record: Record, terms: Terms, meter: Meter) -> Charge | None:
    """A short cut to what `_charge` gives for most records: free, or well within an allowance."""
    if record.country or terms.connection_fee or not (amount := measured(record, terms)):
        return None
    if not terms.use:
        free = terms.price == ZERO
        return Charge(record, ZERO, "covered", (Part("free", amount),), terms) if free else None
    name = terms.use[0]
    for bucket in meter.buckets.get(name, ())[:1]:
        if bucket.kind == "pool" and bucket.left.get(terms.unit, 0) >= amount:
            bucket.left[terms.unit] -= amount
            return Charge(record, ZERO, "covered", (Part("pool", amount, name),), terms)
    return None


def _cheapness(charge: Charge) -> tuple[bool, Decimal]:
    return charge.cost is None, charge.cost or ZERO


def _dearness(charge: Charge) -> tuple[Decimal, bool, bool]:
    """Any real price beats none, and none beats free. What happened was not blocked."""
    return charge.cost or ZERO, charge.cost is None, charge.status != "blocked"


def _charge(record: Record, terms: Terms, meter: Meter, book: Rulebook) -> Charge:
    amount = measured(record, terms)
    if amount is None:
        parts = [_of_unknown_amount(record, terms, book)]
    elif not amount:
        parts = [Part("free" if terms.free_seconds and record.seconds else "nothing")]
    elif record.service == "data" and record.country not in (None, "", book.tariff.country):
        parts = spend_abroad(amount, record, terms, meter, book)
    else:
        parts = spend(amount, record, terms, meter, book)
    if terms.in_eu and book.fair_use and record.service != "data" and _is_surcharged(record, parts):
        parts += fair_use_surcharge(record, terms, parts, book)
    return charge_for(record, parts, terms)


def _of_unknown_amount(record: Record, terms: Terms, book: Rulebook) -> Part:
    by_amount = terms.use or terms.connection_fee or (terms.price and terms.per)
    return Part("unpriced", name="no-amount") if by_amount else beyond(0, record, terms, book)


def _is_surcharged(record: Record, parts: list[Part]) -> bool:
    incoming_sms = record.service == "sms" and record.direction == "in"
    return not incoming_sms and parts[0].kind not in ("nothing", "blocked", "unpriced")
