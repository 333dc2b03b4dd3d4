"""A period's fees, and what its total leaves out, in words."""

from tracker.rating.results import FeeCharge, FeeKind, RatedPeriod
from tracker.wording import formats
from tracker.wording.messages import N_, _, ngettext

FEE_NAMES: dict[FeeKind, str] = {
    "package": N_("Package price"),
    "discount": N_("Discount"),
    "instalment": N_("Instalment"),
    "other": N_("Fee"),
    "option": N_("Option"),
    "option-start": N_("{name}: set-up"),
    "option-change": N_("{name}: change"),
    "minimum-spend": N_("Rest of the minimum spend"),
    "inactivity": N_("Fee for not calling"),
}


def fee_name(fee: FeeCharge) -> str:
    name = formats.text(fee.name)
    if not name or fee.kind in ("option-start", "option-change"):
        name = _(FEE_NAMES[fee.kind], name=name)
    if fee.share:
        return _("{name}, {days} of {whole} days", name=name, days=fee.share[0], whole=fee.share[1])
    return _("{name}, for a year", name=name) if fee.every == "year" else name


def caveats(period: RatedPeriod) -> list[str]:
    """All that makes a total less sure than it looks."""
    found = []
    if not period.has_data:
        found.append(_("No usage is known, so only the fixed fees are counted."))
    if period.unpriced:
        found.append(
            ngettext(
                "One record has no price and is not in the total.",
                "{n:number} records have no price and are not in the total.",
                period.unpriced,
            )
        )
    if any(charge.upper_bound for charge in period.charges):
        found.append(_("Some prices are upper bounds, so the total can be lower."))
    if period.saved_guessed:
        found.append(
            _("The saved data is an estimate, since imports miss days of earlier periods.")
        )
    return found


def describe_strays(count: int) -> str:
    return ngettext(
        "One record lies outside the contract’s dates and has no price.",
        "{n:number} records lie outside the contract’s dates and have no price.",
        count,
    )


def events(period: RatedPeriod) -> list[str]:
    found = []
    if packs := period.auto_topups:
        found.append(ngettext("One automatic pack.", "{n:number} automatic packs.", packs))
    if period.throttled_kb:
        found.append(_("{size:volume} throttled.", size=period.throttled_kb))
    if blocked := period.blocked:
        found.append(ngettext("One record blocked.", "{n:number} records blocked.", blocked))
    if period.lapsed:
        found.append(_("The package was not renewed, so base prices applied."))
    return found
