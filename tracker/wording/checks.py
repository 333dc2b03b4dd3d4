"""One billed amount beside the computed one, in words."""

from decimal import Decimal

from tracker.analysis.audit.causes import GROUP_OF
from tracker.analysis.audit.results import Check, Deadline, Verdict
from tracker.tariffs.schema import Tariff
from tracker.wording import formats
from tracker.wording.charges import explain
from tracker.wording.import_rows import row_cells
from tracker.wording.messages import N_, _, say

# They go into the objection as they are, so they address nobody.
_CAUSES = {
    "twice": N_("The same call is billed twice."),
    "call-increment": N_("The amount fits the increment {used}, but the tariff has {due}."),
    "data-increment": N_("The amount fits blocks of {used:kb}, but the tariff has {due:kb}."),
    "extra-step": N_("One increment too many seems to be billed."),
    "zone": N_("The amount fits the price of another zone."),
    "cut-off": N_("Charges for data abroad have to stop at the cap of {stop:money}."),
    "law-call-cap": N_("The amount passes the legal cap on calls and SMS to EU countries."),
    "law-service-price": N_("The amount passes the legal cap for this service number."),
    "maximum": N_("The amount passes the cap for this number."),
    "porting": N_("Taking a number along is free by law."),
    "eu-surcharge": N_("The amount passes the cap on roaming surcharges in the EU."),
    **dict.fromkeys(("included", "perhaps-abroad"), N_("This is included in the tariff.")),
    "allowance": N_("This is included: the allowance was not used up yet."),
    "eu-included": N_("This is included in the tariff, in the EU as at home."),
    "eu-incoming": N_("Receiving this in the EU is included at no charge."),
    "blocked": N_("The tariff blocks this use, so nothing is due for it."),
    "price": N_("The amount is higher than the price list allows."),
    "fee": N_("The fee is higher than the contract allows."),
    "total": N_("The total is higher than the sum of the billed fees and records."),
}
_HINTS = {
    "perhaps-abroad": N_(
        "The bill names no country. If you were abroad then, enter that stay first."
    ),
    "blocked": N_("If you had the block lifted, the charge may be right."),
}
_GROUPS = {
    "twice": N_("Billed twice"),
    "increment": N_("Wrong increment"),
    "zone": N_("Wrong zone"),
    "cap": N_("Legal cap passed"),
    "included": N_("Included, yet charged"),
    "blocked": N_("Blocked, yet charged"),
    "price": N_("Price too high"),
    "fee": N_("Fee too high"),
    "total": N_("Total too high"),
}
_VERDICTS: dict[Verdict, str] = {
    "agrees": N_("Correct"),
    "lower": N_("In your favour"),
    "doubtful": N_("Cannot be judged"),
    "unpriced": N_("No price"),
}


def subject(check: Check) -> str:
    """What was billed, without its time."""
    if check.charge:
        service, party, place, quantity = row_cells(check.charge.record)[1:5]
        count = f"{quantity} ×" if quantity.isdigit() and quantity != "1" else ""
        what = f"{count} {service}".strip(), party, place, "" if quantity.isdigit() else quantity
        return ", ".join(filter(None, what))
    return _("Invoice total") if check.name is None else check.name or _("Fee")


def when(check: Check) -> str:
    return row_cells(check.charge.record)[0] if check.charge else ""


def amount(check: Check, value: Decimal | None) -> str:
    if value is None:
        return "?"
    return _("{amount:price} net", amount=value) if check.net else formats.price(value)


def verdict(check: Check) -> str:
    """In two or three words."""
    if check.verdict == "finding" and check.cause:
        return _(_GROUPS[GROUP_OF[check.cause.kind]])
    return _(_VERDICTS[check.verdict])


def cause(check: Check) -> str:
    return say(_CAUSES, check.cause) if check.cause else ""


def why(check: Check, tariff: Tariff) -> str:
    """The verdict's reason, then the calculation."""
    twice = check.cause and check.cause.kind == "twice"
    steps = explain(check.charge, tariff) if check.charge and not twice else ""
    if check.charge and check.charge.parts[0].name == "item" and check.expected is not None:
        steps = ""  # set against the period's fee, which the rating does not do
    hint = say(_HINTS, check.cause) if check.cause and check.cause.kind in _HINTS else ""
    return " ".join(filter(None, [_reason(check), steps, hint]))


def _reason(check: Check) -> str:
    if check.verdict == "finding":
        return cause(check)
    if check.verdict == "doubtful":
        return _("More was billed than computed, but the history or the tariff may be the cause.")
    if check.verdict == "lower":
        return _("Less was billed than computed.")
    if check.verdict == "unpriced":
        return _("The tariff has no price to check this against.")
    return _("The difference is only rounding.") if check.excess else _("Billed as computed.")


def deadline_day(deadline: Deadline) -> str:
    day = formats.short_date(deadline.last_day)
    return _("{day} (estimated)", day=day) if deadline.estimated else day
