"""A comparison in words: what the user needs, what would have been cheaper, and the small print."""

from decimal import Decimal

from tracker.analysis.comparing.basis import Basis
from tracker.analysis.comparing.compare import Candidate, Comparison
from tracker.analysis.comparing.needs import Needs
from tracker.analysis.comparing.replay import Replay, Shortfall
from tracker.model.usage import VESSELS, Service
from tracker.tariffs.values import MINUTE, Amount
from tracker.wording import formats
from tracker.wording.import_rows import place_name
from tracker.wording.messages import N_, NN_, _, ngettext
from tracker.wording.periods import describe_strays
from tracker.wording.tariff_names import tariff_name
from tracker.wording.units import allowance

_MOST_NAMED = 4
_RECORDS: dict[Service, tuple[str, str]] = {
    "call": NN_("{n:number} call", "{n:number} calls"),
    "data": NN_("{n:number} data session", "{n:number} data sessions"),
    "sms": NN_("{n:number} text message", "{n:number} text messages"),
}
_OTHER_RECORDS = NN_("{n:number} other record", "{n:number} other records")
_UNKNOWN: dict[Service, str] = {
    "data": N_("Nothing is known about your data use, so the costs leave it out."),
    "call": N_("Nothing is known about your calls, so the costs leave them out."),
    "sms": N_("Nothing is known about your SMS, so the costs leave them out."),
}


def needs_answer(comparison: Comparison) -> str:
    """What holds for any offer on the market."""
    pays = _("Switching pays below {price:money} a month.", price=comparison.pays_below)
    if not (needed := _needed(comparison.needs)):
        return pays
    if comparison.basis.scanty:
        return _("Each month you need at least {needs:list}.", needs=needed) + " " + pays
    return _("Each month you need about {needs:list}.", needs=needed) + " " + pays


def _needed(needs: Needs) -> list[str]:
    found = []
    if needs.data_kb and needs.abroad_kb:
        found.append(
            _(
                "{size:volume} (up to {abroad:volume} of it abroad)",
                size=needs.data_kb,
                abroad=needs.abroad_kb,
            )
        )
    elif needs.data_kb:
        found.append(formats.volume(needs.data_kb))
    if needs.minutes:
        found.append(allowance(Amount("seconds", needs.minutes * MINUTE)))
    if needs.sms:
        found.append(allowance(Amount("messages", needs.sms)))
    return found


def needs_remarks(comparison: Comparison) -> list[str]:
    needs, found = comparison.needs, []
    if comparison.pays_below != comparison.own.replay.per_month:
        found.append(_("That is what your usage costs at your tariff’s present price."))
    if needs.peak_kb:
        found.append(_("Your busiest month took {size:volume}.", size=needs.peak_kb))
    if countries := [formats.country(each) for each in needs.outside_eu if each not in VESSELS]:
        found.append(
            _(
                "Check what an offer charges outside the EU: {countries:list}.",
                countries=countries[:_MOST_NAMED],
            )
        )
    return found


def verdict(comparison: Comparison) -> str:
    if best := comparison.best:
        saved = comparison.own.replay.per_year - best.replay.per_year
        figures = {"name": candidate_name(best), "month": best.saving, "year": saved}
        return _("{name} would have saved {month:money} a month, {year:money} a year.", **figures)
    if comparison.basis.scanty:
        return _("Too little of your usage is known to recommend a tariff.")
    if any(each.saving > 0 and each.fits for each in comparison.ranked):
        return _("Only made-up prices would have been cheaper, and those are no offer.")
    if any(each.saving > 0 for each in comparison.ranked):
        return _("Your tariff comes out best among those that fit your usage.")
    if len(comparison.ranked) == 1:
        return _("Your usage costs {price:money} a month.", price=comparison.own.replay.per_month)
    return _("Your tariff comes out best: nothing here would have cost less.")


def verdict_remarks(comparison: Comparison) -> list[str]:
    found = [_(_UNKNOWN[service]) for service in comparison.basis.unknown]
    first = comparison.ranked[0]
    if misfit := next((e for e in comparison.ranked if e.saving > first.saving), None):
        found.append(
            _(
                "{name} looks cheaper, but does not fit: {drawbacks}.",
                name=candidate_name(misfit),
                drawbacks=_drawbacks(misfit.replay),
            )
        )
    if len(comparison.tariffs) == 1:
        found.append(
            _("There is no other tariff for your country here yet. Enter an offer to compare it.")
        )
    return found


