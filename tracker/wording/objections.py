"""The objection to a bill, and the request to bar third-party billing."""

from collections.abc import Sequence
from datetime import date

from tracker.analysis.audit.results import Bill, Check, Finding, Unordered, refund
from tracker.model.letters import Letter
from tracker.wording import checks, formats
from tracker.wording.audits import unordered_amount, unordered_name
from tracker.wording.letters import draft
from tracker.wording.messages import _, ngettext


def objection(findings: Sequence[Finding], today: date) -> Letter:
    """For one or more findings, of any number of bills."""
    by_days = {finding.bill.days: finding.bill for finding in findings}
    bills = [by_days[days] for days in sorted(by_days)]

    def subject() -> str:
        if len(bills) == 1:
            return _("Objection: {bill}", bill=_name(bills[0]))
        first, last = bills[0].days.first, bills[-1].days.last
        return _("Objection to the bills from {first:date} to {last:date}", first=first, last=last)

    def paragraphs() -> list[str]:
        total = refund(finding.check for finding in findings)
        return [
            _("I have compared your charges with my tariff, and I object to these amounts."),
            *(_disputed(bill, findings) for bill in bills),
            _(
                "By my calculation, {total:money} too much was billed, including VAT. Please "
                "correct this and refund or credit that amount. If you hold the charges to be "
                "right, please send me an itemised statement and the result of your check.",
                total=total,
            ),
            _timing(findings),
            _("Please confirm in writing that this objection has reached you."),
        ]

    return draft(today, subject, paragraphs, bills[-1].tariff.provider)


def _name(bill: Bill) -> str:
    if bill.invoice and (number := _one_line(bill.invoice.number)):
        return _("Invoice {number} for {days:days}", number=number, days=bill.days)
    return _("Invoice for {days:days}", days=bill.days)


def _disputed(bill: Bill, findings: Sequence[Finding]) -> str:
    disputed = {id(finding.check) for finding in findings}
    in_order = (check for check in bill.checks if id(check) in disputed)
    return "\n".join([f"{_name(bill)}:", *(f"- {_item(check)}" for check in in_order)])


def _item(check: Check) -> str:
    return _(
        "{what}: billed {billed}, due {expected}. {cause}",
        what=_one_line(", ".join(filter(None, [checks.when(check), checks.subject(check)]))),
        billed=checks.amount(check, check.billed),
        expected=checks.amount(check, check.expected),
        cause=checks.cause(check),
    )


def _timing(findings: Sequence[Finding]) -> str:
    if any(finding.late for finding in findings):
        return _("Where the deadline for objections has passed, I ask you to check all the same.")
    if statute := findings[0].bill.deadline.statute:
        return _("I object within the deadline of {statute}.", statute=statute)
    return _("I object within the legal deadline.")


def barring_request(items: Sequence[Unordered], provider: str, today: date) -> Letter:
    """`items` may be empty: the bar is worth having before the first such charge."""

    def paragraphs() -> list[str]:
        found = [_("I ask you to bar all billing by third parties on my line, with effect now.")]
        if any(item.kind == "premium" for item in items):
            found.append(_("Please bar premium numbers and premium SMS as well."))
        if items:
            lead = _("I cannot trace an order of mine for these charges:")
            found.append("\n".join([lead, *(f"- {_charge(item)}" for item in items)]))
            found.append(
                _(
                    "Please tell me each provider’s name and address, and send me proof of the "
                    "order. Without such proof, I object to the charge and ask for a refund. "
                    "Please end any subscription that is running."
                )
            )
        return [
            *found,
            _("Please confirm the bar in writing, and tell me first if it has a price."),
        ]

    return draft(today, lambda: _("Request to bar third-party billing"), paragraphs, provider)


def _charge(item: Unordered) -> str:
    times = ngettext("once", "{n:number} times", item.count)
    name = _one_line(unordered_name(item))
    return f"{name}, {times}, {formats.days(item.days)}: {unordered_amount(item)}"


def _one_line(text: str) -> str:
    return " ".join(text.split())
