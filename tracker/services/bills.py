"""A line's periods with what they cost, their audit, and the invoices that belong to them."""

from datetime import date

from msgspec import Struct

from tracker.analysis.audit.invoices import days_to_rate, periods_of
from tracker.analysis.audit.results import Audit, Bill
from tracker.analysis.spending import Spending, spending_of
from tracker.model.contracts import Line
from tracker.model.invoices import Invoice
from tracker.model.notes import refusal
from tracker.model.times import ALWAYS, Days
from tracker.services.auditing import audit_rated, hull
from tracker.services.rating import period_on, rate_line
from tracker.services.workspace import Workspace


class Bills(Struct, frozen=True):
    periods: list[Spending]  # in order of time
    audit: Audit
    invoices: dict[int, Invoice]  # by their ids in the history

    def bill_of(self, period: Days) -> Bill:
        return next(bill for bill in self.audit.bills if period.first in bill.days)

    def invoice_id(self, period: Days) -> int | None:
        """Of the invoice that the period was checked against."""
        used = self.bill_of(period).invoice
        fitting = (key for key, each in self.invoices.items() if used and _is_same(each, used))
        return max(fitting, default=None)


def _is_same(stored: Invoice, used: Invoice) -> bool:
    """The one in use may have taken its day of receipt from another."""
    fields = (name for name in Invoice.__struct_fields__ if name != "received")
    return all(getattr(stored, name) == getattr(used, name) for name in fields)


def bills_of(workspace: Workspace, line: Line, within: Days = ALWAYS) -> Bills:
    """The periods that touch `within`, from the first record or invoice to the last."""
    today = workspace.today
    with workspace.open() as history:
        stored = history.entries.find(Invoice, line.id)
        known = hull([history.imports.extent(line.id), *map(days_to_rate, stored.values())])
        if not known or not (days := known & within):
            return Bills([], Audit([], [], [], ()), stored)
        invoices = [e for e in stored.values() if (near := days_to_rate(e)) is None or near & days]
        # An invoice is checked against all of its periods, also those not asked for.
        rated = rate_line(history, line, hull([days, *map(days_to_rate, invoices)]))
    periods = [
        spending_of(period, plan.tariff, rated.coverage, today)
        for plan, period in rated.periods
        if period.days & days
    ]
    return Bills(periods, audit_rated(rated, invoices, today), stored)


def period_of(workspace: Workspace, line: Line, day: date) -> Days:
    with workspace.open() as history:
        return period_on(history, line, day)[1].days


def save_invoice(
    workspace: Workspace, line: Line, invoice: Invoice, invoice_id: int | None = None
) -> int:
    """Adds it, or replaces the one with that id. Returns its id."""
    _check(invoice, line)
    with workspace.open() as history, history.writing():
        if invoice_id not in history.entries.find(Invoice, line.id) or invoice_id is None:
            return history.entries.add(invoice, line.id)
        history.entries.replace(invoice_id, invoice)
        return invoice_id


def remove_invoice(workspace: Workspace, invoice_id: int) -> None:
    with workspace.open() as history:
        history.entries.remove(invoice_id)


def _check(invoice: Invoice, line: Line) -> None:
    if invoice.period is not None and not invoice.period:
        raise refusal("invoice-ends-first")
    if invoice.period and not periods_of(invoice, [each.days for each in line.contracts]):
        raise refusal("invoice-outside-contract")
    earliest = invoice.issued or (invoice.period.first if invoice.period else None)
    if invoice.received and earliest and invoice.received < earliest:
        raise refusal("invoice-received-early", day=earliest)
