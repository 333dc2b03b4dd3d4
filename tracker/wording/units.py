"""Amounts, unit prices and increments in words."""

from decimal import Decimal

from tracker.model.usage import GB, MB
from tracker.tariffs.values import MINUTE, UNLIMITED, Amount, Step, Unit
from tracker.wording import formats
from tracker.wording.messages import N_, _, ngettext

_UNLIMITED: dict[Unit, str] = {
    "kb": N_("unlimited data"),
    "seconds": N_("unlimited minutes"),
    "messages": N_("unlimited SMS"),
    "units": N_("unlimited minutes and SMS"),
}


def exact_amount(value: int | Decimal, unit: Unit) -> str:
    """As a calculation needs it, unrounded."""
    if unit == "kb":
        return formats.kilobytes(value)
    if unit == "messages":
        return ngettext("{n:number} message", "{n:number} messages", int(value))
    return formats.duration(int(value))


def allowance(size: Amount) -> str:
    """As a price list has it."""
    if size.value >= UNLIMITED:
        return _(_UNLIMITED[size.unit])
    if size.unit == "kb":
        return formats.volume(size.value)
    if size.unit == "messages":
        return _("{count:number} SMS", count=size.value)
    minutes = size.value // MINUTE
    if size.unit == "units":
        return ngettext("{n:number} minute or SMS", "{n:number} minutes or SMS", minutes)
    return ngettext("{n:number} minute", "{n:number} minutes", minutes)


def unit_price(price: Decimal, per: int, unit: Unit) -> str:
    if (unit, per) == ("seconds", 0):
        return _("{price:price} a call", price=price)
    if (unit, per) == ("seconds", MINUTE):
        return _("{price:price} a minute", price=price)
    if not per or (unit, per) == ("messages", 1):
        return _("{price:price} each", price=price)
    named = {MB: "MB", GB: "GB"}.get(per) if unit == "kb" else None
    return _("{price:price} per {unit}", price=price, unit=named or exact_amount(per, unit))


def increment(step: Step) -> str:
    if step.unit == "kb":
        return _("steps of {size:kb}", size=step.later)
    return _("increment {first}/{later}", first=step.first, later=step.later)
