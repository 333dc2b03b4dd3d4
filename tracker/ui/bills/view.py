"""All that the page shows, gathered in the background."""

from datetime import date

from msgspec import Struct

from tracker.analysis.audit.results import Bill
from tracker.charts.bars import Bars
from tracker.charts.bills import costs_by_period
from tracker.model.contracts import Line
from tracker.model.sources import Source
from tracker.model.times import ALWAYS, Days
from tracker.services.bills import Bills, bills_of, known_days, last_year_of, period_of
from tracker.services.sources import Gap, gaps_of, imports_of
from tracker.services.workspace import Workspace
from tracker.wording import audits, spending
from tracker.wording.messages import _

RECENT, EVERYTHING = 0, 1  # any other span is a year


class View(Struct, frozen=True):
    span: int
    days: Days
    spans: list[tuple[int, str]]
    bills: Bills
    imports: list[Source]
    gaps: list[Gap]
    headline: list[str]
    audit_remarks: list[str]
    doubted: bool
    checked: bool
    cost_summary: str
    remarks: dict[Days, tuple[str, bool]]  # each period's, and whether it tells of an overcharge
    chart: Bars


def gather(workspace: Workspace, line: Line, span: int, day: date | None = None) -> View:
    """With `day`, the span is one that has that day's period."""
    known = known_days(workspace, line) or Days(workspace.today, workspace.today)
    recent = last_year_of(known)
    years = range(known.last.year, period_of(workspace, line, known.first).first.year - 1, -1)
    spans = [(RECENT, _("Last 12 months")), (EVERYTHING, _("All years"))]
    spans += [(year, str(year)) for year in years]
    if day and (first := period_of(workspace, line, day).first) not in _days(span, recent):
        span = first.year
    span = span if span in dict(spans) else RECENT
    bills = bills_of(workspace, line, days := _days(span, recent))
    audit = bills.audit
    nothing_billed = not any(bill.checks for bill in audit.bills) and bills.periods
    how = _("Import a bill that has amounts, or enter an invoice, to have it checked.")
    beside = audits.beside_headline(audit) or (how if nothing_billed else "")
    return View(
        span=span,
        days=days,
        spans=spans,
        bills=bills,
        imports=imports_of(workspace, line),
        gaps=gaps_of(workspace, line),
        headline=[*filter(None, [audits.headline(audit), beside])],
        audit_remarks=audits.remarks(audit),
        doubted=bool(audit.count("doubtful")),
        checked=bool(audit.count("agrees", "lower")),
        cost_summary=spending.cost_summary(bills.periods),
        remarks={
            each.days: _remark(spending.state(each), bills.bill_of(each.days))
            for each in bills.periods
        },
        chart=costs_by_period(bills.periods),
    )


def _days(span: int, recent: Days) -> Days:
    if span in (RECENT, EVERYTHING):
        return recent if span == RECENT else ALWAYS
    return Days(date(span, 1, 1), date(span, 12, 31))


def _remark(state: str, bill: Bill) -> tuple[str, bool]:
    overcharged, verdict = bool(bill.having("finding")), audits.bill_verdict(bill)
    return verdict if overcharged else state or verdict, overcharged
