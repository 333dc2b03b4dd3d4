"""A line's periods as a PDF report, or as a table for a spreadsheet."""

from tracker.analysis.spending import PURPOSES
from tracker.documents.table_csv import Cell, table_csv
from tracker.model.contracts import Line
from tracker.model.notes import refusal
from tracker.model.times import Days
from tracker.model.usage import MB
from tracker.services.bills import Bills, bills_of
from tracker.services.workspace import Workspace
from tracker.wording.language import Language
from tracker.wording.messages import _
from tracker.wording.spending import purpose_name, state


def report_as_pdf(workspace: Workspace, line: Line, days: Days) -> bytes:
    """Of the periods that begin on these days."""
    from tracker.documents.report_pdf import report_pdf  # ReportLab is slow to load

    bills = _bills(workspace, line, days)
    return report_pdf(line.name, bills.periods, bills.audit, workspace.today)


def report_as_csv(
    workspace: Workspace, line: Line, days: Days, spreadsheet: Language | None = None
) -> bytes:
    header = [_("From"), _("To"), *map(purpose_name, PURPOSES), _("Total"), _("Invoice total")]
    header += [_("Data in MB"), _("Minutes"), _("SMS and MMS"), _("Remark")]
    bills = _bills(workspace, line, days)
    rows: list[list[Cell]] = []
    for each in bills.periods:
        bill, known = bills.bill_of(each.days), each.period.has_data
        shares = (each.shares[key] if known or key == "fixed" else None for key in PURPOSES)
        billed = bill.billed if bill.days.last == each.days.last else None
        use = [round(each.kb / MB, 1), each.minutes, each.messages] if known else [None] * 3
        days_and_costs = (each.days.first, each.days.last, *shares, each.period.total)
        rows.append([*days_and_costs, billed, *use, state(each)])
    return table_csv(header, rows, spreadsheet)


def _bills(workspace: Workspace, line: Line, days: Days) -> Bills:
    bills = bills_of(workspace, line, days)
    if not bills.periods:
        raise refusal("nothing-to-report", days=days)
    return bills
