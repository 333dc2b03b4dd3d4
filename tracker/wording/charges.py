"""A charge's calculation in words."""

from collections.abc import Iterable, Iterator
from functools import lru_cache

from tracker.model.money import to_cost
from tracker.model.usage import VESSELS, Record
from tracker.numbering.destinations import Destination
from tracker.rating.home_price import measured
from tracker.rating.parts import Part
from tracker.rating.results import Charge, Status
from tracker.rating.terms import Terms
from tracker.tariffs.schema import Tariff
from tracker.wording import formats
from tracker.wording.import_rows import place_name
from tracker.wording.language import Language, language
from tracker.wording.messages import N_, _, say
from tracker.wording.units import exact_amount, increment, unit_price

STATUS_NAMES: dict[Status, str] = {
    "covered": N_("Included"),
    "charged": N_("Charged"),
    "throttled": N_("Throttled"),
    "blocked": N_("Blocked"),
    "unpriced": N_("No price"),
}

# By a part's kind and cause, else by its kind alone.
_PARTS = {
    "nothing": N_("Nothing was used, so it costs nothing."),
    "free": N_("No charge."),
    "free porting": N_("Taking a number along is free by law."),
    "pool": N_("{amount} from the allowance."),
    "saved": N_("{amount} from what earlier periods left over."),
    "pack": N_("{amount} from “{name}”."),
    "pack-start": N_("This starts “{name}”: {count} × {price:price} = {cost:price}."),
    "booking": N_("“{name}” booked: {count} × {price:price} = {cost:price}."),
    "renewal": N_("The package starts again. Its price is among the period’s fees."),
    "credit": N_("A top-up of the credit, which is no cost."),
    "price": N_("{amount} at {rate}: {cost:price}."),
    "billed announced": N_("The price is as announced, so the billed {cost:price} count."),
    "billed maximum": N_("The billed {cost:price} count, as they are within {price:price}."),
    "billed item": N_("The tariff sets no fixed price, so the billed {cost:price} count."),
    "connection-fee": N_("Connection fee: {cost:price}."),
    "surcharge eu-limit": N_("{amount} past the EU data limit, at {rate}: {cost:price}."),
    "surcharge fair-use": N_("Fair-use surcharge on {amount}, at {rate}: {cost:price}."),
    "cut-off": N_("{cost:price} more reach the cut-off."),
    "fee": N_("“{name}” in the price list: {cost:price}."),
    "throttled": N_("{amount} throttled, at no charge."),
    "blocked used-up": N_("{amount} blocked: the allowance is used up."),
    "blocked not-offered": N_("Blocked: the tariff does not allow this."),
    "blocked eu-limit": N_("{amount} blocked: the EU data limit is reached."),
    "blocked cut-off": N_("{amount} blocked: data abroad stops at {price:money}."),
    "blocked booking-limit": N_("Blocked: the most bookings in one period is {count}."),
    "unpriced outside-contract": N_("No price: this lies outside the contract’s dates."),
    "unpriced no-amount": N_("No price: the duration or volume is not known."),
    "unpriced no-rule": N_("No price: the tariff does not say what this costs."),
    "unpriced announced": N_("No price: it is as announced, and no billed amount is known."),
    "unpriced no-item": N_("No price: the tariff names none, and no billed amount is known."),
    "unpriced no-surcharge": N_("No price: the tariff does not say what surcharge applies."),
    "unpriced no-pack-price": N_("No price: the tariff does not say what the pack costs."),
}
_REASONS = {
    "no-number": N_("The number is missing, so a mobile at home is assumed."),
    "like-home": N_("Home prices apply."),
    "eu-by-list": N_(
        "{country:country}: the price list treats it like the EU, but the law does not. "
        "Check with your provider."
    ),
    "law-ordinary-number": N_("By law this number costs the same as an ordinary one."),
    "law-service-price": N_("The law sets this number’s price."),
    "law-call-cap": N_("The legal cap within the EU is below the list price."),
}
_SOMEWHERE_ABROAD = N_(
    "The roaming country is not known. Home prices are assumed until you enter the stay."
)
_DESTINATIONS = {
    "fixed": N_("To a landline"),
    "mobile": N_("To a mobile"),
    "mailbox": N_("To the mailbox"),
    "emergency": N_("To an emergency number"),
    "freephone": N_("To a freephone number"),
    "service": N_("To a service number"),
    "premium": N_("To a premium number"),
    "private": N_("To a private network"),
    "other": N_("To a short or unknown number"),
}


