"""An audit's result in words."""

from collections.abc import Sequence

from tracker.analysis.audit.results import Audit, Bill, Finding, Unordered, UnorderedKind, refund
from tracker.model.notes import Note
from tracker.wording import formats
from tracker.wording.messages import N_, NN_, Template, _, ngettext, say

_DOUBTS: dict[str, Template] = {
    "wrong-tariff": N_(
        "Nearly every line differs, so the wrong tariff or option is probably chosen. "
        "Check the contract before you blame the bill."
    ),
    "incomplete": N_(
        "The history may be incomplete: use that it does not know could have used up the "
        "allowance. Import the whole period’s usage to check those lines."
    ),
    "country-unknown": N_(
        "The bill says that some lines were roaming, but not where. Enter the stay abroad to "
        "check them."
    ),
    "use-unknown": N_(
        "The invoice asks for more than is computed, but the history may be incomplete. "
        "Import the itemised bill (Einzelverbindungsnachweis) to check the rest."
    ),
    "other-period": N_(
        "The invoice covers other days than the contract’s period, so its amounts cannot be "
        "judged. Check the billing day."
    ),
    "taken-as-whole": N_(
        "The bill lists only charged rows, so it may be incomplete. If it leaves out included "
        "use, the findings about the allowance are no error: “--complete no” sets them aside."
    ),
    "outside-contract": NN_(
        "One billed record lies outside the contract’s dates and was not checked.",
        "{n:number} billed records lie outside the contract’s dates and were not checked.",
    ),
    "invoice-replaced": NN_(
        "One invoice was not checked, since a later one covers the same period.",
        "{n:number} invoices were not checked, since later ones cover the same periods.",
    ),
    "invoice-unplaced": NN_(
        "One invoice fits no period of the contract and was not checked.",
        "{n:number} invoices fit no period of the contract and were not checked.",
    ),
}
_UNORDERED: dict[UnorderedKind, str] = {
    "third-party": N_("Third party"),
    "premium": N_("Premium number"),
    "recurring": N_("Recurring, not in your contract"),
    "unknown": N_("Not in your contract"),
}
_MOST_PERIODS_NAMED = 2


def headline(audit: Audit) -> str:
    """The answer to "Was I billed correctly?"."""
    if audit.open:
        return f"{_overcharged(audit.open)} {_next_deadline(audit.open)}"
    if audit.late:
        return f"{_overcharged(audit.late)} {_past_deadline(audit.late)}"
    if audit.count("doubtful"):
        return _("Some amounts differ, but it cannot be told whether the bill is wrong.")
    if checked := audit.count("agrees", "lower"):
        return ngettext(
            "One billed amount was checked, and it is not too high.",
            "{n:number} billed amounts were checked, and none is too high.",
            checked,
        )
    return _("There is no billed amount that could be checked.")


def beside_headline(audit: Audit) -> str:
    """The one thing that may not be missed for it. Often there is none."""
    if not audit.findings and (doubts := _doubts(audit.bills)):
        return doubts[-1]
    if audit.unordered and not audit.open:
        return ngettext(
            "One charge may be something that you did not order.",
            "{n:number} charges may be things that you did not order.",
            len(audit.unordered),
        )
    return ""


def _overcharged(findings: Sequence[Finding]) -> str:
    return ngettext(
        "One amount looks too high, by {amount:money}.",
        "{n:number} amounts look too high, by {amount:money} in all.",
        len(findings),
        amount=refund(finding.check for finding in findings),
    )


def _next_deadline(findings: Sequence[Finding]) -> str:
    deadline = min((each.bill.deadline for each in findings), key=lambda each: each.last_day)
    if deadline.estimated:
        return _("Object by {day:date} (estimated).", day=deadline.last_day)
    return _("Object by {day:date}.", day=deadline.last_day)


def _past_deadline(findings: Sequence[Finding]) -> str:
    if any(finding.bill.deadline.estimated for finding in findings):
        return _("The deadline for an objection has probably passed.")
    return _("The deadline for an objection has passed.")


def remarks(audit: Audit) -> list[str]:
    """What the headline leaves out."""
    found = [*_doubts(audit.bills), *(say(_DOUBTS, doubt) for doubt in audit.doubts)]
    if audit.open and audit.late:
        found.append(
            ngettext(
                "One older finding, of {amount:money}, is past its deadline.",
                "{n:number} older findings, of {amount:money} in all, are past their deadline.",
                len(audit.late),
                amount=refund(finding.check for finding in audit.late),
            )
        )
    if any(finding.check.net for finding in audit.findings):
        found.append(_("Net amounts are compared as net. The sum includes VAT."))
    if unpriced := audit.count("unpriced"):
        found.append(
            ngettext(
                "One amount has no price in the tariff and was not checked.",
                "{n:number} amounts have no price in the tariff and were not checked.",
                unpriced,
            )
        )
    return found


def _doubts(bills: Sequence[Bill]) -> list[str]:
    """Each once, with the periods that it concerns."""
    periods: dict[Note, list[Bill]] = {}
    for bill in bills:
        for doubt in bill.doubts:
            periods.setdefault(doubt, []).append(bill)
    return [f"{_periods(among)}: {say(_DOUBTS, doubt)}" for doubt, among in periods.items()]


def _periods(bills: Sequence[Bill]) -> str:
    if len(bills) <= _MOST_PERIODS_NAMED:
        return formats.listed(formats.days(bill.days) for bill in bills)
    return _("{count:number} periods from {day:date}", count=len(bills), day=bills[0].days.first)


def deadline(bill: Bill) -> str:
    due = bill.deadline
    figures = {"days": bill.days, "day": due.last_day, "received": due.received}
    if due.estimated:
        return _(
            "{days:days}: object by {day:date}. That is an estimate, "
            "as if the bill had come on {received:day}.",
            **figures,
        )
    return _("{days:days}: object by {day:date}, as the bill came on {received:day}.", **figures)


def bill_verdict(bill: Bill) -> str:
    """For a period's row. Empty if nothing was billed."""
    if findings := bill.having("finding"):
        return _("{amount:money} too high", amount=refund(findings))
    if bill.having("doubtful"):
        return _("Cannot be judged")
    return _("No finding") if bill.having("agrees") or bill.having("lower") else ""


def unordered_kind(item: Unordered) -> str:
    return _(_UNORDERED[item.kind])


def unordered_name(item: Unordered) -> str:
    return item.name or _("Fee without a name")


def unordered_amount(item: Unordered) -> str:
    if item.amount is None:
        return _("price not known")
    if item.partly_priced:
        return _("at least {amount:money}", amount=item.amount)
    return formats.money(item.amount)
