"""A line's periods with what they cost, their audit, and the invoices that belong to them."""

from datetime import date
from typing import TYPE_CHECKING

from msgspec import Struct
from msgspec.structs import replace

from tracker.analysis.audit.invoices import days_to_rate, periods_of
from tracker.analysis.audit.results import Audit, Bill
from tracker.analysis.spending import Spending, spending_of
from tracker.model.contracts import Line
from tracker.model.invoices import Invoice
from tracker.model.notes import refusal
from tracker.model.times import ALWAYS, DAY, Days, add_months
from tracker.services.auditing import audit_rated, hull
from tracker.services.rating import period_on, rate_line
from tracker.services.workspace import Workspace

if TYPE_CHECKING:
    from tracker.store.history import History

_MONTH = 31 * DAY


class Bills(Struct, frozen=True):
    periods: list[Spending]  # in order of time
    audit: Audit
    invoices: dict[int, Invoice]  # by their ids in the history

    def bill_of(self, period: Days) -> Bill:
        return next(bill for bill in self.audit.bills if period.first in bill.days)

    def invoice_id(self, period: Days) -> int | None:
        """Of the invoice that the period was checked against."""
        used = self.bill_of(period).invoice
        fitting = (
            key for key, each in self.invoices.items() if used and _mark(each) == _mark(used)
        )
        return max(fitting, default=None)


def _mark(invoice: Invoice) -> tuple[object, ...]:
    """What the audit leaves as it is stored."""
    return invoice.number, invoice.issued, invoice.period, invoice.source


def bills_of(workspace: Workspace, line: Line, within: Days = ALWAYS) -> Bills:
    """The periods that begin `within`, from the first record or invoice to the last."""
    today = workspace.today
    with workspace.open() as history:
        stored, extent = history.entries.find(Invoice, line.id), history.imports.extent(line.id)
        known = _known_days(history, line)
        if not known or not (days := _touching(known, within)):
            return Bills([], Audit([], [], [], ()), stored)
        # An invoice is checked against all of its periods, also those not asked for.
        near = (run for run in map(days_to_rate, stored.values()) if run and run & days)
        rated = rate_line(history, line, hull([days, *near]))
    all_days = [period.days for _plan, period in rated.periods]
    invoiced = {key: periods_of(invoice, all_days) for key, invoice in stored.items()}
    span = hull([extent, *(each for periods in invoiced.values() for each in periods)])
    shown = {each for each in all_days if span and each & span and each.first in within}
    keys = [key for key, periods in invoiced.items() if shown.intersection(periods)]
    audited = shown.union(*(invoiced[key] for key in keys))
    keys += [key for key, periods in invoiced.items() if not periods and _near(stored[key], days)]
    part = replace(rated, periods=[pair for pair in rated.periods if pair[1].days in audited])
    periods = [
        spending_of(period, plan.tariff, rated.coverage, today)
        for plan, period in part.periods
        if period.days in shown
    ]
    return Bills(periods, audit_rated(part, [stored[key] for key in sorted(keys)], today), stored)


def _touching(known: Days, within: Days) -> Days:
    """A period may begin within them and yet have its first record later."""
    first = min(known.first, within.last) if known.first <= within.last + _MONTH else known.first
    return Days(first, known.last) & within


def _near(invoice: Invoice, days: Days) -> bool:
    return bool((days_to_rate(invoice) or ALWAYS) & days)


def known_days(workspace: Workspace, line: Line) -> Days | None:
    """From the first record or invoice to the last."""
    with workspace.open() as history:
        return _known_days(history, line)


def _known_days(history: "History", line: Line) -> Days | None:
    invoices = history.entries.find(Invoice, line.id).values()
    return hull([history.imports.extent(line.id), *map(days_to_rate, invoices)])


def last_year_of(days: Days) -> Days:
    """In which the last twelve monthly periods begin."""
    return Days(add_months(days.last, -12) + DAY, days.last)


def period_of(workspace: Workspace, line: Line, day: date) -> Days:
    with workspace.open() as history:
        return period_on(history, line, day)[1].days


def last_ended_period(workspace: Workspace, line: Line) -> Days:
    """Whose invoice is the likeliest to be typed. The first period stands in until it ends."""
    latest = period_of(workspace, line, workspace.today)
    if latest.last < workspace.today:
        return latest
    return period_of(workspace, line, latest.first - DAY)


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