def explain(charge: Charge, tariff: Tariff) -> str:
    return " ".join(calculation(charge, tariff))


def explain_all(charges: Iterable[Charge], tariff: Tariff) -> Iterator[str]:
    """Most records of a long history are explained in the same words as an earlier one."""
    known: dict[tuple[object, ...], str] = {}
    for charge in charges:
        record = charge.record
        use = (record.service, record.direction, record.country, record.seconds, record.kb)
        key = (charge.terms, charge.parts, charge.ambiguous, record.count, record.item, use)
        if (words := known.get(key)) is None:
            words = known[key] = explain(charge, tariff)
        yield words


def calculation(charge: Charge, tariff: Tariff) -> list[str]:
    """A sentence for each step."""
    record, terms = charge.record, charge.terms
    steps = [_part(part, record, terms, tariff) for part in charge.parts]
    if terms:
        abroad = "" if record.country == tariff.country else record.country or ""
        before, after = _frame(terms, abroad, record.direction == "in", language())
        rounding = _rounding(record, terms) if charge.parts[0].kind != "free" else []
        steps = [*before, *rounding, *steps, *after]
        if record.somewhere_abroad:
            steps.append(_(_SOMEWHERE_ABROAD))
    if charge.ambiguous:
        steps.append(_("The number could have several prices, so the dearest is taken."))
    if charge.upper_bound:
        steps.append(_("That is the most it may cost; it can be less."))
    return steps


@lru_cache(maxsize=4096)
def _frame(
    terms: Terms, abroad: str, incoming: bool, _language: Language
) -> tuple[list[str], list[str]]:
    """What kind of use it was, and what else bore on its price."""
    before = [_("Incoming.")] if incoming else [_destination(terms.to)] if terms.to else []
    if abroad:
        place = place_name(abroad)
        before.append(f"{place}." if abroad in VESSELS else _("Roaming: {place}.", place=place))
    if terms.name:
        before.append(f"{formats.text(terms.name)}.")
    return before, [say(_REASONS, reason) for reason in terms.reasons]


def _destination(to: Destination) -> str:
    kind = _(_DESTINATIONS[to.kind])
    return f"{kind} ({formats.country(to.country)})." if to.country else f"{kind}."


def _rounding(record: Record, terms: Terms) -> list[str]:
    counted, found = measured(record, terms), []
    if not (counted and terms.step and (terms.use or terms.per)):
        return []
    if terms.unit == "messages":
        step = terms.step.later
        return (
            [_("Each {step:kb} count as one message.", step=step)] * (counted > record.count)
            if record.kb
            else [_("The size is not known, so it counts as one message.")]
        )
    if terms.free_seconds:
        found.append(_("The first {free:duration} are free.", free=terms.free_seconds))
    used = (record.seconds if terms.unit == "seconds" else record.kb) or 0
    if (used := used - terms.free_seconds) != counted:
        figures = {"used": exact_amount(used, terms.unit), "step": increment(terms.step)}
        counts = exact_amount(counted, terms.unit)
        found.append(_("{used} rounded up to {counts} ({step}).", counts=counts, **figures))
    return found


def _part(part: Part, record: Record, terms: Terms | None, tariff: Tariff) -> str:
    template = _PARTS.get(f"{part.kind} {part.name}") or _PARTS[part.kind]
    if "{" not in template:
        return _(template)
    unit = terms.unit if terms else "messages"
    if part.kind == "surcharge" and record.service == "mms":
        unit = "kb"
    return _(
        template,
        amount=exact_amount(part.amount, unit),
        count=part.amount,
        name=_name(part, tariff) if "{name}" in template else "",
        price=part.price,
        cost=to_cost(part.cost),
        rate=unit_price(part.price, part.per, unit) if "{rate}" in template else "",
    )


def _name(part: Part, tariff: Tariff) -> str:
    named = tariff.catalogue.get(part.name) if part.kind == "fee" else tariff.packs.get(part.name)
    return formats.text((named or tariff).name)
