"""Checks the lines of an itemised bill."""

from collections import Counter
from collections.abc import Sequence
from decimal import Decimal

from msgspec.structs import replace

from tracker.analysis.audit.causes import cause_of
from tracker.analysis.audit.results import Check
from tracker.analysis.audit.rounding import Rounding, from_net_prices, rounding_of
from tracker.analysis.audit.setting import Setting
from tracker.analysis.audit.unordered import is_premium_message
from tracker.model.money import ZERO, to_cost
from tracker.model.notes import note
from tracker.model.times import start_of
from tracker.model.usage import TIMED
from tracker.rating.results import Charge


def check_lines(charges: Sequence[Charge], setting: Setting) -> list[Check]:
    """One check for each of a period's charges that has a billed amount."""
    drafts = [
        _beside(charge, billed, setting)
        for charge in charges
        if (billed := charge.record.billed) is not None and charge.record.service != "credit"
    ]
    rounding = rounding_of([(each.billed, each.expected) for each in drafts])
    repeats = _repeats(drafts)
    checks = [
        _twice(draft) if index in repeats else _judged(draft, rounding, setting)
        for index, draft in enumerate(drafts)
    ]
    return _with_packs_moved(checks, rounding)


def _beside(charge: Charge, billed: Decimal, setting: Setting) -> Check:
    record = charge.record
    item = setting.tariff.catalogue.get(charge.parts[0].name) if record.service == "fee" else None
    vat = Decimal(1) if item and item.vat_free else setting.vat(record.day)
    if charge.cost is None or (billed and _has_no_price(charge, setting)):
        return Check(billed, None, "unpriced", record.net, vat, None, charge)
    expected = to_cost(charge.cost / vat) if record.net and charge.cost else charge.cost
    return Check(billed, expected, "agrees", record.net, vat, None, charge)


def _has_no_price(charge: Charge, setting: Setting) -> bool:
    """Where the rating took the bill's own amount, that proves nothing."""
    as_billed = any(part.kind == "billed" and part.name != "maximum" for part in charge.parts)
    return as_billed or is_premium_message(charge.record, setting)


def _judged(check: Check, rounding: Rounding, setting: Setting) -> Check:
    charge = check.charge
    if charge is None or check.expected is None or not check.excess:
        return check

    def fits(gross: Decimal) -> bool:
        return rounding.explains(check.billed, gross / check.vat if check.net else gross)

    if fits(charge.cost or ZERO) or any(map(fits, from_net_prices(charge, check.vat))):
        return check
    if check.excess < 0:
        return replace(check, verdict="lower")
    cause = cause_of(charge, fits, setting.tariff)
    return replace(check, verdict="finding", cause=cause)


def _repeats(checks: Sequence[Check]) -> set[int]:
    """Charged calls that equal an earlier one to the second. Equal messages are normal."""
    seen: set[tuple[object, ...]] = set()
    repeats = set()
    for index, check in enumerate(checks):
        call = check.charge.record if check.charge and check.billed > 0 else None
        if call and call.service in TIMED and call.seconds and not call.span:
            key = (call.at, call.service, call.direction, call.number, call.seconds, check.billed)
            if key in seen:
                repeats.add(index)
            seen.add(key)
    return repeats if repeats and _has_times(checks) else set()


def _has_times(checks: Sequence[Check]) -> bool:
    """On a bill with dates alone, two equal calls of one day are just that."""
    records = (check.charge.record for check in checks if check.charge)
    return any(record.at != start_of(record.day) for record in records)


def _twice(check: Check) -> Check:
    return replace(check, expected=ZERO, verdict="finding", cause=note("twice"))


def _with_packs_moved(checks: list[Check], rounding: Rounding) -> list[Check]:
    """A provider may print a pack's price on another session than the one that started it."""
    unbilled: Counter[tuple[str, Decimal]] = Counter()
    for check in checks:
        if check.charge and not check.billed:
            for part in check.charge.parts:
                if part.kind == "pack-start":
                    unbilled[check.charge.record.service, part.price] += part.amount
    return [_moved(check, unbilled, rounding) for check in checks] if unbilled else checks


def _moved(check: Check, unbilled: Counter[tuple[str, Decimal]], rounding: Rounding) -> Check:
    if check.verdict != "finding" or not check.charge:
        return check
    for (service, price), left in unbilled.items():
        for count in range(1, left + 1) if service == check.charge.record.service else ():
            cost = (check.charge.cost or ZERO) + price * count
            expected = to_cost(cost / check.vat) if check.net else cost
            if rounding.explains(check.billed, expected):
                unbilled[service, price] -= count
                return replace(check, expected=expected, verdict="agrees", cause=None)
    return check
