"""The terms on which one kind of use is rated, once the rules and the law are applied."""

from decimal import Decimal

from msgspec import Struct

from tracker.model.notes import Note
from tracker.model.text import NO_TEXT, Text
from tracker.model.usage import MB, Service
from tracker.numbering.destinations import Destination
from tracker.tariffs.check import unit_of
from tracker.tariffs.schema import Rule, Steps
from tracker.tariffs.values import MINUTE, Amount, Step, Unit

USUAL_PER: dict[Unit, int] = {"seconds": MINUTE, "messages": 1, "kb": MB}


class Terms(Struct, frozen=True, cache_hash=True):
    """`use` is drawn on first. The rest costs `price` for each `per`, or meets `then`."""

    unit: Unit
    step: Step | None = None
    name: Text = NO_TEXT
    free_seconds: int = 0
    connection_fee: Decimal | None = None
    use: tuple[str, ...] = ()
    price: Decimal | None = None
    per: int = 0  # 0 is one price for the whole call
    maximum: bool = False
    then: str | None = None
    in_eu: bool = False  # regulated roaming: it counts to the EU limit and may be surcharged
    reasons: tuple[Note, ...] = ()
    to: Destination | None = None  # what the number was taken for, without its digits


def no_terms(service: Service, steps: Steps) -> Terms:
    return Terms(unit_of(service), _usual_step(service, steps), then="unpriced")


def terms_of(rule: Rule, service: Service, to: Destination | None, steps: Steps) -> Terms:
    unit, price = unit_of(service), rule.price
    if rule.countries and to:
        price = rule.countries[to.country][-1 if to.kind == "mobile" else 0]
    per = rule.per.value if isinstance(rule.per, Amount) else USUAL_PER[unit]
    return Terms(
        unit,
        None if service == "sms" else rule.step or _usual_step(service, steps),
        rule.name,
        rule.free_seconds if unit == "seconds" else 0,
        rule.connection_fee if unit == "seconds" else None,
        rule.use,
        price,
        0 if rule.per == "call" and unit != "messages" else per,
        rule.maximum,
        rule.then,
    )


def _usual_step(service: Service, steps: Steps) -> Step | None:
    return {"sms": None, "mms": steps.mms, "data": steps.data}.get(service, steps.call)
