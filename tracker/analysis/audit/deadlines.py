"""The last day for an objection, and the warning that watches it."""

from datetime import date, timedelta

from tracker.analysis.audit.results import Audit, Bill, Deadline, refund
from tracker.model.alerts import Alert, Urgency
from tracker.model.invoices import Invoice
from tracker.model.notes import note
from tracker.model.times import DAY, Days, add_months
from tracker.model.usage import Home
from tracker.tariffs.law import Law

_URGENCY_BY_DAYS_LEFT: tuple[tuple[int, Urgency], ...] = (
    (7, "urgent"),
    (21, "warning"),
    (42, "notice"),
)


def deadline_of(period: Days, invoice: Invoice | None, law: Law, home: Home) -> Deadline:
    """An unknown day of receipt is taken as early as it can be, so that nobody is too late."""
    known = invoice.received if invoice else None
    received = known or (invoice and invoice.issued) or period.last + DAY
    in_force = law.on(received, home).objection
    rule = in_force or next(row for row in law.objection if home in row.home)
    last_day = add_months(received, rule.months or 0) + timedelta(weeks=rule.weeks or 0)
    return Deadline(last_day, received, known is None, rule.source if in_force else "")


def open_bills(audit: Audit) -> list[Bill]:
    """Those with findings to which the user can still object, the most pressing first."""
    bills = {finding.bill.days: finding.bill for finding in audit.open}
    return sorted(bills.values(), key=lambda bill: bill.deadline.last_day)


def deadline_alert(bill: Bill, today: date) -> Alert:
    deadline, amount = bill.deadline, refund(bill.having("finding"))
    left = (deadline.last_day - today).days
    urgency: Urgency = next(
        (each for days, each in _URGENCY_BY_DAYS_LEFT if left <= days), "notice"
    )
    kind = "objection-due-estimated" if deadline.estimated else "objection-due"
    what = note(kind, period=bill.days, amount=amount, day=deadline.last_day)
    subject = bill.days.first.isoformat()
    action = note("draft-objection")
    return Alert("objection-deadline", urgency, what, action, deadline.last_day, amount, subject)


def is_near(alert: Alert, today: date) -> bool:
    return alert.date is not None and (alert.date - today).days <= _URGENCY_BY_DAYS_LEFT[-1][0]
