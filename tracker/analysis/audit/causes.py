"""The likely cause of an overcharge: the mistake that would give just the billed amount."""

from collections.abc import Callable, Iterator
from decimal import Decimal

from msgspec.structs import replace

from tracker.model.money import ZERO
from tracker.model.notes import Note, note
from tracker.model.usage import MB, Record
from tracker.rating.home_price import measured
from tracker.rating.results import Charge
from tracker.rating.terms import Terms, terms_of
from tracker.tariffs.schema import Rule, Tariff
from tracker.tariffs.values import Step

# Whether a gross cost would have been printed as the billed amount.
Fits = Callable[[Decimal], bool]

# The kinds of cause, by the group that they are shown under.
GROUPS = {
    "twice": ("twice",),
    "increment": ("call-increment", "data-increment", "extra-step"),
    "zone": ("zone",),
    "cap": ("cut-off", "law-call-cap", "law-service-price", "maximum", "porting", "eu-surcharge"),
    "included": ("included", "allowance", "eu-included", "eu-incoming", "perhaps-abroad"),
    "blocked": ("blocked",),
    "price": ("price",),
    "fee": ("fee",),
    "total": ("total",),
}
GROUP_OF = {kind: group for group, kinds in GROUPS.items() for kind in kinds}

_CALL_STEPS = ((60, 60), (60, 1), (30, 30), (30, 1), (60, 30), (60, 10), (10, 10), (90, 60))
_USUAL_STEPS = [
    *(Step("seconds", first, later) for first, later in _CALL_STEPS),
    *(Step("kb", size, size) for size in (10, 50, 100, MB)),
]
_HOME = {"home", "mailbox", "home:mobile", "home:fixed"}


def cause_of(charge: Charge, fits: Fits, tariff: Tariff) -> Note:
    record, terms = charge.record, charge.terms
    if terms is None:
        return note("porting" if charge.parts[0].name == "porting" else "fee")
    abroad = record.country not in (None, "", tariff.country) or (terms.to and terms.to.country)
    other_zone = any(map(fits, _in_other_zones(record, tariff)))
    return (
        _blocked(charge)
        or _increment(charge, terms, fits)
        or _legal_price(charge, terms)
        or (note("zone") if abroad and other_zone else None)
        or _extra_step(charge, terms, fits)
        or _included(charge, terms, other_zone)
        or note("price")
    )


def _blocked(charge: Charge) -> Note | None:
    for part in charge.parts:
        if part.kind == "blocked":
            return note("cut-off", stop=part.price) if part.name == "cut-off" else note("blocked")
    return None


def _with_more(charge: Charge, more: int) -> Decimal | None:
    """The cost with more seconds or kB at the price of its last ones."""
    priced = [part for part in charge.parts if part.kind == "price" and part.per]
    if not priced or more <= 0:
        return None
    return (charge.cost or ZERO) + priced[-1].price * more / priced[-1].per


def _increment(charge: Charge, terms: Terms, fits: Fits) -> Note | None:
    due, counted = terms.step, measured(charge.record, terms)
    if due is None or counted is None:
        return None
    for step in (each for each in _USUAL_STEPS if each.unit == terms.unit):
        other = measured(charge.record, replace(terms, step=step)) or 0
        if (cost := _with_more(charge, other - counted)) and fits(cost):
            if step.unit == "kb":
                return note("data-increment", used=step.later, due=due.later)
            used, agreed = (f"{each.first}/{each.later}" for each in (step, due))
            return note("call-increment", used=used, due=agreed)
    return None


def _extra_step(charge: Charge, terms: Terms, fits: Fits) -> Note | None:
    if terms.step is None or terms.unit == "messages":
        return None
    cost = _with_more(charge, terms.step.later)
    return note("extra-step") if cost and fits(cost) else None


def _legal_price(charge: Charge, terms: Terms) -> Note | None:
    for reason in terms.reasons:
        if reason.kind in GROUPS["cap"]:
            return note(reason.kind)
    if any(part.kind == "surcharge" for part in charge.parts):
        return note("eu-surcharge")
    return note("maximum") if terms.maximum else None


def _included(charge: Charge, terms: Terms, other_zone: bool) -> Note | None:
    if charge.amount("pool", "saved", "pack"):
        return note("allowance")
    if charge.cost:
        return None
    if terms.in_eu:
        return note("eu-incoming" if charge.record.direction == "in" else "eu-included")
    return note("perhaps-abroad" if other_zone and charge.record.country is None else "included")


def _in_other_zones(record: Record, tariff: Tariff) -> Iterator[Decimal]:
    """What the record would cost at each of the tariff's prices for other countries."""
    for rule in tariff.rules:
        if record.service in rule.service and record.direction in rule.direction and _far(rule):
            terms = terms_of(rule, record.service, None, tariff.steps)
            amount = measured(record, terms) or 0
            table = {price for row in rule.countries.values() for price in row}
            for price in filter(None, (rule.price, *table)):
                whole = price * amount / terms.per if terms.per else price
                yield whole + (terms.connection_fee or ZERO)


def _far(rule: Rule) -> bool:
    places = {*rule.where, *(place for place in rule.to if not place[0].isdigit())}
    return bool(rule.countries or places - _HOME)
