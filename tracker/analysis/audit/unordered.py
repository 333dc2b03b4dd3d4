"""Charges that the user may never have asked for: third parties, premium numbers, unknown fees."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from decimal import Decimal

from msgspec import Struct

from tracker.analysis.audit.names import Meaning, is_third_party, plain
from tracker.analysis.audit.results import Unordered, UnorderedKind
from tracker.analysis.audit.setting import Setting
from tracker.model.money import ZERO, to_cent
from tracker.model.times import Days
from tracker.model.usage import MESSAGES, USAGE, Record
from tracker.rating.results import Charge

_SHORT_CODE = re.compile(r"[1-9][0-9x*]{3,5}")


class Suspect(Struct, frozen=True):
    kind: UnorderedKind
    name: str
    days: Days
    amount: Decimal | None


def _is_premium(record: Record, setting: Setting) -> bool:
    if not record.number or record.service == "data":
        return False
    kinds = {to.kind for to in setting.plan.destinations(record.number)}
    short = record.service in MESSAGES and kinds == {"other"}
    return "premium" in kinds or (short and bool(_SHORT_CODE.fullmatch(record.number)))


def is_premium_message(record: Record, setting: Setting) -> bool:
    """One that the user received and a third party charges for, at a price that no list has."""
    if record.direction != "in" or record.service not in MESSAGES:
        return False
    return _is_premium(record, setting) or is_third_party(record.item)


def suspect_use(charges: Iterable[Charge], setting: Setting) -> Iterator[Suspect]:
    for charge in charges:
        record = charge.record
        if record.service not in USAGE or not _may_have_cost(charge):
            continue
        third_party = bool(record.item) and is_third_party(record.item)
        if third_party or _is_premium(record, setting):
            amount = None if charge.status == "blocked" else charge.cost
            if record.billed is not None:
                amount = record.billed * setting.vat(record.day) if record.net else record.billed
            kind: UnorderedKind = "third-party" if third_party else "premium"
            name = record.item if third_party else record.number
            yield Suspect(kind, name, Days(record.day, record.day), amount)


def _may_have_cost(charge: Charge) -> bool:
    billed = charge.record.billed
    return charge.status not in ("covered", "throttled") if billed is None else billed > 0


def suspect_fee(
    name: str, meaning: Meaning, days: Days, amount: Decimal | None
) -> Iterator[Suspect]:
    """For a fee that nothing in the contract accounts for."""
    if meaning.kind in ("third-party", "unknown", "option") and (amount is None or amount > 0):
        kind: UnorderedKind = "third-party" if meaning.kind == "third-party" else "unknown"
        yield Suspect(kind, name, days, amount)


def gathered(suspects: Iterable[Suspect]) -> list[Unordered]:
    """By name or number, the largest sum first."""
    groups: defaultdict[tuple[UnorderedKind, str], list[Suspect]] = defaultdict(list)
    for each in suspects:
        # A fee's name may carry its month.
        name = each.name if each.kind == "premium" else plain(re.sub(r"\d", "", each.name))
        groups[each.kind, name].append(each)
    found = [_summed(kind, group) for (kind, _name), group in groups.items()]
    return sorted(found, key=lambda each: -(each.amount or ZERO))


def _summed(kind: UnorderedKind, group: list[Suspect]) -> Unordered:
    amounts = [each.amount for each in group if each.amount is not None]
    recurs = kind == "unknown" and len({each.days for each in group}) > 1
    return Unordered(
        "recurring" if recurs else kind,
        group[-1].name,
        len(group),
        Days(min(each.days.first for each in group), max(each.days.last for each in group)),
        to_cent(sum(amounts, ZERO)) if amounts else None,
        0 < len(amounts) < len(group),
    )