def basis_remarks(basis: Basis) -> list[str]:
    """What the figures rest on, and what they lack."""
    found = [
        ngettext(
            "Based on one period, {days:days}.",
            "Based on {n:number} periods, {days:days}.",
            len(basis.known),
            days=basis.days,
        )
    ]
    if basis.percent != 100:
        found.append(
            _("All figures are for {share:percent} of that usage.", share=basis.percent / 100)
        )
    if left_out := len(basis.periods) - len(basis.known):
        found.append(
            ngettext(
                "One period with unknown usage stays out of the averages.",
                "{n:number} periods with unknown usage stay out of the averages.",
                left_out,
            )
        )
    if basis.missing_days:
        found.append(
            ngettext(
                "On one day usage is not fully known, so the real costs can be higher.",
                "On {n:number} days usage is not fully known, so the real costs can be higher.",
                basis.missing_days,
            )
        )
    if basis.days.first < basis.signed.start:
        found.append(_("Usage before your contract began is priced as if it had already run."))
    if basis.outside:
        found.append(describe_strays(basis.outside))
    if any(record.estimated for record in basis.records):
        found.append(_("Part of the usage is estimated from your readings."))
    return found


def candidate_name(candidate: Candidate) -> str:
    tariff, change = candidate.replay.tariff, candidate.change
    if change is None:
        name = tariff_name(tariff)
        return _("{name} (yours)", name=name) if candidate.own else name
    added, removed = (
        [_("“{name:text}”", name=tariff.options[each].name) for each in names]
        for names in (change.added, change.removed)
    )
    if added and removed:
        return _(
            "Your tariff with {added:list} instead of {removed:list}", added=added, removed=removed
        )
    if added:
        return _("Your tariff with {options:list}", options=added)
    return _("Your tariff without {options:list}", options=removed)


def _drawbacks(replay: Replay) -> str:
    """In short, for a table. Empty if there are none."""
    found = []
    if replay.blocked:
        found.append(_("{count:number} blocked", count=replay.blocked))
    if replay.throttled_kb:
        found.append(_("{size:volume} throttled", size=replay.throttled_kb))
    if replay.unpriced:
        found.append(_("{count:number} unpriced", count=replay.unpriced))
    return ", ".join(found)


def fit(candidate: Candidate, gap: str = " ") -> str:
    short = _drawbacks(candidate.replay)
    if candidate.fits:
        return short or _("Covers everything")
    return gap.join([_("Does not fit:"), short])


def dated_name(candidate: Candidate) -> str:
    """A shipped list may no longer be on sale, so it shows its date."""
    name, day = candidate_name(candidate), candidate.replay.tariff.list_date
    if day is None or candidate.own or candidate.change:
        return name
    return _("{name} (prices of {day:month})", name=name, day=day)


def candidate_details(candidate: Candidate) -> list[str]:
    replay, found = candidate.replay, []
    if blocked := _shortfalls(replay, "blocked"):
        found.append(_("It would have blocked {records:list}.", records=blocked))
    if replay.throttled_kb:
        found.append(_("It would have throttled {size:volume}.", size=replay.throttled_kb))
    if unpriced := _shortfalls(replay, "unpriced"):
        found.append(
            _("It has no price for {records:list}, so it can cost more.", records=unpriced)
        )
    if replay.upper_bound:
        found.append(_("Some prices are upper bounds, so the total can be lower."))
    if fees := [_one_off(formats.text(each.name), each.amount) for each in replay.one_off]:
        found.append(_("One-off fees, not in the costs: {fees:list}.", fees=_first_of(fees)))
    if candidate.own or candidate.change:
        return found
    if months := replay.tariff.term.months:
        found.append(
            ngettext(
                "Its minimum term is one month.", "Its minimum term is {n:number} months.", months
            )
        )
    if day := replay.tariff.list_date:
        found.append(
            _("Its price list dates from {day:month}, so it may no longer be on sale.", day=day)
        )
    return found


def _one_off(name: str, amount: Decimal | None) -> str:
    cost = _("no price") if amount is None else formats.money(amount)
    return (name or _("Fee")) + f" ({cost})"


def _shortfalls(replay: Replay, status: str) -> list[str]:
    return _first_of([_shortfall(each) for each in replay.shortfalls if each.status == status])


def _shortfall(each: Shortfall) -> str:
    singular, plural = _RECORDS.get(each.service, _OTHER_RECORDS)
    records = ngettext(singular, plural, each.count)
    return f"{records} ({place_name(each.country)})" if each.country else records


def _first_of(items: list[str]) -> list[str]:
    return items if len(items) <= _MOST_NAMED else [*items[:_MOST_NAMED], _("more")]
