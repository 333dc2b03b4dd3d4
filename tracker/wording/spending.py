"""What periods cost, in words."""

from collections.abc import Sequence
from decimal import Decimal

from tracker.analysis.spending import Purpose, Spending, summed
from tracker.model.times import Days, month_end
from tracker.tariffs.schema import PACKAGE
from tracker.wording import formats
from tracker.wording.messages import N_, _, ngettext
from tracker.wording.periods import caveats, fee_name

_PURPOSES: dict[Purpose, str] = {
    "fixed": N_("Fixed fees"),
    "calls": N_("Calls"),
    "messages": N_("Messages"),
    "data": N_("Data"),
    "roaming": N_("Roaming"),
    "other": N_("Other costs"),
}


def purpose_name(purpose: Purpose) -> str:
    return _(_PURPOSES[purpose])


def period_name(days: Days) -> str:
    """A calendar month goes by its name."""
    if days.first.day == 1 and days.last == month_end(days.first):
        return formats.month(days.first)
    return f"{formats.short_date(days.first)} – {formats.short_date(days.last)}"


def state(spending: Spending) -> str:
    """In a word or two, why the total is less sure than it looks."""
    if not spending.period.has_data:
        return _("No usage known")
    if spending.running:
        return _("Still running")
    if spending.partly_known:
        return _("Partly known")
    return _("Partly without a price") if spending.period.unpriced else ""


def all_caveats(spending: Spending) -> list[str]:
    found = caveats(spending.period)
    if spending.running:
        found.append(_("The period is still running."))
    if spending.partly_known:
        found.append(_("Some of its usage is not known, so it may have cost more."))
    return found


def breakdown(spending: Spending) -> list[tuple[str, Decimal]]:
    """Each fixed fee by its name, then the use by its purpose."""
    fees = [(fee_name(fee), fee.amount) for fee in spending.period.fees]
    shares = summed([spending]).items()
    return fees + [(purpose_name(each), amount) for each, amount in shares if each != "fixed"]


def usage_summary(spending: Spending) -> str:
    """It names no zero, which may only be unknown."""
    amounts = {
        formats.volume(spending.kb): spending.kb,
        ngettext("{n:number} minute", "{n:number} minutes", spending.minutes): spending.minutes,
        ngettext("{n:number} message", "{n:number} messages", spending.messages): spending.messages,
    }
    known = [words for words, amount in amounts.items() if amount]
    return _("Known use: {amounts:list}.", amounts=known) if known else ""


def _paid_earlier(periods: Sequence[Spending]) -> bool:
    package = periods[0].tariff.fees.get(PACKAGE)
    return bool(package and package.every == "year") and not any(p.period.fixed for p in periods)


def cost_summary(periods: Sequence[Spending]) -> str:
    """Periods without usage stay out of the average."""
    if not periods:
        return _("No period of your contract has records or an invoice in this time.")
    total = sum(each.period.total for each in periods)
    sentences = [
        ngettext(
            "This period comes to {total:money}.",
            "These {n:number} periods come to {total:money}.",
            len(periods),
            total=total,
        )
    ]
    if (extra := sum(each.period.extra for each in periods)) and extra != total:
        sentences.append(_("Of that, {extra:money} is on top of the fixed fees.", extra=extra))
    if _paid_earlier(periods):
        sentences.append(_("The yearly price was paid before that."))
    whole = [each.period.total for each in periods if each.period.has_data and not each.running]
    if len(whole) > 1 and total:
        sentences.append(_("A period averages {mean:money}.", mean=sum(whole) / len(whole)))
    return " ".join(sentences)
