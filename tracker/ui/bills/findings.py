"""The tab with the audit's findings, their deadlines, and "Did you order this?"."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtWidgets import QHBoxLayout, QPushButton, QWidget

from tracker.analysis.audit.deadlines import open_bills
from tracker.analysis.audit.results import Bill, Finding, Unordered
from tracker.ui.bills.actions import draft_letter, draft_objection, edit_invoice_of
from tracker.ui.bills.check_table import CheckTable
from tracker.ui.bills.view import View
from tracker.ui.session import Session
from tracker.ui.widgets.boxes import Item, add, button, clear, column, row
from tracker.ui.widgets.labels import Label
from tracker.ui.widgets.table import Table
from tracker.ui.widgets.table_model import Column
from tracker.wording import audits, formats
from tracker.wording.messages import _
from tracker.wording.objections import barring_request

_MOST_ROWS = 8


class FindingsTab(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self._body = column(gap=20)
        self.setLayout(self._body)

    def show_view(self, view: View) -> None:
        clear(self._body)
        audit = view.bills.audit
        if view.audit_remarks:
            add(self._body, column(*(Label(each) for each in view.audit_remarks), gap=4))
        if audit.open:
            deadlines = [self._deadline(bill, view) for bill in open_bills(audit)]
            self._add_findings(_("You can still object"), audit.open, [], deadlines)
        self._add_unordered(view)
        if audit.late:
            ask = partial(draft_objection, self, self._session, audit.late)
            hint = _("If a bill reached you later, enter that day with its invoice.")
            anyway = [button(_("Draft a letter anyway…"), ask, "link")]
            self._add_findings(_("Past the deadline"), audit.late, anyway, [Label(hint, "muted")])
        add(self._body, None)

    def _add_findings(
        self, title: str, findings: list[Finding], links: list[QPushButton], below: Sequence[Item]
    ) -> None:
        checks: CheckTable[Finding] = CheckTable(self._session, title, _MOST_ROWS)
        table = checks.table
        table.set_rows(findings)
        table.add_command(
            _("Object to the selected only…"),
            lambda: draft_objection(self, self._session, table.selected()),
        )
        save = button(_("Save as CSV…"), table.save_csv, "link")
        add(self._body, column(_heading(title, *links, save), checks, *below, gap=6))

    def _deadline(self, bill: Bill, view: View) -> QHBoxLayout:
        edit = partial(edit_invoice_of, self._session, view.bills, bill.days)
        line = row(
            Label(audits.deadline(bill), "muted"), button(_("Day of receipt…"), edit, "link")
        )
        line.setStretch(0, 1)
        return line

    def _add_unordered(self, view: View) -> None:
        items, periods = view.bills.audit.unordered, view.bills.periods
        provider = periods[-1].tariff.provider if periods else ""
        title, session = _("Did you order this?"), self._session
        hint = Label(
            _("No charges of third parties or premium numbers, and no unknown fees."), "muted"
        )
        table: Table[Unordered] = Table(title, _unordered_columns(), _MOST_ROWS)
        table.set_rows(items)

        def draft() -> None:
            chosen = table.selected() or items
            draft_letter(self, session, partial(barring_request, chosen, provider, session.today))

        heading = _heading(title, button(_("Draft a barring request…"), draft, "link"))
        section = column(heading, table, hint, gap=6)
        add(self._body, section)
        table.setVisible(bool(items))
        if items:
            hint.setText(_("Select rows to name only those in the letter."))


def _heading(title: str, *links: QPushButton) -> QHBoxLayout:
    return row(Label(title, "heading", wrap=False), None, *links)


def _unordered_columns() -> list[Column[Unordered]]:
    return [
        Column(_("Item"), audits.unordered_name, stretch=True),
        Column(_("Kind"), audits.unordered_kind),
        Column(_("How often"), lambda i: formats.number(i.count), lambda i: i.count, right=True),
        Column(_("Last on"), lambda i: formats.short_date(i.days.last), lambda i: i.days.last),
        Column(_("Amount"), audits.unordered_amount, lambda i: i.amount, right=True),
    ]
